#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace cmarkly {

// A set of ASCII bytes, in the two forms that the vector routines search with.
class ByteSet {
 public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view members) {
    for (const char member : members) add(static_cast<std::uint8_t>(member));
  }

  constexpr void add(std::uint8_t byte) {
    if (contains(byte)) return;
    rows_[byte & 15U] |= static_cast<std::uint8_t>(1U << (byte >> 4U));
    members_[size_++] = byte;
  }

  constexpr bool contains(std::uint8_t byte) const {
    return ((rows_[byte & 15U] >> (byte >> 4U)) & 1U) != 0;
  }

  // For each low nibble, a bit for each high nibble that makes a member with it.
  const std::uint8_t* rows() const { return rows_.data(); }
  const std::uint8_t* begin() const { return members_.data(); }
  const std::uint8_t* end() const { return members_.data() + size_; }

 private:
  std::array<std::uint8_t, 16> rows_{};
  std::array<std::uint8_t, 128> members_{};
  std::size_t size_ = 0;
};

}  // namespace cmarkly
