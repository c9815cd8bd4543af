// Bare links of any scheme, also inside brackets and braces.

#include <utility>

#include "base/text/ascii.h"
#include "base/vector/routines.h"
#include "syntax/cjk.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

// In `[see ftp://a](b)`, the bare link is found before the brackets turn out to be a link. Links do
// not nest, so the inner one becomes text again.
void postprocessInlines(const ParseContext& /*context*/, Node* block) {
  const Node* outermost = nullptr;
  const auto enter = [&outermost](Node* node) {
    if (outermost == nullptr && is(node, NodeType::Link)) outermost = node;
    for (Node* child = node->first_child; outermost != nullptr && child != nullptr;
         child = child->next) {
      Node* text = is(child, NodeType::Link) ? child->first_child : nullptr;
      if (!is(text, NodeType::Text) || text->next != nullptr || text->start != child->start)
        continue;
      cmark_node_unlink(text);
      insertChild(node, text, child);
      cmark_node_unlink(std::exchange(child, text));
    }
    return Next::Children;
  };
  walk(block, enter,
       [&outermost](const Node* node) { outermost = node == outermost ? nullptr : outermost; });
}

}  // namespace

SyntaxList relaxedAutolinkSyntax() {
  Syntax syntax = variantSyntax(Flag::RelaxedAutolinks, CMARKLY_RELAXED_AUTOLINKS);
  syntax.postprocessInlines = postprocessInlines;
  return {syntax};
}

}  // namespace cmarkly

using namespace cmarkly;

size_t cmarkly_find_autolink_end(const cmarkly_grammar* grammar, const unsigned char* data,
                                 size_t from, size_t size) {
  static constexpr ByteSet kEnds(" \t\n<");
  const bool isRelaxed = (grammar->variants & CMARKLY_RELAXED_AUTOLINKS) != 0;
  const bool isCjk = (grammar->variants & CMARKLY_CJK_AUTOLINKS) != 0;
  if (!isRelaxed && !isCjk) return from + kFastest.findInSet(kEnds, data + from, size - from);
  std::size_t brackets = 0;
  std::size_t braces = 0;
  for (std::size_t at = from; at < size; at++) {
    const auto character = static_cast<char>(data[at]);
    if (isOneOf(character, " \t\n<")) return at;
    if (isCjk && data[at] >= 0x80 && startsWithWidePunctuation(data + at, size - at)) return at;
    // No space follows the emphasis in `**https://a.example**查看`. GFM's rule then drops the
    // markers.
    if (isCjk && data[at] >= 0x80 && at > from && isOneOf(static_cast<char>(data[at - 1]), "*~") &&
        data[at - 2] != '/')
      return at;
    if (!isRelaxed || !isOneOf(character, "[]{}")) continue;
    // It also ends at a closing bracket that it did not open, unless a word goes on after that.
    std::size_t& open = isOneOf(character, "[]") ? brackets : braces;
    if (isOneOf(character, "[{")) {
      open++;
    } else if (open > 0) {
      open--;
    } else if (at + 1 == size || !isAlphanumeric(static_cast<char>(data[at + 1]))) {
      return at;
    }
  }
  return size;
}
