// Writes the body of a man page, in roff.
//
// These are the cases in which the output differs from cmark-gfm's.
// Each entry has the case, cmark-gfm's result and ours.
// - Footnotes: marks dropped, and notes run into the text. Here: `[1]`, and a `NOTES` section.
// - Tasks: box dropped. Here: `[x]`.
// - Strikethrough: `.ST`, which is not defined. Here: `[DELETED: text]`.
// - A hard break: prints `.PD 0`. Here: `.br`.
// - `.` or `'` at the start of a wrapped line or a line of code: runs as a request. Here: text.
// - A space at the start of a line: breaks the line. Here: text.
// - `@`, `_`, `=`, `T{` and `T}` in cells: read by tbl. Here: text.
// - Nested fonts: the wrong font goes on afterwards. Here: combined, then restored.
// - Nested lists, and an item's later paragraphs: not indented. Here: indented, up to 6 levels with
//   quotes.
// - A heading that is empty or has several lines: takes the wrong line. Here: one line.
// - A link with an empty or dangerous URL: `text (url)`. Here: `text`.
// - A table over 70 characters wide, of up to 8 columns: runs off the page. Here: long cells wrap.

#include "base/text/ascii.h"
#include "render/escape.h"
#include "render/formats/formats.h"
#include "render/formats/prose_writer.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

constexpr Replacement kEscapes[] = {
    {"-", "\\-"},    {"\\", "\\e"},   {"‘", "\\[oq]"}, {"’", "\\[cq]"},
    {"“", "\\[lq]"}, {"”", "\\[rq]"}, {"—", "\\[em]"}, {"–", "\\[en]"},
};

// Prints nothing, and keeps what follows from being read as a request.
constexpr std::string_view kZeroWidth = "\\&";

// Any further indentation would leave no room for text.
constexpr int kDeepestIndent = 6;

// A set of fonts, with a bit for each.
using Style = std::uint8_t;

constexpr Style styleOf(Font font) { return static_cast<Style>(1U << static_cast<unsigned>(font)); }

std::string_view fontEscape(Style style) {
  constexpr std::string_view kByStyle[] = {"\\f[R]", "\\f[B]", "\\f[I]", "\\f[BI]"};
  return (style & styleOf(Font::Monospace)) != 0 ? "\\f[C]" : kByStyle[style];
}

class ManWriter final : public ProseWriter {
 public:
  ManWriter(const Document& document, const Settings& settings, const FormTable<ProseWriter>& forms,
            Output& out)
      : ProseWriter(document, settings, forms, out), styles_(region()), columns_(region()) {}

  ProseFormat format() const override { return ProseFormat::Man; }
  void startParagraph() override { line(".PP"); }
  void endParagraph() override { endLine(); }
  void pushFont(Font font) override;
  void popFont() override;

 private:
  Next enter(Node* node) override;
  void leave(Node* node) override;
  void enterItem(const Node* item);
  Next enterTable(const Node* table);
  void enterCell(const Node* cell);
  void leaveCell(const Node* cell);
  bool isWrapped(std::size_t column) const {
    return column < columns_.size() && columns_[column] > kPageWidth / columns_.size();
  }
  void putCodeBlock(const Node* block);
  void putDestination(std::string_view url);
  void indent() {
    if (++indents_ <= kDeepestIndent) line(".RS");
  }
  void outdent() {
    if (indents_-- <= kDeepestIndent) line(".RE");
  }

  // Each block starts with a request of its own, and a blank line would print as extra space.
  void endInlines() override {}
  void enterFootnotes() override { line(".SH\nNOTES"); }
  void putFootnoteMark(int footnote) override {
    raw("[");
    number(footnote);
    raw("]");
  }
  void putLineBreak() override { isOneLine() ? text(" ") : line(".br"); }
  std::string_view escape(std::string_view character) const override;
  std::string_view separator(char before, char after) const override;

  // The style inside each open font.
  RegionVector<Style> styles_;
  // The style when no font is open. It is bold in a heading.
  Style baseStyle_ = 0;
  // Whether `\f[]` would return to the base style. roff remembers only the previous font.
  bool remembersBaseFont_ = false;
  // The column widths of the current table if it is too wide for the page, and otherwise empty.
  RegionVector<std::size_t> columns_;
  int indents_ = 0;
  bool inCell_ = false;
  bool inCodeBlock_ = false;
};

Next ManWriter::enter(Node* node) {
  switch (typeOf(node)) {
    case NodeType::Paragraph:
      if (!opensItem(node)) line(isInItem(node) ? ".IP" : ".PP");
      break;
    case NodeType::Heading:
      line(field::heading::level(node) == 1 ? ".SH" : ".SS");
      baseStyle_ = styleOf(Font::Bold);
      setOneLine(true);
      break;
    case NodeType::BlockQuote:
      indent();
      break;
    case NodeType::List:
      if (isInItem(node)) indent();
      break;
    case NodeType::Item:
      enterItem(node);
      break;
    case NodeType::FootnoteDefinition:
      raw(".IP \"");
      putFootnoteMark(footnoteNumber(node));
      raw("\" 5");
      endLine();
      break;
    case NodeType::CodeBlock:
      putCodeBlock(node);
      return Next::Skip;
    case NodeType::ThematicBreak:
      line(".PP\n  *  *  *  *  *");
      return Next::Skip;
    case NodeType::Table:
      return enterTable(node);
    case NodeType::TableCell:
      enterCell(node);
      break;
    case NodeType::Code:
      pushFont(Font::Monospace);
      text(view(node->as.literal));
      popFont();
      return Next::Skip;
    case NodeType::Image:
      raw("[IMAGE: ");
      break;
    case NodeType::Strikethrough:
      raw("[DELETED: ");
      break;
    case NodeType::CustomBlock:
    case NodeType::CustomInline:
      putCustom(node, Visit::Enter);
      break;
    case NodeType::TableRow:
    case NodeType::Link:
      break;
    default:
      return writeOtherNode(node, Visit::Enter);
  }
  return Next::Children;
}

