// `{#id}` at the end of a heading. Python-Markdown and kramdown also write `{ #id }` and `{: #id
// }`.

#include <algorithm>
#include <string_view>

#include "base/text/ascii.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

// The offset of the first byte at or after `from` that is not a space or a tab.
std::size_t skipSpaces(std::string_view text, std::size_t from) {
  return std::min(text.find_first_not_of(" \t", from), text.size());
}

void postprocessBlock(const ParseContext& /*context*/, Node* heading) {
  if (!is(heading, NodeType::Heading)) return;
  const std::string_view text = trimEnd(view(cmarkly_content(heading)));
  const std::size_t brace = text.rfind('{');
  if (brace == text.npos || (brace > 0 && !isWhitespace(text[brace - 1]))) return;
  const std::size_t hash = skipSpaces(text, brace + (startsWith(text.substr(brace), "{:") ? 2 : 1));
  if (hash < text.size() && text[hash] != '#') return;
  const std::size_t idEnd = std::min(text.find_first_of("} \t\n\\", hash), text.size());
  const std::string_view rest = text.substr(skipSpaces(text, idEnd));

  const bool isWhole = rest == "}" && idEnd > hash + 1;
  if (isWhole) field::heading::id(heading) = slice(cmarkly_content(heading), hash + 1, idEnd);
  // Under `partial`, half an id such as `{#in` is not shown.
  if (isWhole || (rest.empty() && isArriving(heading)))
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
