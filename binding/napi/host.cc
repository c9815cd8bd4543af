// Calls the three functions that JavaScript has given the addon for large allocations.

#include "napi/host.h"

#include <algorithm>
#include <string_view>

#include "base/failure.h"

namespace cmarkly {
namespace {

// A process that lacks this much is lost anyway, and asking would slow every small call.
constexpr std::size_t kNegligibleBytes = std::size_t{1} << 20U;

struct Host {
  Napi::FunctionReference fitsHeap;
  Napi::FunctionReference allocateBytes;
  Napi::FunctionReference allocateWords;
};

Napi::Value ask(Napi::Env env, Napi::FunctionReference Host::*function, std::size_t size) {
  const Host* host = env.GetInstanceData<Host>();
  if (host == nullptr) throw Napi::TypeError::New(env, "Expected setHost to have been called");
  napi_value argument = Napi::Number::New(env, static_cast<double>(size));
  napi_value result = nullptr;
  const napi_status status =
      napi_call_function(env, env.Undefined(), (host->*function).Value(), 1, &argument, &result);
  if (status != napi_ok) throw Interrupted{};
  return {env, result};
}

template <typename Item>
Napi::Value filled(Napi::Value array, const Item* items, std::size_t count) {
  void* data = nullptr;
  std::size_t length = 0;
  const napi_status status =
      napi_get_typedarray_info(array.Env(), array, nullptr, &length, &data, nullptr, nullptr);
  if (status != napi_ok || length != count) throw Failure{FailureKind::OutOfMemory};
  std::copy_n(items, count, static_cast<Item*>(data));
  return array;
}

}  // namespace

Napi::Value setHost(const Napi::CallbackInfo& call) {
  const auto keep = [&call](std::size_t index) {
    return Napi::Persistent(call[index].As<Napi::Function>());
  };
  // A second call changes nothing, since replacing the instance data would leak the first `Host`.
  if (call.Env().GetInstanceData<Host>() == nullptr) {
    call.Env().SetInstanceData(new Host{keep(0), keep(1), keep(2)});
  }
  return call.Env().Undefined();
}

void requireHeap(Napi::Env env, std::size_t bytes) {
  if (bytes < kNegligibleBytes || ask(env, &Host::fitsHeap, bytes).As<Napi::Boolean>()) return;
  throw Failure{FailureKind::OutOfMemory, bytes, "heap"};
}

Napi::Value newBuffer(Napi::Env env, std::string_view bytes) {
  // JavaScript allocates even a small buffer, because Node-API is slower at that.
  return filled(ask(env, &Host::allocateBytes, bytes.size()),
                reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
}

Napi::Value newInt32Array(Napi::Env env, const std::int32_t* words, std::size_t count) {
  return filled(ask(env, &Host::allocateWords, count), words, count);
}

}  // namespace cmarkly
