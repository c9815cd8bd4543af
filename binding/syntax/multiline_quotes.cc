// A quote between two lines of three or more `>`. The second is at least as long as the first.

#include "base/text/ascii.h"
#include "shared_constants.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

// The length of the fence that the rest of the line is, or 0.
bufsize_t fenceLength(const cmark_parser* parser, const unsigned char* line, int size) {
  constexpr int kDeepestIndent = 3;
  const std::string_view rest = lineFrom(line, size, parser->first_nonspace);
  // A run of `>` is checked only at its start, or `>>>>… a` would take quadratic time.
  if (rest[0] != '>' || (parser->first_nonspace > 0 && line[parser->first_nonspace - 1] == '>'))
    return 0;
  const std::size_t length = rest.find_first_not_of('>');
  const bool isAlone = rest[rest.find_first_not_of(" \t", length)] == '\n';
  return length >= kShortestFence && isAlone && parser->indent <= kDeepestIndent
             ? static_cast<bufsize_t>(length)
             : 0;
}

Node* openBlock(cmark_syntax_extension* self, int /*indented*/, cmark_parser* parser,
                Node* container, unsigned char* line, int size) {
  const bufsize_t length = fenceLength(parser, line, size);
  if (length == 0) return nullptr;
  Node* quote = cmark_parser_add_child(
      parser, container, typeToCmark(NodeType::MultilineBlockQuote), parser->first_nonspace + 1);
  quote->extension = self;
  quote->as.code.fence_length = length;
  quote->as.code.fence_offset = static_cast<std::uint8_t>(parser->indent);
  skipLine(parser, line, size);
  return quote;
}

int continueBlock(cmark_syntax_extension* /*self*/, cmark_parser* parser, unsigned char* line,
                  int size, Node* quote) {
  // Every open quote checks the line, so first test one byte: where this fence would have to end.
  const bufsize_t lastMarker = parser->first_nonspace + quote->as.code.fence_length - 1;
  if (lastMarker < size && line[lastMarker] == '>' &&
      fenceLength(parser, line, size) >= quote->as.code.fence_length) {
    cmarkly_claim_line(parser, quote);
    skipLine(parser, line, size);
    return 0;
  }
  const int indent = std::min<int>(parser->indent, quote->as.code.fence_offset);
  if (indent > 0) cmark_parser_advance_offset(parser, reinterpret_cast<char*>(line), indent, 1);
  return 1;
}

Next writeHtml(HtmlWriter& writer, Node* quote, Visit visit) {
  if (visit == Visit::Enter) {
    writer.openBlock("<blockquote", quote);
    writer.out().put(">\n");
  } else {
    writer.out().startLine();
    writer.out().put("</blockquote>\n");
  }
  return Next::Children;
}

Next writeProse(ProseWriter& writer, Node* quote, Visit visit) {
  return writer.writeAs(NodeType::BlockQuote, quote, visit);
}

}  // namespace

SyntaxList multilineQuoteSyntax() {
  Syntax syntax = variantSyntax(Flag::MultilineBlockQuotes, CMARKLY_QUOTE_FENCES);
  syntax.unless = Flag::NoBlockQuote;
  syntax.openBlock = openBlock;
  syntax.continueBlock = continueBlock;
  syntax.forms = {{NodeType::MultilineBlockQuote, writeHtml, writeProse}};
  return {syntax};
}

}  // namespace cmarkly

bool cmarkly_is_quote_fence(const cmark_parser* parser, const cmark_chunk* line) {
  return (parser->grammar->variants & CMARKLY_QUOTE_FENCES) != 0 &&
         cmarkly::fenceLength(parser, line->data, line->len) > 0;
}
