// Math as language models write it. They start a display formula in the middle of a line, and put
// lines in it that Markdown would take for a list item or a heading's underline:
//
//     So $$x = a
//     + b$$
//
// While a formula is open in a paragraph, this syntax keeps each line up to its closing mark in
// that paragraph. The inline parser then finds the formula whole.

#include "syntax/loose_math.h"

#include <algorithm>
#include <optional>

#include "base/text/lines.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::size_t kMarkSize = 2;
constexpr std::string_view kDollars = "$$";
constexpr std::string_view kClosingBracket = "\\]";

bool isLowerCase(char c) { return c >= 'a' && c <= 'z'; }
bool isBeyondAscii(char c) { return static_cast<std::uint8_t>(c) >= 0x80; }

// Whether the line starts a heading or a list item of prose, which no formula runs into. Without
// this, the two ratings in `- Price: $$⏎- Drinks: $$` would be one formula. `- b` is still TeX.
bool startsProse(std::string_view line) {
  const std::size_t markerEnd = line.find_first_not_of("0123456789#-*.)");
  if (markerEnd == 0 || markerEnd == kNone || line[markerEnd] != ' ') return false;
  const char last = line[markerEnd - 1];
  if (last == '#' || (isDigit(line[0]) && isOneOf(last, ".)"))) return true;
  const std::string_view text = line.substr(markerEnd + 1);
  if (markerEnd > 1 || !isOneOf(last, "-*") || text.size() < 3) return false;
  const bool isCapitalized =
      isLetter(text[0]) && !isLowerCase(text[0]) && isLowerCase(text[1]) && isLowerCase(text[2]);
  return isCapitalized || startsWith(text, "**") || isBeyondAscii(text[0]);
}

// The offset of the first `$$`, `\[`, `\]` or backtick in a line. An escaped one does not count.
std::size_t findMark(std::string_view line, std::size_t from) {
  for (std::size_t at = from; at < line.size(); at++) {
    const char next = at + 1 < line.size() ? line[at + 1] : '\n';
    if (line[at] == '`' || (line[at] == '$' && next == '$')) return at;
    if (line[at] != '\\') continue;
    if (isOneOf(next, "[]")) return at;
    at++;
  }
  return kNone;
}

// If a formula is still open at the end of a line, the mark that would close it.
std::string_view awaitedCloser(std::string_view line) {
  std::string_view closer;
  bool isInCode = false;
  for (std::size_t at = 0; (at = findMark(line, at)) != kNone;) {
    if (line[at] == '`') {
      // A formula cannot hold a code span, so this also ends one that is open.
      closer = {};
      isInCode = !isInCode;
      at = line.find_first_not_of('`', at);
      continue;
    }
    const std::string_view mark = line.substr(at, kMarkSize);
    at += kMarkSize;
    if (isInCode) continue;
    if (mark == closer) {
      closer = {};
    } else if (closer.empty() && mark != kClosingBracket) {
      closer = mark == kDollars ? kDollars : kClosingBracket;
    }
  }
  return closer;
}

// The lines of a formula after its first.
struct FormulaLines {
  // The offset just after the closing mark.
  std::size_t end;
  std::size_t leastIndent;
};

// Reads lines up to the closing mark. There is none if a blank line, prose, code or another opening
// mark comes first. Under `partial`, a formula that the text ends in may still be closed.
std::optional<FormulaLines> findFormulaLines(const ParseContext& context, std::size_t from,
                                             std::string_view closer) {
  std::size_t leastIndent = kNone;
  for (LineReader lines(context.source, from); !lines.atEnd();) {
    const std::size_t start = lines.offset();
    const std::string_view line = lines.next();
    context.readAheadTo(lines.offset());
    const std::size_t indent = line.find_first_not_of("> \t");
    // A last line without an ending is not known to be blank yet.
    if (indent == kNone && lines.offset() > context.source.size) break;
    if (indent == kNone || startsProse(line.substr(indent))) return std::nullopt;
    if (line.substr(0, indent).find('\t') == kNone) leastIndent = std::min(leastIndent, indent);
    const std::size_t mark = findMark(line, 0);
    if (mark == kNone) continue;
    if (line.substr(mark, kMarkSize) != closer) return std::nullopt;
    return FormulaLines{start + mark + kMarkSize, leastIndent};
  }
  context.readAheadTo(context.source.size + 1);
  if (!context.settings.has(Flag::Partial)) return std::nullopt;
  return FormulaLines{context.source.size + 1, leastIndent};
}

