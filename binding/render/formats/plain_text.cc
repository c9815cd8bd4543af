#include <string>

#include "render/formats/formats.h"
#include "render/formats/prose_writer.h"
#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/surroundings.h"
#include "render/html/sanitizer/visible_text.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

constexpr std::string_view kFootnoteIndent = "    ";

// At least four columns wide, so that items 9 and 10 line up.
std::string markerOf(const Node* item) {
  if (!isInOrderedList(item)) return "  - ";
  std::string marker =
      std::to_string(itemNumber(item)) + (hasParenthesis(item->parent) ? ") " : ". ");
  marker.resize(std::max<std::size_t>(marker.size(), 4), ' ');
  return marker;
}

std::string_view ruleOf(char alignment) {
  if (alignment == 'l') return " :-- |";
  if (alignment == 'c') return " :-: |";
  return alignment == 'r' ? " --: |" : " --- |";
}

// What a tag puts between words, from the least to the most.
enum class Gap : std::uint8_t { None, Space, Line, Paragraph };

Gap gapAt(const Token& tag, TagRole role) {
  if (role == TagRole::Cell) return Gap::Space;
  const bool isLine = kTableParts.has(role) || role == TagRole::Item || role == TagRole::Term;
  if (isLine || tag.isNamed("br")) return Gap::Line;
  return kPhrasing.has(role) || role == TagRole::Refused ? Gap::None : Gap::Paragraph;
}

class TextWriter final : public ProseWriter, VisibleText {
 public:
  TextWriter(const Document& document, const Settings& settings,
             const FormTable<ProseWriter>& forms, Output& out)
      : ProseWriter(ProseFormat::Text, document, settings, forms, out),
        VisibleText(ScriptRule(document, settings), settings, &forms.rules, region()) {}

 private:
  Next enter(Node* node) override;
  void leave(Node* node) override;
  bool intercept(Node* node) override;
  void meetText(std::string_view content) override;
  void meetNode(Node* node) override;
  bool meetTag(const Token& tag, TagRole role) override;
  void widenGap(Gap gap) { gap_ = std::max(gap_, gap); }
  void putGap();
  void enterItem(const Node* item);
  void leaveRow(const Node* row);
  bool isInTightItem(const Node* block) const {
    return is(parentOf(block), NodeType::Item) && isInTightList(block->parent);
  }

  void enterFootnotes() override { blankLine(); }
  void putFootnoteMark(int footnote) override {
    raw("[^");
    number(footnote);
    raw("]");
  }
  void putLineBreak() override {
    if (inCell_) return raw(" ");
    endLine();
  }
  std::string_view escape(std::string_view character) const override {
    return isOneLine() && (character == "\n" || character == "\r") ? " " : character;
  }
  std::string_view separator(char /*before*/, char /*after*/) const override { return {}; }

  bool inCell_ = false;
  // The raw HTML that is being read, what its next word comes after, and whether it has had one.
  const Node* html_ = nullptr;
  Gap gap_ = Gap::None;
  bool hasWords_ = false;
  bool inPre_ = false;
  // The parent of the last HTML block that had words. No later block in it follows a marker.
  const Node* parentOfWords_ = nullptr;
};

bool TextWriter::intercept(Node* node) {
  if (!isRawHtml(node)) return hides(node);
  const bool isBlock = is(node, NodeType::HtmlBlock);
  html_ = node;
  gap_ = Gap::None;
  hasWords_ = !isBlock;
  inPre_ = false;
  read(node, view(node->as.literal));
  if (!isBlock) {
    // Inside a paragraph, a tag only has to part words.
    if (isLineEmpty() || !blockHasText()) return true;
    gap_ = std::min(gap_, Gap::Line);
    putGap();
  } else if (hasWords_) {
    blankLine();
  }
  return true;
}

void TextWriter::putGap() {
  if (!hasWords_) {
    if (is(parentOf(html_), NodeType::Item)) setTight(isInTightItem(html_));
    gap_ = html_->parent != parentOfWords_ && opensItem(html_) ? Gap::None : Gap::Paragraph;
    parentOfWords_ = html_->parent;
    hasWords_ = true;
  }
  if (gap_ == Gap::Paragraph) {
    blankLine();
  } else if (gap_ == Gap::Line && !isOneLine()) {
    endLine();
  } else if (gap_ != Gap::None) {
    text(" ");
  }
  gap_ = Gap::None;
}

