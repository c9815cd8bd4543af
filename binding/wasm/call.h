// The call in progress. An instance serves one at a time.
// lib/engine/wasm/instance.ts is the other side.

#pragma once

#include "base/text/source.h"
#include "tree/transfer/record_reader.h"

#ifdef __wasm__
#define CMARKLY_EXPORT(name) extern "C" __attribute__((export_name(name)))
#define CMARKLY_IMPORT(name) extern "C" __attribute__((import_module("host"), import_name(name)))
#else
// For clang-tidy, which reads these files as the host's code.
#define CMARKLY_EXPORT(name) extern "C"
#define CMARKLY_IMPORT(name) extern "C"
#endif

namespace cmarkly {

// Where JavaScript puts an argument. Strings come as valid UTF-8.
enum class Slot : std::uint8_t { Values, Text, Records, Pool, Lines, Count };

enum class InputKind : std::uint8_t { String, Bytes, Tree };

// It lives outside the stack, since a failure leaves the stack without running a destructor.
struct Call {
  Call(FlagSet flags, std::string_view values)
      : settings(flags, values), arena(settings.maxMemoryBytes()) {}

  Settings settings;
  ArenaLease arena;
  InputKind inputKind = InputKind::String;
  std::size_t focus = 0;
  std::size_t treeSize = 0;
};

Call& currentCall();

// Followed by padding.
std::string_view readText(Slot slot);

struct WordArray {
  const std::int32_t* data;
  std::size_t size;
};
WordArray readWords(Slot slot);

// The input, as its kind says.
Source readSource();
// In the arena, followed by padding.
std::u16string_view readPool();
TreeInput readTree();

// These must stay where they are until the call ends.
void returnText(std::string_view utf8);
void returnText(std::u16string_view utf16);
void returnWords(const std::int32_t* words, std::size_t count);

}  // namespace cmarkly
