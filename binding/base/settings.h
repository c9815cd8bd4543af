#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "setting_names.h"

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

// A call's options, as lib/options/ checked and packed them: a set of flags, and a string for each
// `Value`. The strings are views of `values`, which must outlive this object.
class Settings {
 public:
  explicit Settings(FlagSet flags, std::string_view values = {});

  FlagSet flags() const { return flags_; }
  bool has(Flag flag) const { return flags_.has(flag); }
  std::string_view text(Value name) const { return values_[static_cast<std::size_t>(name)]; }
  void set(Value name, std::string_view text) { values_[static_cast<std::size_t>(name)] = text; }
  std::uint64_t number(Value name, std::uint64_t fallback) const {
    return text(name).empty() ? fallback : parseNumber(text(name));
  }

  std::uint64_t maxInputBytes() const { return number(Value::MaxInputBytes, kMaxInputBytes); }
  std::uint64_t maxMemoryBytes() const { return number(Value::MaxMemoryBytes, kMaxMemoryBytes); }
  std::uint64_t maxDepth() const { return number(Value::MaxDepth, kMaxDepth); }
  std::uint64_t maxOutputBytes(std::uint64_t inputBytes) const {
    return number(Value::MaxOutputBytes, kBaseOutputBytes + kOutputBytesPerInputByte * inputBytes);
  }

 private:
  static std::uint64_t parseNumber(std::string_view digits);

  FlagSet flags_;
  std::array<std::string_view, kValueCount> values_;
};

// Settings that own their string of values, for a call that outlives its arguments.
struct OwnedSettings {
  FlagSet flags;
  std::string values;

  Settings view() const { return Settings(flags, values); }
};

}  // namespace cmarkly
