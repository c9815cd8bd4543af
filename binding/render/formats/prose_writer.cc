// What the text, LaTeX and man writers share: the walk, escaped text, fonts, breaks and footnotes.

#include "render/formats/prose_writer.h"

#include <algorithm>
#include <numeric>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "render/html/sanitizer/visible_text.h"
#include "render/safety.h"

namespace cmarkly {
namespace {

constexpr std::size_t kMostWrappedColumns = 8;

std::size_t cellWidth(Node* cell, LinkUrls urls) {
  std::size_t width = kColumnGap;
  forEachNode(cell, [&width, urls](const Node* node) {
    if (urls == LinkUrls::Shown && is(node, NodeType::Link))
      width += view(node->as.link.url).size();
    if (!is(node, NodeType::Text) && !is(node, NodeType::Code)) return;
    for (const char c : view(node->as.literal)) {
      width += isContinuationByte(static_cast<std::uint8_t>(c)) ? 0 : 1;
    }
  });
  return width;
}

}  // namespace

ProseWriter::ProseWriter(const Document& document, const Settings& settings,
                         const FormTable<ProseWriter>& forms, Output& out, bool mayWrap)
    : LineWriter(out, regionOf(document.root),
                 mayWrap && !settings.has(Flag::NoBreaks) ? settings.values.width.value_or(0) : 0),
      document_(document),
      settings_(settings),
      forms_(forms) {}

void ProseWriter::write() {
  writeTree(document_.root);
  if (!document_.footnotes.used().empty()) {
    enterFootnotes();
    for (Node* definition : document_.footnotes.used()) {
      enter(definition);
      writeTree(definition);
      leave(definition);
    }
    leaveFootnotes();
  }
  finish(hasBlocks_);
}

void ProseWriter::writeTree(Node* root) {
  const bool isFootnote = is(root, NodeType::FootnoteDefinition);
  const auto enterNode = [&](Node* node) {
    return isFootnote && node == root ? Next::Children : enterAny(node);
  };
  const auto leaveNode = [&](Node* node) {
    if (!isFootnote || node != root) leaveAny(node);
  };
  document_.walk(root, enterNode, leaveNode);
}

// NOLINTNEXTLINE(misc-no-recursion): see `putEscapedHtml`.
Next ProseWriter::enterAny(Node* node) {
  const NodeType type = typeOf(node);
  if (hasNoMarkup(node)) return Next::Children;
  if (!isInline(type)) {
    hasBlocks_ = true;
    blockHasText_ = false;
  }
  // A fragment or a custom block may mix blocks and inlines.
  const Node* before = parentOf(node) != nullptr ? node->prev : nullptr;
  if (before != nullptr && isInline(typeOf(before)) != isInline(type)) {
    if (isInline(type)) {
      startParagraph();
    } else {
      endInlines();
    }
  }
  if (isRawHtml(node) && escapesHtml(settings_)) return putEscapedHtml(node);
  if (intercept(node)) return Next::Skip;
  switch (type) {
    case NodeType::Text:
      text(view(node->as.literal));
      return Next::Skip;
    case NodeType::SoftBreak:
    case NodeType::LineBreak:
      putBreak(type == NodeType::LineBreak || settings_.has(Flag::HardBreaks));
      return Next::Skip;
    case NodeType::FootnoteReference:
      putFootnoteReference(node);
      return Next::Skip;
    case NodeType::Emphasis:
    case NodeType::Strong:
      if (isFontShown(node)) pushFont(type == NodeType::Strong ? Font::Bold : Font::Italic);
      return Next::Children;
    default:
      return isHidden(node) ? Next::Skip : enter(node);
  }
}

void ProseWriter::leaveAny(Node* node) {
  if (is(node, NodeType::Emphasis) || is(node, NodeType::Strong)) {
    if (isFontShown(node)) popFont();
  } else if (!hasNoMarkup(node)) {
    leave(node);
  }
  if (!isInline(typeOf(node))) blockHasText_ = false;
}

// A block enters `enterAny` once more, as a paragraph. That is no raw HTML, so it goes no deeper.
// NOLINTNEXTLINE(misc-no-recursion)
Next ProseWriter::putEscapedHtml(Node* html) {
  const bool isBlock = is(html, NodeType::HtmlBlock);
  if (isBlock) writeAs(NodeType::Paragraph, html, Visit::Enter);
  for (std::string_view rest = trimEnd(view(html->as.literal)); !rest.empty();) {
    text(takeWhile(rest, [](char c) { return c != '\n'; }));
    if (!takeWhile(rest, isWhitespace).empty()) putBreak(false);
  }
  if (isBlock) writeAs(NodeType::Paragraph, html, Visit::Leave);
  return Next::Skip;
}

bool ProseWriter::isHidden(const Node* node) const {
  if (isRawHtml(node)) return !escapesHtml(settings_);
  return is(node, NodeType::Definition) || is(node, NodeType::FootnoteDefinition) ||
         forms_.traits.of(node).isHidden;
}

// With `inline`, a text's one paragraph is written as its content alone.
bool ProseWriter::hasNoMarkup(const Node* node) const {
  if (is(node, NodeType::Document) || is(node, NodeType::Fragment)) return true;
  return settings_.has(Flag::Inline) && is(node, NodeType::Paragraph) &&
         is(node->parent, NodeType::Document) && node->prev == nullptr && node->next == nullptr;
}

// Strong text directly inside strong text gets no font command of its own, as in cmark-gfm.
bool ProseWriter::isFontShown(const Node* node) const {
  return !is(node, NodeType::Strong) || !is(parentOf(node), NodeType::Strong);
}

void ProseWriter::putText(std::string_view content, bool canWrap) {
  const auto isVisible = [](char c) { return !isWhitespace(c) && !isControl(c); };
  blockHasText_ = blockHasText_ || std::any_of(content.begin(), content.end(), isVisible);
  const auto isPlain = [canWrap](char c) { return isAlphanumeric(c) || (c == ' ' && !canWrap); };
  while (!content.empty()) {
    auto size = static_cast<std::size_t>(std::find_if_not(content.begin(), content.end(), isPlain) -
                                         content.begin());
    if (size > 0) {
      putEscaped(content.substr(0, size));
    } else if (content.front() == ' ') {
      size = std::min(content.find_first_not_of(' '), content.size());
      // Do not wrap before a digit: a line that starts with a number would look like a list item.
      putSpace(size == content.size() || !isDigit(content[size]));
    } else {
      size = firstCharacter(content).size();
      const std::string_view markup = escape(content.substr(0, size));
      if (markup == "\n") {
        raw(markup);
      } else if (!markup.empty()) {
        putEscaped(markup);
      }
    }
    content.remove_prefix(size);
  }
}

void ProseWriter::putBreak(bool hard) {
  if (hard) return putLineBreak();
  if (isOneLine() || wraps() || settings_.has(Flag::NoBreaks)) return text(" ");
  putSoftBreak();
}

void ProseWriter::putFootnoteReference(const Node* reference) {
  const Node* definition = reference->parent_footnote_def;
  if (definition != nullptr) return putFootnoteMark(footnoteNumber(definition));
  unbrokenText("[^");
  unbrokenText(view(reference->as.literal));
  unbrokenText("]");
}

bool ProseWriter::isInItem(const Node* block) const {
  const Node* parent = parentOf(block);
  return is(parent, NodeType::Item) ||
         (is(parent, NodeType::FootnoteDefinition) && parent != document_.root);
}

bool ProseWriter::opensItem(const Node* block) const {
  if (!isInItem(block)) return false;
  const Node* before = block->prev;
  while (before != nullptr && isHidden(before)) before = before->prev;
  return before == nullptr;
}

bool ProseWriter::isAllowedUrl(std::string_view url) const {
  return settings_.has(Flag::Unsafe) || !isDangerousUrl(url);
}

void ProseWriter::putCustom(const Node* node, Visit visit) {
  const std::string_view markup =
      view(visit == Visit::Enter ? node->as.custom.on_enter : node->as.custom.on_exit);
  if (isInline(typeOf(node))) return raw(markup);
  line(markup);
}

void ProseWriter::putCheckbox(const Node* item) {
  if (taskState(item) == TaskState::None) return;
  unbrokenText(taskState(item) == TaskState::Done ? "[x] " : "[ ] ");
}

// NOLINTNEXTLINE(misc-no-recursion): see `putEscapedHtml`.
Next ProseWriter::writeAs(NodeType type, Node* node, Visit visit) {
  const NodeType ownType = typeOf(node);
  retype(node, type);
  Next next = Next::Skip;
  if (visit == Visit::Enter) {
    next = enterAny(node);
  } else {
    leaveAny(node);
  }
  retype(node, ownType);
  return next;
}

Next ProseWriter::writePlainText(const Node* node) {
  Text plainText(region());
  forms_.traits.of(node).appendPlainText(node, plainText);
  unbrokenText(plainText);
  return Next::Skip;
}

RegionVector<std::size_t> overflowingColumns(const Node* table, LinkUrls urls, Region& region) {
  RegionVector<std::size_t> widths(region);
  if (alignments(table).size() > kMostWrappedColumns) return widths;
  widths.resize(alignments(table).size());
  for (const Node* row = table->first_child; row != nullptr; row = row->next) {
    Node* cell = row->first_child;
    for (std::size_t& width : widths) {
      width = std::max(width, cellWidth(cell, urls));
      cell = cell->next;
    }
  }
  if (std::accumulate(widths.begin(), widths.end(), std::size_t{0}) <= kPageWidth) widths.clear();
  return widths;
}

}  // namespace cmarkly
