// Conversions between JavaScript's values and the core's.

#pragma once

#include <napi.h>

#include <optional>

#include "base/failure.h"
#include "base/text/source.h"
#include "pipeline/call.h"
#include "tree/transfer/record_reader.h"

namespace cmarkly {

// Reads the words and the pool that follow a call's first argument. It may throw a `Failure`.
void readCall(const Napi::CallbackInfo& info, Call& call);

// The first argument after those.
constexpr std::size_t kOwnArgument = 3;

// An Int32Array's elements.
struct WordArray {
  std::int32_t* data;
  std::size_t size;
};
WordArray readWords(Napi::Value value);

// The result views the object's arrays, and the arena.
TreeInput readTree(Napi::Value value, Arena& arena);

// A string or a Uint8Array.
class InputValue {
 public:
  explicit InputValue(Napi::Value value);
  static std::optional<InputValue> ifText(Napi::Value value);

  bool isString() const { return isString_; }
  // In UTF-16 units or in bytes.
  std::size_t length() const { return length_; }
  // Of a string. `units` has room for a terminator too.
  void copyTo(char16_t* units) const;
  // Of an array. They last until JavaScript runs again.
  std::string_view bytes() const { return {static_cast<const char*>(bytes_), length_}; }

  // Of a string. The result views the buffer.
  std::u16string_view copyTo(Buffer& buffer) const;
  Source load(const Settings& settings, Arena& arena) const;

 private:
  InputValue(Napi::Value value, std::size_t length)
      : value_(value), length_(length), isString_(true) {}

  Napi::Value value_;
  std::size_t length_ = 0;
  bool isString_;
  void* bytes_ = nullptr;
};

Napi::Value toValue(Napi::Env env, const JsText& text);
Napi::Value toValue(Napi::Env env, const Failure& failure);
// An array of short strings if V8 would map pages for the whole text, and else one string.
Napi::Value toLongText(Napi::Env env, const JsText& text);

// `{ words, text }`, with a copy of the words.
Napi::Value wordsAndText(Napi::Env env, const std::int32_t* words, std::size_t count,
                         Napi::Value text);

}  // namespace cmarkly
