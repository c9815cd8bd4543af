#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/vector/byte_set.h"

namespace cmarkly {

// The loops that touch every byte, for one instruction set. Each may read past the end of its input
// and write past the end of its output, by less than `kPadding`. A search returns `size` for none.
struct Routines {
  using Search = std::size_t (*)(const std::uint8_t* data, std::size_t size);
  using SetSearch = std::size_t (*)(const ByteSet& set, const std::uint8_t* data, std::size_t size);

  const char* name;
  SetSearch findInSet;
  // Also stops where an autolink could be: at a `w` three bytes before a `.`, and at `:/`.
  SetSearch findInSetOrAutolink;
  // Also stops at a `-` before a digit, and where seven lower-case hexadecimal digits could start.
  SetSearch findInSetOrNumber;
  Search findLineEnd;
  // Writes the offset of each LF and CR, and returns their count. `size` fits an offset.
  std::size_t (*listLineEnds)(const std::uint8_t* data, std::size_t size, std::uint16_t* ends);
  Search findNonAscii;
  // The first byte that cannot stand in an `href` as it is.
  Search findUrlEscape;
  // These return the end of what they wrote, which is at most 6, 3 and 1 units for each one read.
  std::uint8_t* (*escapeHtml)(const std::uint8_t* data, std::size_t size, std::uint8_t* out);
  // NUL and lone surrogates become U+FFFD.
  std::uint8_t* (*utf16ToUtf8)(const char16_t* data, std::size_t size, std::uint8_t* out);
  // The input must be valid.
  char16_t* (*utf8ToUtf16)(const std::uint8_t* data, std::size_t size, char16_t* out);
};

// Every set that this CPU can run, from the scalar one to the fastest.
std::vector<Routines> availableRoutines();

extern const Routines kFastest;
// Of these, the three that convert text touch no padding.
extern const Routines kScalarRoutines;

}  // namespace cmarkly
