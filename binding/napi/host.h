// What the addon has JavaScript do. V8 ends the process when an allocation through Node-API fails,
// but throws when one in JavaScript does. lib/engine/load/addon.ts is the other side.

#pragma once

#include <napi.h>

#include <string_view>

namespace cmarkly {

// A call into JavaScript did not return: the stack is full, or a `vm` timeout or a worker's end is
// terminating the script. No other Node-API call may follow, and `Napi::Error` would abort.
struct Interrupted {};

// Takes the environment's three functions.
Napi::Value setHost(const Napi::CallbackInfo& call);

// These throw `OutOfMemory` or `Interrupted`.
void requireHeap(Napi::Env env, std::size_t bytes);
Napi::Value newBuffer(Napi::Env env, std::string_view bytes);
Napi::Value newInt32Array(Napi::Env env, const std::int32_t* words, std::size_t count);

}  // namespace cmarkly
