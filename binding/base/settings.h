#pragma once

#include <cstdint>

#include "setting_names.h"
#include "setting_values.h"

namespace cmarkly {

// The options that are on or off, as one bit for each `Flag`.
class FlagSet {
 public:
  constexpr FlagSet() = default;
  constexpr FlagSet(std::uint64_t low, std::uint64_t high) : halves_{low, high} {}

  // Makes the set from the four 32-bit words that JavaScript passes, the lowest word first.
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

// A call's options, as lib/options/ has checked them, and nothing else. What a call asks for beyond
// its options, and what it has to remember, is in its `CallContext`.
class Settings {
 public:
  explicit Settings(FlagSet flags = {}) : flags_(flags) {}

  FlagSet flags() const { return flags_; }
  void setFlags(FlagSet flags) { flags_ = flags; }
  bool has(Flag flag) const { return flags_.has(flag); }

  std::uint64_t maxInputBytes() const { return values.maxInputBytes.value_or(kMaxInputBytes); }
  std::uint64_t maxMemoryBytes() const { return values.maxMemoryBytes.value_or(kMaxMemoryBytes); }
  std::uint64_t maxDepth() const { return values.maxDepth.value_or(kMaxDepth); }
  std::uint64_t maxOutputBytes(std::uint64_t inputBytes) const {
    return values.maxOutputBytes.value_or(kBaseOutputBytes + kOutputBytesPerInputByte * inputBytes);
  }

  // Declared in lib/schema/settings.ts and by each syntax. A string is followed by padding, and
  // lasts for the call.
  message::Values values;

 private:
  FlagSet flags_;
};

}  // namespace cmarkly
