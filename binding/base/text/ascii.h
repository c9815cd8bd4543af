// Tests on ASCII characters and strings. Unlike <cctype>, they do not depend on the locale.

#pragma once

#include <algorithm>
#include <string_view>

namespace cmarkly {

constexpr char toLower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }
constexpr bool isLetter(char c) { return toLower(c) >= 'a' && toLower(c) <= 'z'; }
constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr bool isAlphanumeric(char c) { return isLetter(c) || isDigit(c); }
constexpr bool isSpaceOrTab(char c) { return c == ' ' || c == '\t'; }
constexpr bool isWhitespace(char c) { return isSpaceOrTab(c) || c == '\n' || c == '\r'; }

// Whether it is DEL, or a control character below the space other than a tab or a line feed.
constexpr bool isControl(char c) {
  return (static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n') || c == '\x7F';
}

constexpr bool isOneOf(char c, std::string_view set) {
  for (const char member : set) {
    if (c == member) return true;
  }
  return false;
}

constexpr bool startsWith(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

// Ignores the case of `text`. `prefix` must be in lower case.
inline bool startsWithAnyCase(std::string_view text, std::string_view prefix) {
  return text.size() >= prefix.size() &&
         std::equal(prefix.begin(), prefix.end(), text.begin(),
                    [](char lower, char any) { return lower == toLower(any); });
}

inline bool isAnyCaseOf(std::string_view text, std::string_view lowerCase) {
  return text.size() == lowerCase.size() && startsWithAnyCase(text, lowerCase);
}

constexpr bool endsWith(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

constexpr std::string_view trimEnd(std::string_view text) {
  while (!text.empty() && isWhitespace(text.back())) text.remove_suffix(1);
  return text;
}

// Removes the characters that pass the test from the start of `text`, and returns them.
template <typename Test>
std::string_view takeWhile(std::string_view& text, Test test) {
  std::size_t size = 0;
  while (size < text.size() && test(text[size])) size++;
  const std::string_view taken = text.substr(0, size);
  text.remove_prefix(size);
  return taken;
}

}  // namespace cmarkly
