// Makes an id from a heading's text as GitHub does: `Hello, World!` becomes `hello-world`.

#include "render/html/ids/slug.h"

#include <utf8.h>

#include "base/text/ascii.h"
#include "base/vector/scalar_steps.h"
#include "slug_tables.h"

namespace cmarkly {
namespace {

constexpr char32_t kCapitalSigma = 0x3A3;
constexpr char32_t kFinalSigma = 0x3C2;

// Takes the first character off `text`.
char32_t takeCharacter(std::string_view& text) {
  std::int32_t point = 0;
  const int size =
      cmark_utf8proc_iterate(reinterpret_cast<const std::uint8_t*>(text.data()),
                             static_cast<bufsize_t>(std::min<std::size_t>(text.size(), 4)), &point);
  text.remove_prefix(static_cast<std::size_t>(std::max(size, 1)));
  return static_cast<char32_t>(point);
}

bool startsWithCased(std::string_view text) {
  while (!text.empty()) {
    const char32_t point = takeCharacter(text);
    if (!kCaseIgnorable.contains(point)) return kCased.contains(point);
  }
  return false;
}

void appendIfKept(char32_t point, Text& slug) {
  if (point == ' ') point = '-';
  const bool isKept = point < 0x80
                          ? isAlphanumeric(static_cast<char>(point)) || point == '-' || point == '_'
                          : kSlugCharacters.contains(point);
  if (!isKept) return;
  std::uint8_t bytes[4];
  std::uint8_t* end = bytes;
  putUtf8(point, end);
  slug.append(bytes, end);
}

}  // namespace

bool hasCapital(std::string_view text) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  bool found = false;
  for (auto left = static_cast<bufsize_t>(text.size()); left > 0;) {
    std::int32_t read = 0;
    const int size = cmark_utf8proc_iterate(bytes, left, &read);
    if (size < 0) return false;
    const auto point = static_cast<char32_t>(read);
    expand(kLowerCase, point, [&](char32_t lower) { found = found || lower != point; });
    bytes += size;
    left -= size;
  }
  return found;
}

void appendSlug(std::string_view text, const Settings& settings, Text& slug) {
  const bool keepsCase = settings.has(Flag::KeepIdCase);
  const auto append = [&](char32_t point) {
    if (!settings.has(Flag::FoldIdAccents)) return appendIfKept(point, slug);
    expand(kUnaccented, point, [&slug](char32_t plain) { appendIfKept(plain, slug); });
  };
  // A sigma has a form of its own at the end of a word.
  const bool hasSigma = !keepsCase && text.find("Σ") != text.npos;
  for (bool followsCased = false; !text.empty();) {
    const char32_t point = takeCharacter(text);
    if (keepsCase) {
      append(point);
    } else if (point < 0x80) {
      appendIfKept(static_cast<char32_t>(toLower(static_cast<char>(point))), slug);
    } else if (point == kCapitalSigma && followsCased && !startsWithCased(text)) {
      append(kFinalSigma);
    } else {
      expand(kLowerCase, point, append);
    }
    if (hasSigma && !kCaseIgnorable.contains(point)) followsCased = kCased.contains(point);
  }
}

}  // namespace cmarkly
