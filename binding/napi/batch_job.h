#pragma once

#include <napi.h>

namespace cmarkly {

// Copies an array of inputs, renders them in one job on libuv's pool, and promises the results.
Napi::Value renderAsync(const Napi::CallbackInfo& call);

}  // namespace cmarkly