void ManWriter::leave(Node* node) {
  switch (typeOf(node)) {
    case NodeType::Heading:
      // After an empty `.SH`, roff would take the next line as the heading.
      if (isLineEmpty()) raw(kZeroWidth);
      baseStyle_ = 0;
      setOneLine(false);
      return endLine();
    case NodeType::TableRow:
      if (isLineEmpty()) raw(kZeroWidth);
      return endLine();
    case NodeType::Paragraph:
    case NodeType::Item:
    case NodeType::FootnoteDefinition:
      return endLine();
    case NodeType::BlockQuote:
      return outdent();
    case NodeType::List:
      if (isInItem(node)) outdent();
      return;
    case NodeType::Table:
      columns_.clear();
      return line(".TE");
    case NodeType::TableCell:
      return leaveCell(node);
    case NodeType::Link:
      return putDestination(view(node->as.link.url));
    case NodeType::Image:
    case NodeType::Strikethrough:
      return raw("]");
    case NodeType::CustomBlock:
    case NodeType::CustomInline:
      return putCustom(node, Visit::Leave);
    default:
      writeOtherNode(node, Visit::Leave);
  }
}

void ManWriter::enterItem(const Node* item) {
  endLine();
  if (isInOrderedList(item)) {
    raw(".IP \"");
    number(itemNumber(item));
    raw(".\" 4");
  } else {
    raw(".IP \\[bu] 2");
  }
  endLine();
  putCheckbox(item);
}

Next ManWriter::enterTable(const Node* table) {
  // tbl refuses a table without data.
  if (table->first_child == nullptr || alignments(table).empty()) return Next::Skip;
  line(".TS\ntab(@);");
  columns_ = overflowingColumns(table, LinkUrls::Shown, region());
  for (std::size_t column = 0; column < alignments(table).size(); column++) {
    const std::string_view alignment = alignments(table).substr(column, 1);
    const std::string_view unaligned = columns_.empty() ? "c" : "l";
    raw(alignment == "-" ? unaligned : alignment);
    if (isWrapped(column)) raw("x");
  }
  raw(".");
  endLine();
  return Next::Children;
}

void ManWriter::enterCell(const Node* cell) {
  inCell_ = true;
  setOneLine(true);
  if (isWrapped(indexInParent(cell))) raw("T{\n.na\n");
}

void ManWriter::leaveCell(const Node* cell) {
  if (isWrapped(indexInParent(cell))) {
    endLine();
    raw("T}");
  }
  inCell_ = false;
  setOneLine(false);
  if (!is(parentOf(cell), NodeType::TableRow)) return endLine();
  if (cell->next != nullptr) raw("@");
}

void ManWriter::putCodeBlock(const Node* block) {
  line(".IP\n.nf\n\\f[C]");
  inCodeBlock_ = true;
  unbrokenText(view(block->as.code.literal));
  inCodeBlock_ = false;
  line("\\f[]\n.fi");
}

void ManWriter::putDestination(std::string_view url) {
  if (url.empty() || !isAllowedUrl(url)) return;
  raw(isLineEmpty() ? "(" : " (");
  text(url);
  raw(")");
}

void ManWriter::pushFont(Font font) {
  remembersBaseFont_ = styles_.empty();
  const Style outer = styles_.empty() ? 0 : styles_.back();
  styles_.push_back(static_cast<Style>(outer | styleOf(font)));
  raw(fontEscape(styles_.back()));
}

void ManWriter::popFont() {
  styles_.pop_back();
  raw(remembersBaseFont_ ? "\\f[]" : fontEscape(styles_.empty() ? baseStyle_ : styles_.back()));
  remembersBaseFont_ = false;
}

std::string_view ManWriter::escape(std::string_view character) const {
  const char c = character.front();
  if (c == '\n') return inCodeBlock_ ? "\n" : " ";
  if (isControl(c)) return c == '\r' || c == '\f' ? " " : "";
  if (c == '@' && inCell_) return "\\[at]";
  return replaced(character, kEscapes);
}

std::string_view ManWriter::separator(char before, char after) const {
  const bool startsRequest = before == '\n' && (after == '.' || after == '\'');
  const bool breaksLine = before == '\n' && after == ' ' && !inCodeBlock_;
  // To tbl, `_` and `=` are rules, and `T{` and `T}` enclose a block of text.
  const bool isRule = (before == '\n' || before == '@') && (after == '_' || after == '=');
  const bool isTextBlock = before == 'T' && (after == '{' || after == '}');
  return startsRequest || breaksLine || (inCell_ && (isRule || isTextBlock)) ? kZeroWidth : "";
}

}  // namespace

void writeMan(const Document& document, const Settings& settings,
              const FormTable<ProseWriter>& forms, Output& out) {
  ManWriter(document, settings, forms, out).write();
}

}  // namespace cmarkly
