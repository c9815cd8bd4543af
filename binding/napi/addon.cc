// The addon's exports; lib/native.ts has their types. It keeps no state per environment, so any
// number of worker threads may load it.

#include "cmark-gfm_version.h"
#include "napi/batch_job.h"
#include "napi/values.h"
#include "pipeline/render.h"
#include "vector/routines.h"

namespace cmarkly {
namespace {

// Runs `work(settings, arena)` for a call whose settings follow its first argument.
template <typename Work>
Napi::Value withArena(const Napi::CallbackInfo& call, Work work) {
  const auto run = [&]() -> Napi::Value {
    const PackedSettings packed(call, 1);
    const Settings settings(packed.flags, packed.values);
    const ArenaLease arena(settings.maxMemoryBytes());
    return work(settings, *arena);
  };
  return attempt(run, [&call](const Failure& failure) { return toValue(call.Env(), failure); });
}

Napi::Value render(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const auto html = renderHtml(InputValue(call[0]).load(settings, arena), settings, arena);
    return toValue(call.Env(), toJsText(html, arena.utf16));
  });
}

Napi::Value renderToBuffer(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const auto html = renderHtml(InputValue(call[0]).load(settings, arena), settings, arena);
    return Napi::Buffer<char>::Copy(call.Env(), html.data(), html.size());
  });
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("render", Napi::Function::New<render>(env));
  exports.Set("renderToBuffer", Napi::Function::New<renderToBuffer>(env));
  exports.Set("renderAsync", Napi::Function::New<renderAsync>(env));
  exports.Set("cmarkGfmVersion", CMARK_GFM_VERSION_STRING);
  exports.Set("vectorLevel", kFastest.name);
  return exports;
}

}  // namespace

NODE_API_MODULE(cmarkly, initialize)

}  // namespace cmarkly
