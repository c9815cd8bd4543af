// Three rules for Chinese and Japanese, which put no spaces between words. A bare link ends at
// their punctuation, a line end between two of their characters is dropped, and emphasis works
// beside their punctuation and Korean's.

#include "syntax/cjk.h"

#include <utf8.h>

#include "base/text/utf8.h"
#include "syntax/spans.h"
#include "syntax/syntax.h"
#include "unicode_tables.h"

namespace cmarkly {
namespace {

// The code point at the start of the bytes, or 0 if they are not valid UTF-8.
char32_t firstCharacter(const unsigned char* text, std::size_t size) {
  std::int32_t point = 0;
  const int length = cmark_utf8proc_iterate(text, static_cast<bufsize_t>(size), &point);
  return length > 0 ? static_cast<char32_t>(point) : 0;
}

// A variation selector chooses a glyph for the character before it. U+FE0F is left out, since it
// makes that character an emoji.
bool isGlyphSelector(char32_t point) { return point >= 0xFE00 && point <= 0xFE0E; }
bool isIdeographSelector(char32_t point) { return point >= 0xE0100 && point <= 0xE01EF; }

// The code point that ends at `end`, or a line feed at the start of the text.
std::int32_t characterBefore(const Chunk& text, bufsize_t end) {
  bufsize_t start = end - 1;
  while (start > 0 && isContinuationByte(text.data[start])) start--;
  std::int32_t point = '\n';
  if (start >= 0) cmark_utf8proc_iterate(text.data + start, end - start, &point);
  return point;
}

bool isCjk(std::int32_t point) {
  return point >= 0x80 && kCjk.contains(static_cast<char32_t>(point));
}

// The last code point that is not a variation selector, or 0.
char32_t lastCharacter(const Chunk& text) {
  for (std::size_t start = view(text).size(); start-- > 0;) {
    if (isContinuationByte(text.data[start])) continue;
    const char32_t point = firstCharacter(text.data + start, view(text).size() - start);
    if (!isGlyphSelector(point) && !isIdeographSelector(point)) return point;
  }
  return 0;
}

// Quotation marks, the dash and the ellipsis are wide only in a Chinese or Japanese font.
bool isSharedPunctuation(char32_t point) {
  return std::u32string_view(U"\u2014\u2018\u2019\u201C\u201D\u2026").find(point) !=
         std::u32string_view::npos;
}

// Korean is left out, because it has spaces between its words.
bool isChineseOrJapanese(char32_t point) {
  return kCjk.contains(point) && !kHangul.contains(point);
}

enum class Side : bool { Before, After };

// The character that shows on one side of a node, or 0 if that is not text.
char32_t characterBeside(const Node* node, Side side) {
  const bool isBefore = side == Side::Before;
  do {
    node = isBefore ? node->prev : node->next;
    while (node != nullptr && node->first_child != nullptr && !is(node, NodeType::Image) &&
           !specOf(typeOf(node)).isNote) {
      node = isBefore ? node->last_child : node->first_child;
    }
    if (node == nullptr) return 0;
  } while (is(node, NodeType::Text) && node->as.literal.len == 0);
  if (!is(node, NodeType::Text) && !is(node, NodeType::Code)) return 0;
  const Chunk& text = node->as.literal;
  return isBefore ? lastCharacter(text) : firstCharacter(text.data, view(text).size());
}

bool joinsLines(const Node* softBreak) {
  const char32_t before = characterBeside(softBreak, Side::Before);
  const char32_t after = characterBeside(softBreak, Side::After);
  if (isChineseOrJapanese(before)) return isChineseOrJapanese(after) || isSharedPunctuation(after);
  return isSharedPunctuation(before) && isChineseOrJapanese(after);
}

void dropSoftBreaks(const ParseContext& context, Node* block) {
  if (context.settings.has(Flag::HardBreaks)) return;
  forEachNode(block, [](Node* parent) {
    for (Node* node = parent->first_child; node != nullptr;) {
      Node* const next = node->next;
      if (is(node, NodeType::SoftBreak) && joinsLines(node)) cmark_node_unlink(node);
      node = next;
    }
  });
}

}  // namespace

bool startsWithWidePunctuation(const unsigned char* text, std::size_t size) {
  constexpr char32_t kIdeographicSpace = 0x3000;
  // This dot joins the parts of a foreign name, so it occurs in the URL of a page about a person.
  constexpr char32_t kKatakanaMiddleDot = 0x30FB;
  const char32_t point = firstCharacter(text, size);
  if (point == kIdeographicSpace || isSharedPunctuation(point)) return true;
  return point != kKatakanaMiddleDot && kCjk.contains(point) &&
         kPunctuationAndSymbols.contains(point);
}

SyntaxList cjkSyntax() {
  Syntax lineBreaks;
  lineBreaks.flag = Flag::CjkLineBreaks;
  lineBreaks.postprocessInlines = dropSoftBreaks;
  return {variantSyntax(Flag::CjkFriendlyEmphasis, CMARKLY_CJK_FRIENDLY),
          variantSyntax(Flag::CjkAutolinks, CMARKLY_CJK_AUTOLINKS), lineBreaks};
}

}  // namespace cmarkly

using namespace cmarkly;

// In CommonMark, a delimiter between punctuation and a letter does not flank the punctuation. This
// lifts that rule beside CJK text, as in `**注意。**次`, and for spans such as `x^-1^`.
void cmarkly_relax_flanking(const cmarkly_grammar* grammar, const cmark_chunk* text,
                            bufsize_t start, int32_t* before, int32_t after, bool* left,
                            bool* right) {
  const bool spaceAfter = cmark_utf8proc_is_space(after) != 0;
  if (opensBeforePunctuation(grammar, static_cast<char>(text->data[start]))) *left = !spaceAfter;
  if ((grammar->variants & CMARKLY_CJK_FRIENDLY) == 0) return;

  const bool spaceBefore = cmark_utf8proc_is_space(*before) != 0;
  const auto previous = static_cast<char32_t>(*before);
  bool isBesideCjk = isIdeographSelector(previous);
  // After a selector, which takes three bytes, the character that it belongs to decides.
  if (isGlyphSelector(previous) && start >= 3 && characterBefore(*text, start) == *before) {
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
