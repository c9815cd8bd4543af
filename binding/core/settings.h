#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "setting_names.h"

namespace cmarkly {

constexpr bool hasFlag(std::uint64_t flags, Flag flag) {
  return ((flags >> static_cast<unsigned>(flag)) & 1U) != 0;
}

// A call's options, as lib/ checked and packed them. It views `values` and does not own them.
class Settings {
 public:
  explicit Settings(std::uint64_t flags, std::string_view values = {});

  std::uint64_t flags() const { return flags_; }
  bool has(Flag flag) const { return hasFlag(flags_, flag); }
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

  std::uint64_t flags_;
  std::array<std::string_view, kValueCount> values_;
};

// Settings as they cross from JavaScript.
struct OwnedSettings {
  std::uint64_t flags;
  std::string values;

  Settings view() const { return Settings(flags, values); }
};

}  // namespace cmarkly
