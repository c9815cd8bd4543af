// `{#id}` at the end of a heading.

#include "base/text/ascii.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

void postprocessBlock(const ParseContext& /*context*/, Node* heading) {
  if (!is(heading, NodeType::Heading)) return;
  const std::string_view text = trimEnd(view(cmarkly_content(heading)));
  if (isArriving(heading)) {
    // Under `partial`, half an id such as `{#in` is not shown.
    const std::size_t start = text.find_last_of(" \t") + 1;
    const std::string_view word = text.substr(start);
    if ((word == "{" || startsWith(word, "{#")) && word.find('}') == word.npos)
      heading->content.size = static_cast<bufsize_t>(start);
  }
  if (!endsWith(text, "}")) return;
  const std::size_t last = text.size() - 1;
  const std::size_t brace = text.substr(0, last).find_last_of("{} \t\n\\");
  if (brace == text.npos || !startsWith(text.substr(brace), "{#") || brace + 2 == last) return;
  if (brace > 0 && !isWhitespace(text[brace - 1])) return;
  field::heading::id(heading) = slice(cmarkly_content(heading), brace + 2, last);
  heading->content.size = static_cast<bufsize_t>(brace);
}

}  // namespace

SyntaxList explicitIdSyntax() {
  Syntax syntax;
  syntax.flag = Flag::ExplicitIds;
  syntax.postprocessBlock = postprocessBlock;
  return {syntax};
}

}  // namespace cmarkly
