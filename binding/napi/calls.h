// The addon's functions. lib/engine/ has their types, and says what they do.

#pragma once

#include <napi.h>

namespace cmarkly {

Napi::Value render(const Napi::CallbackInfo& info);
Napi::Value renderToBuffer(const Napi::CallbackInfo& info);
Napi::Value renderWithReport(const Napi::CallbackInfo& info);
Napi::Value refill(const Napi::CallbackInfo& info);
Napi::Value parse(const Napi::CallbackInfo& info);
Napi::Value slug(const Napi::CallbackInfo& info);
Napi::Value emoji(const Napi::CallbackInfo& info);

Napi::Value renderAsync(const Napi::CallbackInfo& info);
Napi::Value parseAsync(const Napi::CallbackInfo& info);

}  // namespace cmarkly
