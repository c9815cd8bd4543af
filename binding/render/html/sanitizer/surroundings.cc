// Inspects the Markdown nodes around and inside a node on behalf of the sanitizer.

#include "render/html/sanitizer/surroundings.h"

#include "tree/walk.h"

namespace cmarkly {
namespace {

// Raw HTML inside more inlines than this gets no links or blocks. That bounds the search upwards,
// and also how often `mayHoldLink` can visit a node.
constexpr std::uint64_t kMostInlineAncestors = 16;

// Whether the node only styles its children, as emphasis does.
bool isStyling(const Node* node) {
  const bool wraps = isInline(typeOf(node)) && specOf(typeOf(node)).content == Content::Inlines;
  return wraps && !is(node, NodeType::Link) && !is(node, NodeType::Image) &&
         !is(node, NodeType::CustomInline);
}

bool mayBeLink(const Node* node, const TraitTable& traits) {
  switch (typeOf(node)) {
    case NodeType::Text:
    case NodeType::SoftBreak:
    case NodeType::LineBreak:
    case NodeType::Code:
    case NodeType::Image:
    case NodeType::CodeBlock:
    case NodeType::ThematicBreak:
      return false;
    case NodeType::HtmlInline:
      return startsWithTag(view(node->as.literal), "<a");
    case NodeType::Paragraph:
      return is(node->parent, NodeType::FootnoteDefinition);
    default:
      return !traits.of(node).neverLinks && !isStyling(node);
  }
}

template <typename Test>
bool anyWithin(const Node* root, Test test) {
  bool found = false;
  const auto enter = [&](const Node* node) {
    found = found || test(node);
    return found ? Next::Skip : Next::Children;
  };
  walk(const_cast<Node*>(root), enter, [](const Node* /*node*/) {});
  return found;
}

}  // namespace

Surroundings surroundingsOf(const Node* html, std::uint64_t depth, const TraitTable& traits) {
  Surroundings around;
  const Node* block = html->parent;
  std::uint64_t steps = 1;
  for (; steps <= depth && block != nullptr && isInline(typeOf(block)); steps++) {
    around.inLink = around.inLink || !isStyling(block) || steps > kMostInlineAncestors;
    around.inParagraph = steps > kMostInlineAncestors;
    if (around.inParagraph) break;
    block = block->parent;
  }
  if (steps > depth || block == nullptr) return around;
  around.blockDepth = depth - steps;
  around.inHeading = steps > 1;
  if (is(block, NodeType::Paragraph)) {
    const Node* item = block->parent;
    const bool isBare = around.blockDepth > 0 && hasBareParagraphs(item, traits);
    around.inParagraph = !isBare;
    around.isChildOfParagraph = steps == 1;
    around.inFootnote = is(item, NodeType::FootnoteDefinition);
  } else if (is(block, NodeType::Heading)) {
    around.inHeading = true;
  } else if (specOf(typeOf(block)).content == Content::Inlines) {
    around.inParagraph = !is(block, NodeType::TableCell);
  }
  return around;
}

bool mayHoldLink(const Node* node, const TraitTable& traits) {
  return anyWithin(node, [&traits](const Node* inner) { return mayBeLink(inner, traits); });
}

bool hasEndOf(const Node* node, Opaque content) {
  const bool isCodeBlock = is(node, NodeType::CodeBlock);
  if (!isCodeBlock && !isRawHtml(node)) return false;
  std::string_view text = view(isCodeBlock ? node->as.code.literal : node->as.literal);
  return skipOpaque(text, content);
}

bool holdsEndOf(const Node* node, Opaque content) {
  return anyWithin(node, [content](const Node* inner) { return hasEndOf(inner, content); });
}

}  // namespace cmarkly
