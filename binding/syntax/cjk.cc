// For Chinese and Japanese, which put no spaces between words: a bare link ends at their
// punctuation, and a line end between two of their characters is nothing.

#include "syntax/cjk.h"

#include <utf8.h>

#include "base/text/utf8.h"
#include "syntax/syntax.h"
#include "unicode_tables.h"

namespace cmarkly {
namespace {

// 0 if the bytes start no character.
char32_t firstCharacter(const unsigned char* text, std::size_t size) {
  std::int32_t point = 0;
  const int length = cmark_utf8proc_iterate(text, static_cast<bufsize_t>(size), &point);
  return length > 0 ? static_cast<char32_t>(point) : 0;
}

bool isVariationSelector(char32_t point) {
  return (point >= 0xFE00 && point <= 0xFE0E) || (point >= 0xE0100 && point <= 0xE01EF);
}

char32_t lastCharacter(const Chunk& text) {
  for (std::size_t start = view(text).size(); start-- > 0;) {
    if (isContinuationByte(text.data[start])) continue;
    const char32_t point = firstCharacter(text.data + start, view(text).size() - start);
    if (!isVariationSelector(point)) return point;
  }
  return 0;
}

// Quotation marks, the dash and the ellipsis are wide only in a Chinese or Japanese font.
bool isSharedPunctuation(char32_t point) {
  return std::u32string_view(U"\u2014\u2018\u2019\u201C\u201D\u2026").find(point) !=
         std::u32string_view::npos;
}

// Korean has spaces between its words.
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
  // It joins the parts of a foreign name, also in the address of a page about one.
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
  return {variantSyntax(Flag::CjkAutolinks, CMARKLY_CJK_AUTOLINKS), lineBreaks};
}

}  // namespace cmarkly