// Where the last formula that was found ends.
struct LastFormula {
  std::size_t end = 0;
};

bool keepsLine(const cmark_parser* parser, std::size_t lineStart) {
  const ParseContext& context = ParseContext::of(parser);
  std::size_t& formulaEnd = context.call.state<LastFormula>().end;
  if (lineStart < formulaEnd) return true;

  // The parser still stands at the line before.
  const auto start = static_cast<std::size_t>(parser->line_start);
  const auto end = static_cast<std::size_t>(parser->line_end);
  const std::size_t from = std::min(std::max(start, formulaEnd), end);
  const std::string_view before = context.source.text().substr(from, end - from);
  const std::string_view closer = awaitedCloser(before);
  if (closer.empty() || !context.settings.has(closer == kDollars ? Flag::Math : Flag::LatexMath))
    return false;
  // A formula that is open in a table's header is a mistake, and must not take the table with it.
  if (from == start && before[before.find_first_not_of("> \t")] == '|') return false;
  const auto lines = findFormulaLines(context, lineStart, closer);
  if (lines) formulaEnd = lines->end;
  return lines.has_value();
}

bool isInItem(const Node* block) {
  while (block != nullptr && !is(block, NodeType::Item)) block = block->parent;
  return block != nullptr;
}

// Counts the runs of at least `length` letters that follow a space.
std::size_t countWords(std::string_view text, std::size_t length) {
  std::size_t words = 0;
  for (std::size_t at = 0; (at = text.find_first_of(" \n", at)) != kNone;) {
    const std::size_t start = ++at;
    while (at < text.size() && isLetter(text[at])) at++;
    if (at - start >= length) words++;
  }
  return words;
}

}  // namespace

bool isUnindentedInItem(const cmark_parser* parser, const Node* container,
                        std::string_view closer) {
  const ParseContext& context = ParseContext::of(parser);
  if (!context.settings.has(Flag::LooseMath)) return false;
  // Here even the opening mark lacks the indent of the item whose paragraph it follows.
  const bool leavesItem = is(parser->current, NodeType::Paragraph) && is(container, NodeType::List);
  if (!leavesItem && !isInItem(container)) return false;
  // The line's ending has been overwritten with a line feed, and may have been a CRLF.
  const std::string_view text = context.source.text();
  const std::size_t next = std::min(
      text.find_first_not_of('\n', static_cast<std::size_t>(parser->line_end)), text.size());
  const auto lines = findFormulaLines(context, next, closer);
  return lines && (leavesItem || lines->leastIndent < static_cast<std::size_t>(parser->column));
}

bool isProseBetweenDollars(char before, std::string_view tex, char after, bool isDisplay) {
  const bool hasTexSigns = tex.find_first_of("\\^_={+<>") != kNone;
  if (isDisplay) {
    // These are ratings: `($$) and ($$)`, `$$ to $$$`, `$$ for the room and $$`.
    return isOneOf(tex[0], "),.;:") || (after == '$' && !hasTexSigns) ||
           (!hasTexSigns && countWords(tex, 3) >= 2);
  }
  // `10$-20$` and `US$5-CA$`.
  if (isDigit(before) || (isLetter(before) && isDigit(tex[0]))) return true;
  // `$HOME/$USER` and `$a,$b`.
  if ((isLetter(after) || after == '{') && isOneOf(tex.back(), "/:-.,;=(\"'")) return true;
  if (!isDigit(tex[0]) || hasTexSigns) return false;
  // `$5 or 6$`, `$5-$` and `$5，或6$`.
  return countWords(tex, 2) > 0 || isOneOf(tex.back(), "-/(,:~*") ||
         std::any_of(tex.begin(), tex.end(),
                     [](char c) { return static_cast<std::uint8_t>(c) > 0xE2; });
}

SyntaxList looseMathSyntax() {
  Syntax syntax;
  syntax.flag = Flag::LooseMath;
  syntax.keepsLine = keepsLine;
  return {syntax};
}

}  // namespace cmarkly
