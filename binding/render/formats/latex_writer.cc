// The LaTeX writer: its dispatch on node types, its escapes and its fonts.
//
// These are the cases in which the output differs from cmark-gfm's.
// Each entry has the case, cmark-gfm's result and ours.
// - Footnotes: marks dropped, and notes run into the text. Here: `\textsuperscript{1}`, and a
//   numbered list after a rule.
// - Tasks: box dropped. Here: `[x]`.
// - Code with `\end{verbatim}` or control characters: ends the block, or fails. Here: escaped lines
//   in `flushleft`.
// - `\`, braces, `^`, spaces and non-ASCII in URLs: changed, or escaped as text. Here:
//   percent-encoded; such an autolink uses `\href`.
// - `[`, `]` and `'` in URLs: escaped as text. Here: kept.
// - Dangerous URLs, `run:` and `data:`: linked. Here: text only, unless `unsafe`.
// - Images: any URL in `\includegraphics`. Here: only a safe local path; docs/reference/formats.md
// has the
//   rule.
// - An e-mail autolink: `\href{…}\nolinkurl{…}`. Here: `\href{…}{\nolinkurl{…}}`.
// - A backtick; `,,` and adjacent quotes or dashes: become other glyphs. Here: print as written.
// - `*` after `\\`; `\\` before any text: swallowed; an error. Here: `{}*`; `\leavevmode\\`.
// - A list that starts at 3: starts at 4. Here: starts at 3; nested lists use digits when letters
//   run out.
// - More than 4 lists of a kind, or 6 lists and quotes: an error. Here: deeper items are paragraphs
//   with a marker.
// - Fonts more than 32 deep: exhaust TeX's groups. Here: the deeper ones are ignored.
// - A level 6 heading: plain text. Here: `\subparagraph`.
// - A heading in a list or a quote: can be an error. Here: `\textbf`.
// - A link that starts a paragraph, after a heading with `%` or `#`: can corrupt the `.aux` file.
//   Here: starts with `\leavevmode`.
// - A thematic break: `\linethickness`, which is no length. Here: `0.5pt`.
// - A table over 70 characters wide, of up to 8 columns: runs off the page. Here: wrapping,
//   left-aligned columns.

#include "render/formats/latex_writer.h"

#include "base/text/ascii.h"
#include "render/escape.h"
#include "render/formats/formats.h"

