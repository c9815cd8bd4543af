// With `smart`, a `'` between punctuation and a letter may open a quote. But that punctuation is
// often the end of markup or of a name, as in `*Emma*'s` and `C#'s`, and the `'` an apostrophe.

#include <algorithm>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "tree/node.h"

namespace cmarkly {
namespace {

// Markers and tag names are short. The bound keeps a line of them from taking quadratic time.
constexpr std::size_t kReach = 32;

// Whether the text ends with a character that a word, or a span inside another, can end with.
bool endsWord(std::string_view text) {
  while (!text.empty() && isContinuationByte(static_cast<std::uint8_t>(text.back())))
    text.remove_suffix(1);
  if (text.empty()) return false;
  // From U+2000 on come dashes, quotes and the scripts without spaces, where a span that opens also
  // touches the word before it.
  const auto lead = static_cast<std::uint8_t>(text.back());
  if (lead >= 0x80) return lead > 0xC2 && lead < 0xE2;
  return isAlphanumeric(text.back()) || isOneOf(text.back(), "`)].!?");
}

// Whether the text ends with a code span, an end tag, or the closing marker of emphasis or its
// like.
bool endsSpan(std::string_view text) {
  if (text.back() == '`') return true;
  if (text.back() == '>') {
    const std::size_t tag = text.rfind('<');
    return tag != text.npos && startsWith(text.substr(tag), "</");
  }
  const std::size_t marker = text.find_last_not_of("*_~^$+=|") + 1;
  // Alone, these are more likely operators, as in `a='b'`.
  const bool isOperator = marker + 1 == text.size() && isOneOf(text.back(), "+=|");
  return marker < text.size() && !isOperator && endsWord(text.substr(0, marker));
}

// Whether the text starts with the end of an English contraction, as `s fast` does in `it's fast`.
bool startsWithSuffix(std::string_view text) {
  constexpr std::string_view kSuffixes[] = {"s", "d", "ed", "ing", "ll", "re", "ve"};
  const std::string_view word = takeWhile(text, isAlphanumeric);
  const bool isWholeWord = text.empty() || (text[0] != '\'' && (text[0] & 0x80) == 0);
  return isWholeWord &&
         std::find(std::begin(kSuffixes), std::end(kSuffixes), word) != std::end(kSuffixes);
}

}  // namespace
}  // namespace cmarkly

using namespace cmarkly;

bool cmarkly_is_apostrophe(const cmark_chunk* text, bufsize_t at) {
  const auto offset = static_cast<std::size_t>(at);
  const std::size_t reach = std::min(offset, kReach);
  const std::string_view before = view(*text).substr(offset - reach, reach);
  if (before.empty() || isWhitespace(before.back()) || isOneOf(before.back(), "([{")) return false;
  if (endsSpan(before)) return true;
  return before.back() != '=' && startsWithSuffix(view(*text).substr(offset + 1, kReach));
}
