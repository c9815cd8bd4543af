#include "render/formats/prose_writer.h"

#include "base/text/ascii.h"
#include "render/formats/characters.h"
#include "render/safety.h"

namespace cmarkly {
namespace {

std::uint64_t widthOf(ProseFormat format, const Settings& settings) {
  // In plain text, a wrapped line could not be told from a hard break.
  const bool keepsLines = format == ProseFormat::Text && settings.has(Flag::HardBreaks);
  return keepsLines || settings.has(Flag::NoBreaks) ? 0 : settings.number(Value::Width, 0);
}

}  // namespace

ProseWriter::ProseWriter(ProseFormat format, const Document& document, const Settings& settings,
                         const FormTable<ProseWriter>& forms, Output& out)
    : LineWriter(out, regionOf(document.root), widthOf(format, settings)),
      format_(format),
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

Next ProseWriter::enterAny(Node* node) {
  const NodeType type = typeOf(node);
  if (type == NodeType::Document || type == NodeType::Fragment) return Next::Children;
  if (!isInline(type)) {
    hasBlocks_ = true;
    blockHasText_ = false;
  }
  // A fragment or a custom block may mix blocks and inlines.
  const Node* before = parentOf(node) != nullptr ? node->prev : nullptr;
  if (before != nullptr && isInline(typeOf(before)) != isInline(type)) {
    if (isInline(type)) {
      startParagraph();
    } else if (format_ != ProseFormat::Man) {
      blankLine();
    }
  }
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
  } else if (!is(node, NodeType::Document) && !is(node, NodeType::Fragment)) {
    leave(node);
  }
  if (!isInline(typeOf(node))) blockHasText_ = false;
}

bool ProseWriter::isHidden(const Node* node) const {
  return is(node, NodeType::HtmlInline) || is(node, NodeType::HtmlBlock) ||
         is(node, NodeType::Definition) || is(node, NodeType::FootnoteDefinition) ||
         forms_.traits.of(node).isHidden;
}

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
      // A line that starts with a number would look like a list's item.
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
  // A line of nothing but spaces would end the paragraph.
  if (format_ == ProseFormat::Text || !isLineBlank()) endLine();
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

}  // namespace cmarkly
