// Splits raw HTML as a browser does. Every view is a part of the text that was given.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/text/ascii.h"

namespace cmarkly {

constexpr bool isHtmlSpace(char c) { return isWhitespace(c) || c == '\f'; }

struct Token {
  // `kComment` stands for declarations and processing instructions too. `kOpenComment` has no end.
  // `kShown` is markup that `ScriptRule` has made text.
  enum Kind : std::uint8_t { kText, kStartTag, kEndTag, kComment, kOpenComment, kShown };

  // `name` is in lower case.
  bool isNamed(std::string_view name) const {
    return text.size() == name.size() && startsWithAnyCase(text, name);
  }

  Kind kind;
  // The text, or the name of the tag.
  std::string_view text;
  // What follows the name of a tag.
  std::string_view attributes;
};

struct Attribute {
  std::string_view name;
  // Not decoded.
  std::string_view value;
  // The value with its quotes.
  std::string_view written;
};

// Removes a token from the start of `html`, which is not empty. A tag that never ends is text.
Token takeToken(std::string_view& html);

// Removes an attribute from the start of `tag`. After the last, `tag` is empty or starts with `>`.
std::optional<Attribute> takeAttribute(std::string_view& tag);

// Whether `html` starts with `opening`, such as `<a` or `</script`, and the name ends there.
bool startsWithTag(std::string_view html, std::string_view opening);

// Content that is not markup, and what ends it.
enum class Opaque : std::uint8_t { None, Comment, Script, Style };

// What follows the start tag.
Opaque contentAfter(const Token& startTag);

// Removes the content from the start of `html`, and returns whether it ended there.
bool skipOpaque(std::string_view& html, Opaque content);

}  // namespace cmarkly
