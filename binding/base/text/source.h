#pragma once

#include "base/memory/arena.h"
#include "base/settings.h"
#include "base/text/js_text.h"

namespace cmarkly {

// The input, copied into the arena: valid UTF-8 without NUL, followed by padding. It has one
// character for each character of the input, a byte order mark included, so an offset in it can be
// converted to one in the input. The parser overwrites line endings in it.
struct Source {
  std::uint8_t* data;
  std::size_t size;

  std::string_view text() const { return {reinterpret_cast<const char*>(data), size}; }
};

// Refuses an input that is sure to be too large, before it is copied. A character takes at least as
// many bytes as UTF-16 units, so `length` may count either.
void checkInputLength(std::size_t length, const Settings& settings);

// Copies the input into the arena's source buffer. UTF-16 input must be followed by padding.
Source loadSource(const JsText& input, const Settings& settings, Arena& arena);

// Like `loadSource`, for `size` bytes that the caller has put in the source buffer already.
Source adoptSource(std::size_t size, bool isValidUtf8, const Settings& settings, Arena& arena);

}  // namespace cmarkly
