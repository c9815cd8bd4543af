// The option `disable`. The parser never opens a disabled block. An inline is parsed as usual and
// then has its markup put back as text, so that `![a](b)` does not become `!` and a link.

#include "syntax/disabled.h"

#include <algorithm>
#include <string>

#include "base/text/ascii.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

bool isDisabledInline(const Node* node, const Settings& settings) {
  switch (typeOf(node)) {
    case NodeType::Emphasis:
      return settings.has(Flag::NoEmphasis);
    case NodeType::Strong:
      return settings.has(Flag::NoStrong);
    case NodeType::Code:
      return settings.has(Flag::NoCode);
    case NodeType::Image:
      return settings.has(Flag::NoImage);
    case NodeType::Link:
      return settings.has(Flag::NoLink);
    default:
      return false;
  }
}

// Puts text under `parent`, before `next`, with a soft break for each line end. The nodes get
// ranges as if the text started at `offset`.
void insertLines(Node* parent, Node* next, Chunk text, bufsize_t offset) {
  for (std::size_t at = 0; at < view(text).size();) {
    const std::size_t lineEnd = std::min(view(text).find('\n', at), view(text).size());
    const std::size_t end = lineEnd == at ? at + 1 : lineEnd;
    Node* node = newNode(parent->content.mem, lineEnd == at ? NodeType::SoftBreak : NodeType::Text);
    if (lineEnd > at) node->as.literal = slice(text, at, end);
    cmarkly_set_range(node, offset + static_cast<bufsize_t>(at),
                      offset + static_cast<bufsize_t>(end));
    if (offset == kNoRecord) node->start = kNoRecord;
    insertChild(parent, node, next);
    at = end;
  }
}

// Parsed text.

// With fences off, the lines of a short fenced block would be read as one code span.
bool isFenceAsCodeSpan(const Node* node, std::string_view content) {
  if (!is(node, NodeType::Code) || (node->start > 0 && content[node->start - 1] != '\n'))
    return false;
  std::string_view written = content.substr(node->start, node->end - node->start);
  const std::size_t backticks = takeWhile(written, [](char c) { return c == '`'; }).size();
  return backticks >= 3 && written.find('\n') < written.find('`');
}

// Replaces an inline with its children and the text around them. Returns the first of the new
// nodes.
Node* unwrap(Node* node, const Chunk& content) {
  Node* const parent = node->parent;
  Node* const previous = node->prev;
  const auto insertRange = [&](bufsize_t start, bufsize_t end) {
    if (start < end) insertLines(parent, node, slice(content, start, end), start);
  };
  // The text of `<https://a.b>` is a part of its markup.
  const bool keepsChildren = node->first_child != nullptr && view(content)[node->start] != '<';
  insertRange(node->start, keepsChildren ? node->first_child->start : node->end);
  if (keepsChildren) {
    const bufsize_t childrenEnd = node->last_child->end;
    while (Node* child = node->first_child) {
      cmark_node_unlink(child);
      insertChild(parent, child, node);
    }
    insertRange(childrenEnd, node->end);
  }
  cmark_node_unlink(node);
  return previous != nullptr ? previous->next : parent->first_child;
}

// Outer nodes go first, so that each node is moved only once however deep it is.
void postprocessInlines(const ParseContext& context, Node* block) {
  const Chunk content = cmarkly_content(block);
  const bool hasNoFences = context.settings.has(Flag::NoFencedCode);
  forEachNode(block, [&](Node* parent) {
    for (Node* node = parent->first_child; node != nullptr;) {
      const bool isShownAsTyped = isDisabledInline(node, context.settings) ||
                                  (hasNoFences && isFenceAsCodeSpan(node, view(content)));
      node = isShownAsTyped ? unwrap(node, content) : node->next;
    }
  });
}

// Trees. A node is changed where it is, since it may be the root.

void makeBare(Node* node, NodeType type) {
  retype(node, type);
  node->as = {};
  // It is no longer the node that a `render` hook would be given.
  node->start = kNoRecord;
}

void prependText(Node* node, std::string_view text) {
  insertLines(node, node->first_child, copyToChunk(text, regionOf(node)), kNoRecord);
}

void appendText(Node* node, std::string_view text) {
  insertLines(node, nullptr, copyToChunk(text, regionOf(node)), kNoRecord);
}

