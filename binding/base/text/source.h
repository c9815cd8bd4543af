#pragma once

#include "base/memory/arena.h"
#include "base/settings.h"
#include "base/text/js_text.h"

namespace cmarkly {

// A document in an arena: valid UTF-8 with no NUL, followed by padding. It has one character for
// each character of the input, a BOM included, so offsets carry over. Parsing writes to it.
struct Source {
  std::uint8_t* data;
  std::size_t size;

  std::string_view text() const { return {reinterpret_cast<const char*>(data), size}; }
};

// Refuses an input that is sure to be too large, before it is copied. A character takes at least as
// many bytes as UTF-16 units, so `length` may count either.
void checkInputLength(std::size_t length, const Settings& settings);

// UTF-16 must be followed by padding.
Source loadSource(const JsText& input, const Settings& settings, Arena& arena);

// For `size` bytes that are already in the arena's source buffer.
Source adoptSource(std::size_t size, bool isValidUtf8, const Settings& settings, Arena& arena);

}  // namespace cmarkly
