// Steps through valid UTF-8 a character at a time, without decoding it.

#pragma once

#include <string_view>

#include "base/text/utf8.h"

namespace cmarkly {

// `text` is not empty.
inline std::string_view firstCharacter(std::string_view text) {
  std::size_t size = 1;
  while (size < text.size() && isContinuationByte(static_cast<std::uint8_t>(text[size]))) size++;
  return text.substr(0, size);
}

// A C0 control other than a tab or a line feed, or DEL.
constexpr bool isControl(char c) {
  return (static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n') || c == '\x7F';
}

struct Replacement {
  std::string_view character;
  std::string_view markup;
};

// The character itself if the table does not have it.
template <std::size_t Size>
std::string_view replaced(std::string_view character, const Replacement (&table)[Size]) {
  for (const Replacement& row : table) {
    if (row.character[0] == character[0] && row.character == character) return row.markup;
  }
  return character;
}

}  // namespace cmarkly
