// The call in progress. An instance serves one at a time.
// lib/engine/wasm/instance.ts is the other side.

#pragma once

#include "base/text/source.h"
#include "pipeline/call.h"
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
using Slot = WasmSlot;

enum class InputKind : std::uint8_t { String, Bytes, Tree };

// It lives outside the stack, since a failure leaves the stack without running a destructor.
struct Work {
  explicit Work(Call& call) : call(call), arena(call.settings.maxMemoryBytes()) {}

  Call& call;
  ArenaLease arena;
  InputKind inputKind = InputKind::String;
  std::size_t focus = 0;
  std::size_t treeSize = 0;
};

Work& currentWork();

// Followed by padding.
std::string_view readText(Slot slot);

// The input, as its kind says.
Source readSource();
TreeInput readTree();

// These must stay where they are until the call ends.
void returnText(std::string_view utf8);
void returnText(std::u16string_view utf16);
void returnWords(ListView<std::int32_t> words);

}  // namespace cmarkly
