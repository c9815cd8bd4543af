// Conversions between JavaScript's values and the core's.

#pragma once

#include <napi.h>

#include <string>

#include "core/failure.h"
#include "text/source.h"

namespace cmarkly {

// The three arguments that carry a call's settings.
struct PackedSettings {
  PackedSettings(const Napi::CallbackInfo& call, std::size_t firstArgument);

  std::uint64_t flags;
  std::string values;
};

// A string or a Uint8Array.
class InputValue {
 public:
  explicit InputValue(Napi::Value value);

  bool isString() const { return isString_; }
  // In UTF-16 units or in bytes.
  std::size_t length() const { return length_; }
  // Of a string. `units` has room for a terminator too.
  void copyTo(char16_t* units) const;
  // Of an array. They last until JavaScript runs again.
  std::string_view bytes() const { return {static_cast<const char*>(bytes_), length_}; }

  Source load(const Settings& settings, Arena& arena) const;

 private:
  Napi::Value value_;
  std::size_t length_ = 0;
  bool isString_;
  void* bytes_ = nullptr;
};

Napi::Value toValue(Napi::Env env, const JsText& text);
Napi::Value toValue(Napi::Env env, const Failure& failure);

}  // namespace cmarkly
