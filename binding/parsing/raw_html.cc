// Where raw HTML starts and ends, in the cases that cmark-gfm's generated scanners get wrong or
// that changed between CommonMark 0.29 and 0.31.2.

#include <scanners.h>

#include "base/text/ascii.h"
#include "parsing/parse_state.h"
#include "tree/node.h"

using namespace cmarkly;

namespace {

// The kinds of HTML block, by the numbers that CommonMark gives their start conditions.
enum BlockKind : std::uint8_t {
  kNone = 0,
  kDeclaration = 4,
  kCdata = 5,
  kBlockTag = 6,
  kOtherTag = 7
};

bool isUpperCase(char c) { return c >= 'A' && c <= 'Z'; }

// Whether `line` starts with the whole tag name `name`. It ends with a line feed, so there is
// always a byte after the name.
bool hasName(std::string_view line, std::string_view name) {
  if (!startsWithAnyCase(line, name)) return false;
  const std::string_view rest = line.substr(name.size());
  return isWhitespace(rest[0]) || rest[0] == '>' || startsWith(rest, "/>");
}

bool opensRawText(std::string_view afterBracket) {
  return hasName(afterBracket, "pre") || hasName(afterBracket, "script") ||
         hasName(afterBracket, "style") || hasName(afterBracket, "textarea");
}

bool startsDeclaration(const cmarkly_grammar* grammar, std::string_view afterBang) {
  if (grammar->strict) return !afterBang.empty() && isLetter(afterBang[0]);
  const std::size_t size = static_cast<std::size_t>(
      std::find_if_not(afterBang.begin(), afterBang.end(), isUpperCase) - afterBang.begin());
  return size > 0 && size < afterBang.size() && isWhitespace(afterBang[size]);
}

}  // namespace

int cmarkly_scan_html_block_start(const cmark_parser* parser, cmark_chunk* line,
                                  bool in_paragraph) {
  const bufsize_t start = parser->first_nonspace;
  const std::string_view rest = view(*line).substr(static_cast<std::size_t>(start) + 1);
  const ParseState& state = ParseState::of(parser);
  bool isRefused = false;
  state.grammar.htmlBlockRefusers.forEach([&](const SyntaxRules& syntax) {
    isRefused = isRefused ||
                syntax.refusesHtmlBlock(state, view(*line).substr(static_cast<std::size_t>(start)));
  });
  if (isRefused) return kNone;
  int kind = scan_html_block_start(line, start);
  if (kind == kCdata && !startsWith(rest, "![CDATA[")) kind = kNone;
  if (parser->grammar->strict) {
    const std::string_view name = rest.substr(rest[0] == '/' ? 1 : 0);
    if (rest[0] == '!' && isLetter(rest[1])) return kDeclaration;
    if (hasName(name, "search")) return kBlockTag;
    if (hasName(name, "source")) kind = kNone;
  }
  if (kind != kNone || in_paragraph || opensRawText(rest)) return kind;
  return scan_html_block_start_7(line, start);
}

bool cmarkly_closes_comment(const cmark_chunk* line, bufsize_t from) {
  const std::string_view text = view(*line);
  // Search for the `>` of `-->`, since it is rarer than `-`.
  for (auto at = static_cast<std::size_t>(from) + 2; (at = text.find('>', at)) != text.npos; at++) {
    if (text[at - 1] == '-' && text[at - 2] == '-') return true;
  }
  return false;
}

bufsize_t cmarkly_scan_html_markup(const cmarkly_grammar* grammar, const cmark_chunk* text,
                                   bufsize_t from, unsigned* unclosed) {
  const std::string_view rest = view(*text).substr(static_cast<std::size_t>(from));
  // A terminator that was not found once will not be found later in the block. `unclosed` has a bit
  // for each such terminator, which keeps `<?<?<?…` from taking quadratic time.
  const auto sizeThrough = [&](std::string_view terminator, std::size_t after, unsigned bit) {
    const std::size_t at = (*unclosed & bit) != 0 ? rest.npos : rest.find(terminator, after);
    if (at != rest.npos) return static_cast<bufsize_t>(at + terminator.size());
    *unclosed |= bit;
    return 0;
  };
  if (rest[0] == '?') return sizeThrough("?>", 1, 1);
  // The dashes that open a comment may also close it: `<!-->`.
  if (startsWith(rest, "!--")) return sizeThrough("-->", 1, 2);
  if (startsWith(rest, "![CDATA[")) return sizeThrough("]]>", 1, 4);
  return startsDeclaration(grammar, rest.substr(1)) ? sizeThrough(">", 1, 8) : 0;
}
