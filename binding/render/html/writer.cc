// The HTML writer's walk over the tree, and the markup of the node types that need only a line or
// two. The files beside this one have the rest.

#include "render/html/writer.h"

#include "render/escape.h"

namespace cmarkly {

HtmlWriter::HtmlWriter(const Document& document, const FormTable<HtmlWriter>& forms, Output& out,
                       Draft* draft, Outline* outline)
    : document_(document),
      settings_(document.call.settings),
      forms_(forms),
      out_(out),
      persistent_(document.call.arena.persistent),
      draft_(draft),
      followsNodes_(draft != nullptr && draft->followsNodes()),
      outline_(outline),
      fragments_(document, settings_, persistent_),
      linkRules_(settings_, &fragments_, persistent_),
      tags_(linkRules_, draft != nullptr && draft->request().urls ? draft : nullptr, out,
            persistent_),
      headingIds_(document.call),
      openLinks_(persistent_) {
  if (sanitizesHtml(settings_)) {
    sanitizer_.emplace(static_cast<SanitizerHost&>(*this), document, settings_, forms.traits,
                       forms.rules, out, persistent_, tags_);
  }
}

void HtmlWriter::write() {
  writeTree(document_.root);
  if (hasNoMarkup(document_.root)) return;
  closeRawElements();
  putFootnoteSection();
}

inline Next HtmlWriter::enter(Node* node) {
  switch (typeOf(node)) {
    case NodeType::Text:
      putEscaped(out_, node->as.literal);
      return Next::Skip;
    case NodeType::SoftBreak:
      putSoftBreak();
      return Next::Skip;
    case NodeType::LineBreak:
      out_.put("<br />\n");
      return Next::Skip;
    case NodeType::Code:
      putCode(node->as.literal);
      return Next::Skip;
    case NodeType::HtmlInline:
      putRawHtml(node);
      return Next::Skip;
    case NodeType::Image:
      putImage(node);
      return Next::Skip;
    case NodeType::FootnoteReference:
      putFootnoteReference(node);
      return Next::Skip;
    case NodeType::Emphasis:
      out_.put("<em>");
      break;
    case NodeType::Strong:
      if (isStrongShown(node)) out_.put("<strong>");
      break;
    case NodeType::Strikethrough:
      out_.put("<del>");
      break;
    case NodeType::Link:
      // A syntax may have another form for some links.
      if (forms_.write(*this, node, Visit::Enter) == Next::Skip) return Next::Skip;
      openLink(view(node->as.link.url), {view(node->as.link.title)});
      break;
    case NodeType::Paragraph:
      enterParagraph(node);
      break;
    case NodeType::Heading:
      enterHeading(node);
      break;
    case NodeType::BlockQuote:
      openBlock("<blockquote", node);
      out_.put(">\n");
      break;
    case NodeType::List:
      enterList(node, isTaskList(node));
      break;
    case NodeType::Item:
      enterItem(node);
      break;
    case NodeType::Table:
      openBlock("<table", node);
      out_.put(">\n");
      break;
    case NodeType::TableRow:
      enterRow(node);
      break;
    case NodeType::TableCell:
      enterCell(node);
      break;
    case NodeType::CodeBlock:
      putCodeBlock(node);
      return Next::Skip;
    case NodeType::HtmlBlock:
      startBlock(node);
      putRawHtml(node);
      out_.startLine();
      return Next::Skip;
    case NodeType::ThematicBreak:
      openBlock("<hr", node);
      out_.put(" />\n");
      return Next::Skip;
    case NodeType::CustomBlock:
      startBlock(node);
      out_.put(view(node->as.custom.on_enter));
      out_.startLine();
      break;
    case NodeType::CustomInline:
      out_.put(view(node->as.custom.on_enter));
      break;
    case NodeType::FootnoteDefinition:
      return node == document_.root ? Next::Children : Next::Skip;
    case NodeType::Definition:
      return Next::Skip;
    case NodeType::Document:
    case NodeType::Fragment:
      break;
    default:
      return forms_.write(*this, node, Visit::Enter);
  }
  return Next::Children;
}

inline void HtmlWriter::leave(Node* node) {
  switch (typeOf(node)) {
    case NodeType::Emphasis:
      return out_.put("</em>");
    case NodeType::Strong:
      if (isStrongShown(node)) out_.put("</strong>");
      return;
    case NodeType::Strikethrough:
      return out_.put("</del>");
    case NodeType::Link:
      return closeLink();
    case NodeType::Paragraph:
      return leaveParagraph(node);
    case NodeType::Heading:
      return leaveHeading(node);
    case NodeType::BlockQuote:
      out_.startLine();
      return out_.put("</blockquote>\n");
    case NodeType::List:
      return out_.put(field::list::ordered(node) ? "</ol>\n" : "</ul>\n");
    case NodeType::Item:
      return out_.put("</li>\n");
    case NodeType::Table:
      return leaveTable(node);
    case NodeType::TableRow:
      return leaveRow(node);
    case NodeType::TableCell:
      return closeCell(isHeaderRow(node->parent));
    case NodeType::CustomBlock:
      out_.startLine();
      out_.put(view(node->as.custom.on_exit));
      return out_.startLine();
    case NodeType::CustomInline:
      return out_.put(view(node->as.custom.on_exit));
    case NodeType::Document:
    case NodeType::Fragment:
    case NodeType::FootnoteDefinition:
      return;
    default:
      forms_.write(*this, node, Visit::Leave);
  }
}

// Writes a footnote's back links or the footnote section. They count as part of the node's
// children, so a `render` hook that keeps the children keeps them too.
inline void HtmlWriter::putAfterChildren(const Node* node) {
  if (node == backLinkParagraph_ && is(node, NodeType::Paragraph)) {
    out_.put(' ');
    putBackLinks(node->parent);
  } else if (node == document_.root && hasNoMarkup(node)) {
    closeSections(1);
    putFootnoteSection();
  }
}

// The slower `enter`, for when marks are recorded or raw HTML elements are open.
Next HtmlWriter::enterTracked(Node* node) {
  if (followsNodes_ && draft_->stopsAt(node)) {
    document_.stopParsing();
    return Next::Skip;
  }
  if (!admit(node)) return Next::Skip;
  if (isInline(typeOf(node))) mark(node, Draft::kStart);
  const Next next = enter(node);
  // A footnote is marked where it is written, at the end.
  if (next == Next::Children) {
    mark(node, Draft::kChildrenStart);
  } else if (!is(node, NodeType::FootnoteDefinition)) {
    mark(node, Draft::kEnd);
  }
  return next;
}

// Whether nothing needs the nodes of the block's inlines, as a heading's id and the sanitizer do.
inline bool HtmlWriter::mayWriteWithoutNodes(const Node* block) const {
  // Emphasis, and the text in it.
  constexpr std::uint64_t kInlineDepth = 2;
  if (document_.simpleInlines == nullptr || followsNodes_ || isInRawElement() ||
      block->first_child != nullptr || document_.depth + kInlineDepth > document_.maxDepth) {
    return false;
  }
  return is(block, NodeType::Paragraph) || is(block, NodeType::TableCell) ||
         (is(block, NodeType::Heading) && outline_ == nullptr && !settings_.has(Flag::HeadingIds));
}

inline void HtmlWriter::finishNode(Node* node) {
  const bool isOpen = closeRawElements();
  putAfterChildren(node);
  mark(node, Draft::kChildrenEnd);
  if (isOpen) leave(node);
  mark(node, Draft::kEnd);
}

// For a walk in another file, which cannot call an inline function of this one.
void HtmlWriter::leaveTracked(Node* node) { finishNode(node); }

void HtmlWriter::writeTree(Node* root) {
  const auto enterNode = [this](Node* node) {
    if (followsNodes_ || isInRawElement()) return enterTracked(node);
    // Half of all nodes are text, which is spared the call and its jump.
    if (!is(node, NodeType::Text)) return enter(node);
    putEscaped(out_, node->as.literal);
    return Next::Skip;
  };
  const auto leaveNode = [this](Node* node) { finishNode(node); };
  const auto takeWhole = [&](Node* block) {
    if (!mayWriteWithoutNodes(block)) return false;
    is(block, NodeType::Paragraph) ? enterParagraph(block) : static_cast<void>(enter(block));
    putSimpleInlines(block);
    leaveNode(block);
    return true;
  };
  document_.walk(root, enterNode, leaveNode, takeWhole);
}

void HtmlWriter::putPositionAttribute(const Node* node) {
  out_.put(" data-sourcepos=\"");
  putSourceRange(out_, node);
  out_.put('"');
}

}  // namespace cmarkly
