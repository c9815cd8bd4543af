#include <string>

#include "render/formats/formats.h"
#include "render/formats/prose_writer.h"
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

class TextWriter final : public ProseWriter {
 public:
  TextWriter(const Document& document, const Settings& settings,
             const FormTable<ProseWriter>& forms, Output& out)
      : ProseWriter(ProseFormat::Text, document, settings, forms, out) {}

 private:
  Next enter(Node* node) override;
  void leave(Node* node) override;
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
};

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
