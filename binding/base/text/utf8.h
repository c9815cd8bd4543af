#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace cmarkly {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";

constexpr bool isContinuationByte(std::uint8_t byte) { return (byte & 0xC0U) == 0x80; }

// How many bytes from the start are whole, well-formed characters. `data` is followed by padding.
std::size_t validUtf8Prefix(const std::uint8_t* data, std::size_t size);

// The bytes of the first character of `text`, which must be valid and not empty.
inline std::string_view firstCharacter(std::string_view text) {
  std::size_t size = 1;
  while (size < text.size() && isContinuationByte(static_cast<std::uint8_t>(text[size]))) size++;
  return text.substr(0, size);
}

}  // namespace cmarkly
