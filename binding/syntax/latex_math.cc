// TeX in `\(…\)` and `\[…\]`. The nodes are those of math.cc, which writes them.

#include "syntax/loose_math.h"
#include "syntax/math_blocks.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::size_t kMarkSize = 2;

// Where the closing mark starts. Another opening mark ends the search, and so does one of `stops`.
std::size_t findCloser(std::string_view text, std::size_t from, char opener,
                       std::string_view stops) {
  for (std::size_t at = from; at + 1 < text.size() && !isOneOf(text[at], stops); at++) {
    if (text[at] != '\\') continue;
    if (text[++at] == opener || isOneOf(text[at], stops)) break;
    if (text[at] == (opener == '(' ? ')' : ']')) return at - 1;
  }
  return kNone;
}

// Blocks. The lines are collected as a fenced code block's are, the closing mark too.

bool isClosed(Node* block) { return blockParseState(block) != 0; }

// Whether a later line ends with `\]`. If not, the rest of the document would be taken for TeX.
bool isClosedLater(const cmark_parser* parser) {
  const std::string_view source = ParseContext::of(parser).source.text();
  const std::size_t closer =
      findCloser(source, static_cast<std::size_t>(parser->line_end), '[', "");
  if (closer == kNone) {
    const std::size_t opener = source.find("\\[", static_cast<std::size_t>(parser->line_end));
    // The search stopped at the next opening mark, unless that was escaped, as in `\\[`.
    const bool endsSearch = opener != kNone && source[opener - 1] != '\\';
    ParseContext::of(parser).readAheadTo(endsSearch ? opener + kMarkSize : kNone);
    return opener == kNone && mayCloseLater(parser);
  }
  const std::size_t next = source.find_first_not_of(" \t", closer + kMarkSize);
  ParseContext::of(parser).readAheadTo(next);
  return next == kNone || isWhitespace(source[next]);
}

Node* openBlock(cmark_syntax_extension* self, int indented, cmark_parser* parser, Node* container,
                unsigned char* line, int size) {
  const int start = parser->first_nonspace;
  if (indented != 0 || line[start] != '\\') return nullptr;
  if (trimEnd(lineFrom(line, size, start)) != "\\[" || !isClosedLater(parser)) return nullptr;
  if (isUnindentedInItem(parser, container, "\\]")) return nullptr;
  return openMathBlock(self, parser, container, '\\', line, size);
}

int continueBlock(cmark_syntax_extension* /*self*/, cmark_parser* parser, unsigned char* line,
                  int size, Node* block) {
  if (isClosed(block)) return 0;
  skipFenceIndent(parser, line, block);
  if (findCloser(lineFrom(line, size, parser->offset), 0, '[', "") != kNone) {
    blockParseState(block) = 1;
  }
  return 1;
}

void postprocessBlock(const ParseContext& /*context*/, Node* block) {
  if (!is(block, NodeType::CodeBlock) || block->as.code.fence_char != '\\') return;
  makeMathBlock(block, isClosed(block) ? kMarkSize : 0);
}

// Inlines. A code span binds more tightly than math, so a formula cannot hold a backtick.

Node* matchInline(cmark_syntax_extension* /*self*/, cmark_parser* parser, Node* /*parent*/,
                  unsigned char character, cmark_inline_parser* inlines) {
  const Chunk rest = restOf(inlines);
  const std::string_view text = view(rest);
  if (character != '\\' || text.size() < kMarkSize || !isOneOf(text[1], "([")) return nullptr;
  const std::size_t closer = findCloser(text, kMarkSize, text[1], "`");
  if (closer == kNone) return nullptr;
  // `\( x \)` is usual, and `$ x $` would be no math to the renderers that look for dollars.
  Chunk tex = slice(rest, kMarkSize, closer);
  const unsigned char* const end = tex.data + tex.len;
  cmark_chunk_trim(&tex);
  if (tex.len == 0) return nullptr;
  // A backslash and a space is a TeX command, so that space is not trimmed.
  const std::size_t backslashes = view(tex).size() - (view(tex).find_last_not_of('\\') + 1);
  if (backslashes % 2 != 0 && tex.data + tex.len < end) tex.len++;

  Node* math = newNode(parser->mem, NodeType::Math);
  field::math::literal(math) = tex;
  field::math::setDisplay(math, text[1] == '[');
  advance(inlines, closer + kMarkSize);
  return math;
}

std::optional<Node*> readUnfinished(cmark_parser* parser, Node* /*block*/, const Chunk& rest,
                                    bool /*endsInWord*/) {
  const std::string_view text = view(rest);
  if (!startsWith(text, "\\(") && !startsWith(text, "\\[")) return std::nullopt;
  std::size_t end = kMarkSize;
  for (; end < text.size(); end++) {
    if (text[end] == '`') return std::nullopt;
    if (text[end] != '\\') continue;
    // A final backslash may be the first half of the closing mark.
    if (end + 1 == text.size()) break;
    if (isOneOf(text[++end], text[1] == '(' ? "()" : "[]")) return std::nullopt;
  }
  Chunk tex = slice(rest, kMarkSize, end);
  cmark_chunk_trim(&tex);
  if (tex.len == 0) return nullptr;
  Node* math = newNode(parser->mem, NodeType::Math);
  field::math::literal(math) = tex;
  field::math::setDisplay(math, text[1] == '[');
  field::math::setIncomplete(math, true);
  return math;
}

}  // namespace

SyntaxList latexMathSyntax() {
  Syntax syntax;
  syntax.flag = Flag::LatexMath;
  syntax.blockStarts = syntax.inlineStarts = "\\";
  syntax.openBlock = openBlock;
  syntax.continueBlock = continueBlock;
  syntax.postprocessBlock = postprocessBlock;
  syntax.matchInline = matchInline;
  syntax.readUnfinished = readUnfinished;
  return {syntax};
}

}  // namespace cmarkly
