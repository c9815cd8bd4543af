// Splits raw HTML as a browser does. Every view is a part of the text that was given.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/text/ascii.h"

namespace cmarkly {

constexpr bool isHtmlSpace(char c) { return isWhitespace(c) || c == '\f'; }

// Removes a word from the start of a list such as that of `class`. It is empty after the last.
inline std::string_view takeWord(std::string_view& words) {
  takeWhile(words, isHtmlSpace);
  return takeWhile(words, [](char c) { return !isHtmlSpace(c); });
}

struct Token {
  // `kComment` also stands for declarations and processing instructions. `kOpenComment` is a
  // comment that does not end in this text. `kShown` is a tag that `ScriptRule` has decided to show
  // as text.
  enum Kind : std::uint8_t { kText, kStartTag, kEndTag, kComment, kOpenComment, kShown };

  // `name` must be in lower case.
  bool isNamed(std::string_view name) const { return isAnyCaseOf(text, name); }

  Kind kind;
  // The text, or the name of the tag.
  std::string_view text;
  // What follows the name of a tag.
  std::string_view attributes;
};

struct Attribute {
  std::string_view name;
  // Without quotes. Its character references are not decoded.
  std::string_view value;
  // The value with its quotes.
  std::string_view written;
};

// Removes a token from the start of `html`, which is not empty. A tag that never ends is text.
Token takeToken(std::string_view& html);

// Removes an attribute from the start of `tag`. After the last, `tag` is empty or starts with `>`.
std::optional<Attribute> takeAttribute(std::string_view& tag);

// Removes a value from the start of `tag`, which follows an attribute's `=`. The result has no
// name.
Attribute takeAttributeValue(std::string_view& tag);

// Whether `html` starts with `opening`, such as `<a` or `</script`, and the name ends there.
bool startsWithTag(std::string_view html, std::string_view opening);

// Kinds of content in which tags do not count, until the content's own end.
enum class Opaque : std::uint8_t { None, Comment, Script, Style };

// The opaque content that a start tag begins, which is `None` for all but `script` and `style`.
Opaque contentAfter(const Token& startTag);

// Removes the content from the start of `html`, and returns whether it ended there.
bool skipOpaque(std::string_view& html, Opaque content);

// Whether the element shows its text as code, so that `:smile:`, `#1` and `$x$` stay text in it.
bool isCodeElement(std::string_view name);

// Tells whether a link or a code element is open, from the tags that have been passed to it.
class OpenTags {
 public:
  // Any token but a tag is ignored.
  void note(const Token& token);
  // For the text of an inline HTML node, which is one token.
  void note(std::string_view html) {
    if (!html.empty()) note(takeToken(html));
  }

  bool isInLink() const { return links_ > 0; }
  bool isInCode() const { return code_ > 0; }

 private:
  int links_ = 0;
  int code_ = 0;
};

}  // namespace cmarkly
