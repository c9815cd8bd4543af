#pragma once

#include <cstring>
#include <string_view>

#include "base/memory/region.h"

namespace cmarkly {

// Converts a byte offset in a text to the UTF-16 offset that JavaScript uses, in constant time. A
// table has the number of units before each eight-byte word, and the rest is counted within the
// word. The text must be valid UTF-8, followed by padding.
class Utf16Offsets {
 public:
  Utf16Offsets(std::string_view text, Region& region);

  bool isAscii() const { return unitsBefore_ == nullptr; }

  std::int32_t at(std::size_t offset) const {
    if (isAscii()) return static_cast<std::int32_t>(offset);
    const std::size_t word = offset / kWordSize;
    const std::uint64_t bytesBefore = (std::uint64_t{1} << (offset % kWordSize * 8)) - 1;
    return unitsBefore_[word] + sumBytes(unitsPerByte(word) & bytesBefore);
  }

 private:
  static constexpr std::size_t kWordSize = 8;
  static constexpr std::uint64_t kOnes = 0x0101010101010101;

  // Gives each byte of the word the number of UTF-16 units that it starts: 0 for a continuation
  // byte, 2 for the first byte of a character above U+FFFF, and 1 for any other.
  std::uint64_t unitsPerByte(std::size_t word) const {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text_ + word * kWordSize, kWordSize);
    const std::uint64_t starts = (~bytes >> 7U) | (bytes >> 6U);
    const std::uint64_t astral = (bytes >> 7U) & (bytes >> 6U) & (bytes >> 5U) & (bytes >> 4U);
    return (starts & kOnes) + (astral & kOnes);
  }
  static std::int32_t sumBytes(std::uint64_t bytes) {
    return static_cast<std::int32_t>((bytes * kOnes) >> 56U);
  }

  const char* text_;
  std::int32_t* unitsBefore_ = nullptr;
};

}  // namespace cmarkly
