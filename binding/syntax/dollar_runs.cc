// Math by the rules of remark-math, in which dollars pair up as backticks do. remark-stringify
// escapes by those rules, so a file that was read by any others would be changed. The nodes are
// those of math.cc.

#include "syntax/math_blocks.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

std::size_t endOfRun(std::string_view text, std::size_t start) {
  return std::min(text.find_first_not_of('$', start), text.size());
}

Node* openBlock(cmark_syntax_extension* self, int indented, cmark_parser* parser, Node* container,
                unsigned char* line, int size) {
  const int start = parser->first_nonspace;
  const std::string_view rest = lineFrom(line, size, start);
  const std::size_t length = endOfRun(rest, 0);
  if (indented != 0 || length < 2 || rest.find('$', length) != kNone) return nullptr;
  Node* block = openMathBlock(self, parser, container, '$', line, size);
  block->as.code.fence_length = static_cast<bufsize_t>(length);
  return block;
}

int continueBlock(cmark_syntax_extension* /*self*/, cmark_parser* parser, unsigned char* line,
                  int size, Node* block) {
  constexpr int kDeepestIndent = 3;
  const std::string_view rest = trimEnd(lineFrom(line, size, parser->first_nonspace));
  if (parser->indent <= kDeepestIndent && endOfRun(rest, 0) == rest.size() &&
      rest.size() >= static_cast<std::size_t>(block->as.code.fence_length)) {
    cmarkly_claim_line(parser, block);
    skipLine(parser, line, size);
    return 0;
  }
  skipFenceIndent(parser, line, block);
  return 1;
}

void postprocessBlock(const ParseContext& /*context*/, Node* block) {
  if (!is(block, NodeType::CodeBlock) || block->as.code.fence_char != '$') return;
  makeMathBlock(block, 0);
}

// Where the next run of the same length starts.
std::size_t findCloser(std::string_view text, std::size_t length, bool followsDollar) {
  // A failed search reads to the end, and can happen once for each length.
  constexpr std::size_t kMostDollars = 8;
  std::size_t at = length <= kMostDollars ? text.find('$', length) : kNone;
  for (; at != kNone; at = text.find('$', endOfRun(text, at))) {
    const std::size_t size = endOfRun(text, at) - at;
    if (size == length) return at;
    // No earlier search can have ended at a run that follows an escaped dollar. To keep the time
    // linear, the search from such a run stops at the next one like it.
    if (followsDollar && size == length + 1 && text[at - 1] == '\\') break;
  }
  return kNone;
}

Node* matchInline(cmark_syntax_extension* /*self*/, cmark_parser* parser, Node* /*parent*/,
                  unsigned char character, cmark_inline_parser* inlines) {
  if (character != '$') return nullptr;
  const Chunk rest = restOf(inlines);
  const std::size_t length = endOfRun(view(rest), 0);
  const bool opens = length > 1 || !ParseContext::of(parser).settings.has(Flag::NoSingleDollars);
  const bool followsDollar = cmark_inline_parser_get_offset(inlines) > 0 && rest.data[-1] == '$';
  const std::size_t closer = opens ? findCloser(view(rest), length, followsDollar) : kNone;
  Node* node = newNode(parser->mem, closer == kNone ? NodeType::Text : NodeType::Math);
  node->as.literal = closer == kNone ? slice(rest, 0, length) : slice(rest, length, closer);
  const std::string_view tex = view(node->as.literal);
  if (isOneOf(tex.front(), " \n") && isOneOf(tex.back(), " \n") && !trimEnd(tex).empty()) {
    node->as.literal = slice(node->as.literal, 1, tex.size() - 1);
  }
  advance(inlines, closer == kNone ? length : closer + length);
  return node;
}

}  // namespace

SyntaxList dollarRunSyntax() {
  Syntax syntax;
  syntax.flag = Flag::DollarRuns;
  syntax.blockStarts = syntax.inlineStarts = "$";
  syntax.openBlock = openBlock;
  syntax.continueBlock = continueBlock;
  syntax.postprocessBlock = postprocessBlock;
  syntax.matchInline = matchInline;
  return {syntax};
}

}  // namespace cmarkly
