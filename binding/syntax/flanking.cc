// Where a delimiter may open or close although punctuation is inside it and a letter outside:
// beside Chinese, Japanese and Korean, which have no spaces, and for the spans that ask for it.

#include <utf8.h>

#include "base/text/utf8.h"
#include "syntax/spans.h"
#include "unicode_tables.h"

namespace cmarkly {
namespace {

// Those that choose a form of the character before them, other than its emoji form.
bool isVariationSelector(std::int32_t point) { return point >= 0xFE00 && point <= 0xFE0E; }

bool isCjk(std::int32_t point) {
  return point >= 0x80 && kCjk.contains(static_cast<char32_t>(point));
}

// Gives a line feed at the start of the text.
std::int32_t characterBefore(const Chunk& text, bufsize_t end) {
  bufsize_t start = end - 1;
  while (start > 0 && isContinuationByte(text.data[start])) start--;
  std::int32_t point = '\n';
  if (start >= 0) cmark_utf8proc_iterate(text.data + start, end - start, &point);
  return point;
}

}  // namespace

SyntaxList cjkFriendlySyntax() {
  return {variantSyntax(Flag::CjkFriendlyEmphasis, CMARKLY_CJK_FRIENDLY)};
}

}  // namespace cmarkly

using namespace cmarkly;

void cmarkly_relax_flanking(const cmarkly_grammar* grammar, const cmark_chunk* text,
                            bufsize_t start, int32_t* before, int32_t after, bool* left,
                            bool* right) {
  const bool spaceAfter = cmark_utf8proc_is_space(after) != 0;
  if (opensBeforePunctuation(grammar, static_cast<char>(text->data[start]))) *left = !spaceAfter;
  if ((grammar->variants & CMARKLY_CJK_FRIENDLY) == 0) return;

  const bool spaceBefore = cmark_utf8proc_is_space(*before) != 0;
  constexpr std::int32_t kIdeographicSelectors[] = {0xE0100, 0xE01EF};
  bool isBesideCjk = *before >= kIdeographicSelectors[0] && *before <= kIdeographicSelectors[1];
  if (isVariationSelector(*before) && start >= 3 && characterBefore(*text, start) == *before) {
    constexpr std::int32_t kFullWidthForm = 0xFE01;
    const std::int32_t base = characterBefore(*text, start - 3);
    const bool isQuote = base == 0x2018 || base == 0x2019 || base == 0x201C || base == 0x201D;
    isBesideCjk = isQuote && *before == kFullWidthForm;
    *before = base;
    if (cmarkly_is_punctuation(grammar, base)) {
      *left = !spaceAfter;
      *right = spaceAfter || cmarkly_is_punctuation(grammar, after);
    }
  }
  if (isBesideCjk || isCjk(*before) || isCjk(after)) {
    *left = !spaceAfter;
    *right = !spaceBefore;
  }
}
