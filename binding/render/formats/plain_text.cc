// Writes a document as plain text: all of it for `toText`, or its first words for an excerpt. Raw
// HTML is reduced to the words that a browser would show.

#include <string>

#include "messages.h"
#include "render/formats/formats.h"
#include "render/formats/prose_writer.h"
#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/surroundings.h"
#include "render/html/sanitizer/visible_text.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

constexpr std::string_view kFootnoteIndent = "    ";

// A list item's marker. It is padded to four columns, so that the text of items 9 and 10 lines up.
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

// The white space that an HTML tag puts between two words, from the least to the most.
enum class Gap : std::uint8_t { None, Space, Line, Paragraph };

Gap gapAt(const Token& tag, TagRole role) {
  if (role == TagRole::Cell) return Gap::Space;
  const bool isLine = kTableParts.has(role) || role == TagRole::Item || role == TagRole::Term;
  if (isLine || tag.isNamed("br")) return Gap::Line;
  return kPhrasing.has(role) || role == TagRole::Refused ? Gap::None : Gap::Paragraph;
}

// If every line end is a hard break, a wrapped line could not be told from one.
bool mayWrap(const Settings& settings) { return !settings.has(Flag::HardBreaks); }

class TextWriter final : public ProseWriter, VisibleText {
 public:
  TextWriter(const Document& document, const Settings& settings,
             const FormTable<ProseWriter>& forms, Output& out)
      : ProseWriter(document, settings, forms, out, mayWrap(settings)),
        VisibleText(ScriptRule(document, settings), settings, &forms.rules, region()) {}

  ProseFormat format() const override { return ProseFormat::Text; }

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
  void putSoftBreak() override { endLine(); }
  std::string_view escape(std::string_view character) const override {
    return isOneLine() && (character == "\n" || character == "\r") ? " " : character;
  }
  std::string_view separator(char /*before*/, char /*after*/) const override { return {}; }

  bool inCell_ = false;
  // The raw HTML node that is being read.
  const Node* html_ = nullptr;
  // The gap to write before its next word.
  Gap gap_ = Gap::None;
  // Whether any of its words have been written.
  bool hasWords_ = false;
  bool inPre_ = false;
  // The parent of the last HTML block that had words. If that is a list item, its marker's line is
  // used, so a later HTML block in the item must start a paragraph.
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
    // Inside a paragraph, a tag at most ends the line. It never makes a blank line.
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
  // Tightness is set at an item's children. Set at the list, it would drop the blank line before
  // it.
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

// The size in bytes of the space that the text starts with, or 0. A no-break space counts, because
// people pad with those. So do U+2028 and U+2029, which would end the excerpt's line.
std::size_t spaceSize(std::string_view text) {
  if (isHtmlSpace(text[0])) return 1;
  if (startsWith(text, "\xC2\xA0")) return 2;
  return startsWith(text, "\xE2\x80\xA8") || startsWith(text, "\xE2\x80\xA9") ? 3 : 0;
}

}  // namespace

void writeText(const Document& document, const Settings& settings,
               const FormTable<ProseWriter>& forms, Output& out) {
  TextWriter(document, settings, forms, out).write();
}

void writeExcerpt(const Document& document, const Settings& settings,
                  const FormTable<ProseWriter>& forms, Output& out) {
  const std::uint64_t enough = document.call.request.excerptBytes;
  Words words(ScriptRule(document, settings), settings, forms.traits, forms.rules,
              Spelling::AsShown, regionOf(document.root));
  bool followsSpace = true;
  const auto enter = [&](Node* node) {
    if (out.size() > enough) return Next::Skip;
    if (!isInline(typeOf(node)) && !followsSpace) words.text().push_back(' ');
    document.fillAhead(node);
    if (isRawHtml(node)) words.read(node, view(node->as.literal));
    const Next next = words.enter(node);
    for (std::string_view rest = words.text(); !rest.empty();) {
      const std::size_t space = spaceSize(rest);
      if (space == 0 || !followsSpace) out.put(space > 0 ? ' ' : rest[0]);
      followsSpace = space > 0;
      rest.remove_prefix(std::max<std::size_t>(space, 1));
    }
    words.text().clear();
    return next;
  };
  walk(document.root, enter, [](Node* /*node*/) {});
}

}  // namespace cmarkly