namespace cmarkly {
namespace {

constexpr Replacement kEscapes[] = {
    {"{", "\\{"},
    {"}", "\\}"},
    {"#", "\\#"},
    {"%", "\\%"},
    {"&", "\\&"},
    {"$", "\\$"},
    {"_", "\\_"},
    {"~", "\\textasciitilde{}"},
    {"^", "\\^{}"},
    {"\\", "\\textbackslash{}"},
    {"|", "\\textbar{}"},
    {"<", "\\textless{}"},
    {">", "\\textgreater{}"},
    {"[", "{[}"},
    {"]", "{]}"},
    {"\"", "\\textquotedbl{}"},
    {"'", "\\textquotesingle{}"},
    {"`", "\\textasciigrave{}"},
    {"\xC2\xA0", "~"},
    {"…", "\\ldots{}"},
    {"‘", "`"},
    {"’", "'"},
    {"“", "``"},
    {"”", "''"},
    {"—", "---"},
    {"–", "--"},
};

// TeX has room for 255 groups, and a font command takes more than one.
constexpr int kDeepestGroup = 32;

// Whether TeX would join the two characters into another glyph, as `--` becomes an en dash.
bool isLigature(char before, char after) {
  if (after == '`') return before == '`' || before == '!' || before == '?';
  return before == after && (after == '-' || after == '\'' || after == ',');
}

}  // namespace

Next LatexWriter::enter(Node* node) {
  switch (typeOf(node)) {
    case NodeType::BlockQuote:
      openEnvironment(Environment::Quote);
      break;
    case NodeType::List:
      return enterList(node);
    case NodeType::Item:
      enterItem(node);
      break;
    case NodeType::FootnoteDefinition:
      raw("\\item ");
      break;
    case NodeType::Heading:
      enterHeading(node);
      break;
    case NodeType::CodeBlock:
      putCodeBlock(view(node->as.code.literal));
      return Next::Skip;
    case NodeType::ThematicBreak:
      putRule();
      return Next::Skip;
    case NodeType::Table:
      return enterTable(node);
    case NodeType::TableCell:
      setOneLine(true);
      break;
    case NodeType::Code:
      pushFont(Font::Monospace);
      unbrokenText(view(node->as.literal));
      popFont();
      return Next::Skip;
    case NodeType::Strikethrough:
      openGroup("\\sout{");
      break;
    case NodeType::Link:
      return enterLink(node);
    case NodeType::Image:
      return enterImage(node);
    case NodeType::CustomBlock:
    case NodeType::CustomInline:
      putCustom(node, Visit::Enter);
      break;
    case NodeType::Paragraph:
    case NodeType::TableRow:
      break;
    default:
      return writeOtherNode(node, Visit::Enter);
  }
  return Next::Children;
}

void LatexWriter::leave(Node* node) {
  switch (typeOf(node)) {
    case NodeType::BlockQuote:
    case NodeType::List:
      return closeEnvironment();
    case NodeType::Item:
    case NodeType::FootnoteDefinition:
    case NodeType::TableRow:
      return endLine();
    case NodeType::Heading:
      inHeading_ = false;
      raw("}");
      return blankLine();
    case NodeType::Paragraph:
      return blankLine();
    case NodeType::Table:
      return line("\\end{tabular}\n\\end{table}");
    case NodeType::TableCell:
      return leaveCell(node);
    case NodeType::Strikethrough:
      return closeGroup();
    case NodeType::Link:
    case NodeType::Image:
      return leaveLink(node);
    case NodeType::CustomBlock:
    case NodeType::CustomInline:
      return putCustom(node, Visit::Leave);
    default:
      writeOtherNode(node, Visit::Leave);
  }
}

// Notes come at the end, because `\footnote` can hold no code block and no other footnote, and is
// lost in a table.
void LatexWriter::enterFootnotes() {
  putRule();
  openEnvironment(Environment::Enumerate);
}

void LatexWriter::putFootnoteMark(int footnote) {
  raw("\\textsuperscript{");
  number(footnote);
  raw("}");
}

void LatexWriter::putLineBreak() {
  if (isOneLine()) return text(" ");
  // It is an error to break a line that has not begun.
  raw(blockHasText() ? "\\\\" : "\\leavevmode\\\\");
  endLine();
}

void LatexWriter::pushFont(Font font) {
  constexpr std::string_view kCommands[] = {"\\textbf{", "\\emph{", "\\texttt{"};
  openGroup(kCommands[static_cast<std::size_t>(font)]);
}

void LatexWriter::openGroup(std::string_view command) {
  if (++groups_ <= kDeepestGroup) raw(command);
}

void LatexWriter::closeGroup() {
  if (groups_-- <= kDeepestGroup) raw("}");
}

std::string_view LatexWriter::escape(std::string_view character) const {
  const char c = character.front();
  if (c == '\n' || c == '\r' || c == '\f') return " ";
  return isControl(c) ? "" : replaced(character, kEscapes);
}

std::string_view LatexWriter::separator(char before, char after) const {
  // A line break, `\\`, skips white space and takes a `*` after it as part of the command.
  return isLigature(before, after) || (after == '*' && lastVisible() == '\\') ? "{}" : "";
}

void writeLatex(const Document& document, const Settings& settings,
                const FormTable<ProseWriter>& forms, Output& out) {
  LatexWriter(document, settings, forms, out).write();
}

}  // namespace cmarkly