void TextWriter::meetText(std::string_view content) {
  if (inPre_) {
    const bool startsBlock = gap_ == Gap::Paragraph;
    if (startsBlock && startsWith(content, "\n")) content.remove_prefix(1);
    if (content.empty()) return;
    putGap();
    return raw(content);
  }
  while (!content.empty()) {
    if (!takeWhile(content, isHtmlSpace).empty()) widenGap(Gap::Space);
    const std::string_view word = takeWhile(content, [](char c) { return !isHtmlSpace(c); });
    if (word.empty()) return;
    putGap();
    text(word);
  }
}

void TextWriter::meetNode(Node* node) {
  putGap();
  writeOtherNode(node, Visit::Enter);
}

bool TextWriter::meetTag(const Token& tag, TagRole role) {
  if (tag.isNamed("pre")) inPre_ = tag.kind == Token::kStartTag;
  widenGap(gapAt(tag, role));
  return true;
}

Next TextWriter::enter(Node* node) {
  // Not at the list itself, or the blank line before it would be lost.
  if (is(parentOf(node), NodeType::Item)) setTight(isInTightItem(node));
  switch (typeOf(node)) {
    case NodeType::Code:
      text(view(node->as.literal));
      return Next::Skip;
    case NodeType::CodeBlock:
      if (!opensItem(node)) blankLine();
      raw(view(node->as.code.literal));
      blankLine();
      return Next::Skip;
    case NodeType::ThematicBreak:
    case NodeType::Table:
      blankLine();
      break;
    case NodeType::Item:
      enterItem(node);
      break;
    case NodeType::FootnoteDefinition:
      putFootnoteMark(footnoteNumber(node));
      raw(": ");
      pushPrefix(kFootnoteIndent);
      break;
    case NodeType::Heading:
      setOneLine(true);
      break;
    case NodeType::TableRow:
      endLine();
      raw("|");
      break;
    case NodeType::TableCell:
      if (is(parentOf(node), NodeType::TableRow)) raw(" ");
      inCell_ = true;
      setOneLine(true);
      break;
    case NodeType::BlockQuote:
    case NodeType::List:
    case NodeType::Paragraph:
    case NodeType::Link:
    case NodeType::Image:
    case NodeType::Strikethrough:
    case NodeType::CustomBlock:
    case NodeType::CustomInline:
      break;
    default:
      return writeOtherNode(node, Visit::Enter);
  }
  return Next::Children;
}

void TextWriter::leave(Node* node) {
  switch (typeOf(node)) {
    case NodeType::Heading:
      setOneLine(false);
      return blankLine();
    case NodeType::Paragraph:
    case NodeType::Table:
    case NodeType::CustomBlock:
      return blankLine();
    case NodeType::List:
      return setTight(isInTightItem(node));
    case NodeType::Item:
      popPrefix(markerOf(node).size());
      return endLine();
    case NodeType::FootnoteDefinition:
      popPrefix(kFootnoteIndent.size());
      return blankLine();
    case NodeType::TableRow:
      return leaveRow(node);
    case NodeType::TableCell:
      inCell_ = false;
      setOneLine(false);
      return is(parentOf(node), NodeType::TableRow) ? raw(" |") : endLine();
    case NodeType::BlockQuote:
    case NodeType::ThematicBreak:
    case NodeType::Link:
    case NodeType::Image:
    case NodeType::Strikethrough:
    case NodeType::CustomInline:
      return;
    default:
      writeOtherNode(node, Visit::Leave);
  }
}

void TextWriter::enterItem(const Node* item) {
  const std::string marker = markerOf(item);
  raw(marker);
  putCheckbox(item);
  pushPrefix(std::string(marker.size(), ' '));
}

void TextWriter::leaveRow(const Node* row) {
  endLine();
  if (parentOf(row) == nullptr || !isHeaderRow(row)) return;
  raw("|");
  for (const char alignment : alignments(row->parent)) raw(ruleOf(alignment));
  endLine();
}

}  // namespace

void writeText(const Document& document, const Settings& settings,
               const FormTable<ProseWriter>& forms, Output& out) {
  TextWriter(document, settings, forms, out).write();
}

}  // namespace cmarkly
