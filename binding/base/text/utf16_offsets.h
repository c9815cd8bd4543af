#pragma once

#include <cstring>
#include <string_view>

#include "base/memory/region.h"

namespace cmarkly {

// Turns byte offsets into valid UTF-8, which is followed by padding, into UTF-16 offsets.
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

  // One for a byte that starts a character, and two if that is an astral one.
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
