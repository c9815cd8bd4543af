// The addon's functions. lib/engine/ has their types, and says what they do.

#pragma once

#include <napi.h>

namespace cmarkly {

Napi::Value render(const Napi::CallbackInfo& call);
Napi::Value renderToBuffer(const Napi::CallbackInfo& call);
Napi::Value draft(const Napi::CallbackInfo& call);
Napi::Value refill(const Napi::CallbackInfo& call);
Napi::Value parse(const Napi::CallbackInfo& call);
Napi::Value slug(const Napi::CallbackInfo& call);
Napi::Value emoji(const Napi::CallbackInfo& call);

Napi::Value renderAsync(const Napi::CallbackInfo& call);
Napi::Value parseAsync(const Napi::CallbackInfo& call);

}  // namespace cmarkly
