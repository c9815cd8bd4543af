#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace cmarkly {

// A set of ASCII bytes to search for. It is stored twice: as a table for instruction sets that can
// shuffle bytes, and as a list for SSE2, which compares with each member in turn.
class ByteSet {
 public:
  constexpr ByteSet() = default;
  constexpr explicit ByteSet(std::string_view members) { add(members); }

  constexpr void add(std::string_view members) {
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

  // Sixteen rows. A byte is a member if row `byte & 15` has bit `byte >> 4` set.
  const std::uint8_t* rows() const { return rows_.data(); }
  const std::uint8_t* begin() const { return members_.data(); }
  const std::uint8_t* end() const { return members_.data() + size_; }

 private:
  std::array<std::uint8_t, 16> rows_{};
  std::array<std::uint8_t, 128> members_{};
  std::size_t size_ = 0;
};

}  // namespace cmarkly
