#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/flag_set.h"

namespace cmarkly {

// A call's options, as lib/ checked and packed them. It views `values` and does not own them.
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

// Settings as they cross from JavaScript.
struct OwnedSettings {
  FlagSet flags;
  std::string values;

  Settings view() const { return Settings(flags, values); }
};

}  // namespace cmarkly
