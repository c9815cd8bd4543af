#pragma once

#include <cstdint>

#include "setting_names.h"

namespace cmarkly {

// A bit for each `Flag`.
class FlagSet {
 public:
  constexpr FlagSet() = default;
  constexpr FlagSet(std::uint64_t low, std::uint64_t high) : halves_{low, high} {}

  // From the four words that cross from JavaScript, the lowest first.
  static constexpr FlagSet fromWords(const std::int32_t* words) {
    return {join(words[0], words[1]), join(words[2], words[3])};
  }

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
  static constexpr std::uint64_t join(std::int32_t low, std::int32_t high) {
    return static_cast<std::uint32_t>(low) | std::uint64_t{static_cast<std::uint32_t>(high)} << 32U;
  }
  static constexpr unsigned halfOf(Flag flag) { return static_cast<unsigned>(flag) / 64; }
  static constexpr std::uint64_t bitOf(Flag flag) {
    return std::uint64_t{1} << (static_cast<unsigned>(flag) % 64);
  }

  std::uint64_t halves_[2] = {};
};

static_assert(kMostFlags == 8 * sizeof(FlagSet));

}  // namespace cmarkly