void spellInline(Node* node) {
  const NodeType type = typeOf(node);
  const Node written = *node;
  makeBare(node, NodeType::CustomInline);
  if (type == NodeType::Link || type == NodeType::Image) {
    const Node* text = node->first_child;
    const bool showsUrl = type == NodeType::Link && is(text, NodeType::Text) &&
                          text->next == nullptr &&
                          view(text->as.literal) == view(written.as.link.url);
    if (showsUrl) return;
    prependText(node, type == NodeType::Image ? "![" : "[");
    appendText(node, "](");
    // Many links can share one long URL, so it is not copied.
    Node* url = newNode(node->content.mem, NodeType::Text);
    url->as.literal = written.as.link.url;
    url->start = kNoRecord;
    insertChild(node, url);
    return appendText(node, ")");
  }
  if (type == NodeType::Code) appendText(node, view(written.as.literal));
  const std::string_view marker =
      type == NodeType::Code ? "`" : (type == NodeType::Strong ? "**" : "*");
  prependText(node, marker);
  appendText(node, marker);
}

// Takes away a container's tags, and puts its marker before its first paragraph.
void spellContainer(Node* node, std::string_view marker) {
  makeBare(node, NodeType::CustomBlock);
  if (is(node->first_child, NodeType::Paragraph)) prependText(node->first_child, marker);
}

void spellItem(Node* item) {
  Text marker(regionOf(item));
  marker.append(isInOrderedList(item) ? std::to_string(itemNumber(item)) + ". " : "- ");
  if (taskState(item) != TaskState::None)
    marker.append(taskState(item) == TaskState::Done ? "[x] " : "[ ] ");
  spellContainer(item, marker);
}

// A tree does not say whether code was fenced, but code with an info string must have been.
void spellCodeBlock(Node* block, const Settings& settings) {
  const auto code = block->as.code;
  if (code.info.len == 0 && !settings.has(Flag::NoIndentedCode)) return;
  makeBare(block, NodeType::Paragraph);
  appendText(block, "```");
  appendText(block, view(code.info));
  appendText(block, "\n");
  appendText(block, trimEnd(view(code.literal)));
  appendText(block, "\n```");
}

void spellBlock(Node* block, const Settings& settings) {
  const NodeType type = typeOf(block);
  const bool isQuote = type == NodeType::BlockQuote || type == NodeType::Alert ||
                       type == NodeType::MultilineBlockQuote;
  if (type == NodeType::Heading && settings.has(Flag::NoHeading)) {
    const auto level = static_cast<std::size_t>(field::heading::level(block));
    makeBare(block, NodeType::Paragraph);
    prependText(block, std::string_view("###### ").substr(6 - level));
  } else if (type == NodeType::ThematicBreak && settings.has(Flag::NoThematicBreak)) {
    makeBare(block, NodeType::Paragraph);
    appendText(block, "---");
  } else if (type == NodeType::CodeBlock && settings.has(Flag::NoFencedCode)) {
    spellCodeBlock(block, settings);
  } else if (isQuote && settings.has(Flag::NoBlockQuote)) {
    spellContainer(block, "> ");
  } else if (type == NodeType::List && settings.has(Flag::NoList)) {
    // An item asks its list for its number, so the items go first.
    for (Node* item = block->first_child; item != nullptr; item = item->next) spellItem(item);
    makeBare(block, NodeType::CustomBlock);
  } else if (type == NodeType::Item && settings.has(Flag::NoList)) {
    spellItem(block);
  }
}

}  // namespace

void showDisabledAsText(const Document& document) {
  const Settings& settings = document.call.settings;
  if (!settings.has(Flag::DisablesMarkup)) return;
  forEachNode(document.root, [&settings](Node* node) {
    if (isDisabledInline(node, settings)) return spellInline(node);
    spellBlock(node, settings);
  });
}

SyntaxList disabledSyntax() {
  Syntax inlines;
  inlines.flag = Flag::DisablesMarkup;
  inlines.postprocessInlines = postprocessInlines;
  return {inlines,
          variantSyntax(Flag::NoHeading, CMARKLY_NO_HEADINGS),
          variantSyntax(Flag::NoHeading, CMARKLY_NO_SETEXT),
          variantSyntax(Flag::NoBlockQuote, CMARKLY_NO_QUOTES),
          variantSyntax(Flag::NoList, CMARKLY_NO_LISTS),
          variantSyntax(Flag::NoThematicBreak, CMARKLY_NO_THEMATIC_BREAKS),
          variantSyntax(Flag::NoFencedCode, CMARKLY_NO_FENCED_CODE),
          variantSyntax(Flag::NoIndentedCode, CMARKLY_NO_INDENTED_CODE),
          variantSyntax(Flag::NoLink, CMARKLY_NO_LINKS)};
}

}  // namespace cmarkly
