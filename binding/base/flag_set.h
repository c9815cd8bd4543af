#pragma once

#include <cstdint>

#include "setting_names.h"

namespace cmarkly {

// A bit for each `Flag`.
class FlagSet {
 public:
  constexpr FlagSet() = default;
  constexpr FlagSet(std::uint64_t low, std::uint64_t high) : halves_{low, high} {}

  constexpr bool has(Flag flag) const { return (halves_[halfOf(flag)] & bitOf(flag)) != 0; }
  constexpr FlagSet with(Flag flag) const {
    FlagSet result = *this;
    result.halves_[halfOf(flag)] |= bitOf(flag);
    return result;
  }
  constexpr FlagSet without(Flag flag) const {
    FlagSet result = *this;
    result.halves_[halfOf(flag)] &= ~bitOf(flag);
    return result;
  }
  constexpr bool operator!=(const FlagSet& other) const {
    return halves_[0] != other.halves_[0] || halves_[1] != other.halves_[1];
  }

 private:
  static constexpr unsigned halfOf(Flag flag) { return static_cast<unsigned>(flag) / 64; }
  static constexpr std::uint64_t bitOf(Flag flag) {
    return std::uint64_t{1} << (static_cast<unsigned>(flag) % 64);
  }

  std::uint64_t halves_[2] = {};
};

static_assert(kMostFlags == 8 * sizeof(FlagSet));

}  // namespace cmarkly
