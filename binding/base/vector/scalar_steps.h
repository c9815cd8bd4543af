// Escapes or converts one character at a time. The scalar routines are loops over these steps, and
// the vector routines use them for rare characters.

#pragma once

#include <cstdint>
#include <cstring>

#include "base/vector/byte_set.h"

namespace cmarkly {

inline constexpr ByteSet kHtmlSpecials("\"&<>");
// These are escaped in a URL, and so are the space, control characters and all beyond ASCII.
inline constexpr ByteSet kUrlSpecials("\"&'<>[\\]^`{|}\x7F");
inline constexpr ByteSet kDigits("0123456789");
inline constexpr ByteSet kHexDigits("0123456789abcdef");

// Writes the entity for a byte of `kHtmlSpecials`, and returns its end. It stores eight bytes.
inline std::uint8_t* putHtmlEntity(std::uint8_t special, std::uint8_t* out) {
  struct Entity {
    char text[7];
    std::uint8_t size;
  };
  static constexpr Entity kEntities[] = {{"&quot;", 6}, {"&amp;", 5}, {"&lt;", 4}, {"&gt;", 4}};
  // The bytes 0x22, 0x26, 0x3C and 0x3E give the indexes 0 to 3.
  const Entity& entity = kEntities[special < '<' ? (special >> 2U) & 1U : (special >> 1U) & 3U];
  std::memcpy(out, &entity, sizeof entity);
  return out + entity.size;
}

inline void putUtf8(char32_t point, std::uint8_t*& out) {
  const auto put = [&out](char32_t byte) { *out++ = static_cast<std::uint8_t>(byte); };
  if (point < 0x80) return put(point);
  if (point < 0x800) {
    put(0xC0U | (point >> 6U));
  } else {
    if (point < 0x10000) {
      put(0xE0U | (point >> 12U));
    } else {
      put(0xF0U | (point >> 18U));
      put(0x80U | ((point >> 12U) & 0x3FU));
    }
    put(0x80U | ((point >> 6U) & 0x3FU));
  }
  put(0x80U | (point & 0x3FU));
}

// Converts one character from UTF-16 to UTF-8, and advances both pointers.
inline void narrowCharacter(const char16_t*& data, const char16_t* end, std::uint8_t*& out) {
  char32_t point = *data++;
  if ((point & 0xFC00U) == 0xD800 && data < end && (*data & 0xFC00U) == 0xDC00) {
    point = 0x10000 + ((point & 0x3FFU) << 10U) + (*data++ & 0x3FFU);
  } else if (point == 0 || (point & 0xF800U) == 0xD800) {
    point = 0xFFFD;
  }
  putUtf8(point, out);
}

// Converts one character from UTF-8 to UTF-16, and advances both pointers. A continuation byte is
// skipped, so `data` may start in the middle of a character that was converted already.
inline void widenCharacter(const std::uint8_t*& data, char16_t*& out) {
  const auto put = [&out](char32_t unit) { *out++ = static_cast<char16_t>(unit); };
  const auto append = [&data](char32_t bits) { return (bits << 6U) | (*data++ & 0x3FU); };
  const char32_t lead = *data++;
  if (lead < 0x80) return put(lead);
  if (lead < 0xC0) return;
  if (lead < 0xE0) return put(append(lead & 0x1FU));
  if (lead < 0xF0) return put(append(append(lead & 0x0FU)));
  const char32_t point = append(append(append(lead & 0x07U))) - 0x10000;
  put(0xD800U | (point >> 10U));
  put(0xDC00U | (point & 0x3FFU));
}

}  // namespace cmarkly
