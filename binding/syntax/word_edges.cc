// Tells the letters of a word from what stands around it, so that `@josé` is not read as `@jos`.

#include "syntax/word_edges.h"

#include <utf8.h>

#include <algorithm>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "render/html/sanitizer/entities.h"
#include "shared_constants.h"
#include "tree/text.h"
#include "unicode_tables.h"

namespace cmarkly {
namespace {

// No entity is longer, with its `&` and its `;`.
constexpr std::size_t kLongestEntity = 33;

Character decodeFirst(std::string_view text) {
  if (text.empty()) return {0, 0};
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  if (bytes[0] < 0x80) return {bytes[0], 1};
  std::int32_t point = 0;
  const int size = cmark_utf8proc_iterate(bytes, static_cast<bufsize_t>(text.size()), &point);
  return size > 0 ? Character{static_cast<char32_t>(point), static_cast<std::size_t>(size)}
                  : Character{0, 1};
}

bool isLetterOrDigit(char32_t point) {
  if (point < 0x80) return isAlphanumeric(static_cast<char>(point));
  return kLettersAndDigits.contains(point);
}

bool isMark(char32_t point) { return point >= 0x80 && kMarks.contains(point); }

bool isSpacedLetter(char32_t point) {
  return isLetterOrDigit(point) && (point < 0x80 || !kUnspacedScripts.contains(point));
}

// The entity that the text starts with, as the first character that it stands for.
Character entityAtStart(std::string_view text, cmark_mem* mem) {
  if (!startsWith(text, "&")) return {0, 0};
  std::string_view rest = text.substr(1, kLongestEntity - 1);
  const std::size_t nameSize =
      takeWhile(rest, [](char c) { return isAlphanumeric(c) || c == '#'; }).size();
  if (!startsWith(rest, ";")) return {0, 0};
  const std::string_view written = text.substr(0, nameSize + 2);
  Scratch scratch(regionOf(mem));
  const std::string_view decoded = decodeEntities(written, TextContext::Content, scratch);
  return decoded == written ? Character{0, 0}
                            : Character{decodeFirst(decoded).point, written.size()};
}

// Removes the last character or entity from a text that is not empty, and returns it.
char32_t takeLast(std::string_view& text, cmark_mem* mem) {
  std::size_t start = text.size() - 1;
  if (text.back() == ';') {
    const std::string_view end = text.substr(text.size() - std::min(text.size(), kLongestEntity));
    const std::string_view written = end.substr(std::min(end.rfind('&'), end.size() - 1));
    if (const Character entity = entityAtStart(written, mem); entity.size == written.size()) {
      text.remove_suffix(entity.size);
      return entity.point;
    }
  }
  while (start > 0 && isContinuationByte(static_cast<std::uint8_t>(text[start]))) start--;
  const char32_t point = decodeFirst(text.substr(start)).point;
  text = text.substr(0, start);
  return point;
}

}  // namespace

Character characterAt(const TextRun& run, std::size_t at) {
  return decodeFirst(view(run.text).substr(std::min(at, view(run.text).size())));
}

std::size_t entitySizeAt(const TextRun& run, std::size_t at) {
  return entityAtStart(view(run.text).substr(at), run.mem).size;
}

bool joinsWordAt(const TextRun& run, std::size_t at) {
  const std::string_view rest = view(run.text).substr(at);
  Character next = entityAtStart(rest, run.mem);
  if (next.size == 0) next = decodeFirst(rest.empty() ? run.textAfter : rest);
  return isSpacedLetter(next.point) || isMark(next.point);
}

// Marks go with the character before them, which may be a letter or, as in `❤️`, a symbol.
bool joinsWordBefore(const TextRun& run, std::size_t at) {
  constexpr int kMostMarks = 4;
  std::string_view text = view(run.text).substr(0, at);
  std::string_view earlier = run.textBefore;
  for (int marks = 0; marks <= kMostMarks; marks++) {
    if (text.empty()) std::swap(text, earlier);
    if (text.empty()) return false;
    const char32_t point = takeLast(text, run.mem);
    if (!isMark(point)) return isSpacedLetter(point);
  }
  return true;
}

std::size_t endOfUnicodeName(const TextRun& run, std::size_t start) {
  // Persian and the Indic scripts have these inside words.
  constexpr char32_t kZeroWidthNonJoiner = 0x200C;
  constexpr char32_t kZeroWidthJoiner = 0x200D;
  std::size_t end = start;
  // The separator that was read last, if no letter has followed it yet.
  char32_t separator = 0;
  for (std::size_t at = start, count = 1;; count++) {
    const auto [point, size] = characterAt(run, at);
    const bool continues = at > start && separator == 0;
    at += size;
    if (isLetterOrDigit(point) || (continues && isMark(point))) {
      if (count > kLongestId) return start;
      end = at;
      separator = 0;
      continue;
    }
    const bool isSeparator = point == '.' || point == '_' || point == '-' ||
                             point == kZeroWidthNonJoiner || point == kZeroWidthJoiner;
    const bool isAllowed = continues || (separator == '-' && point == '-');
    if (!isSeparator || !isAllowed || count > kLongestId + 1) return end;
    separator = point;
  }
}

}  // namespace cmarkly
