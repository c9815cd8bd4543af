// The addon's entry point, which lists its functions.
// Environments share no JavaScript value, so any number of worker threads may load the addon.

#include "base/vector/routines.h"
#include "cmark-gfm_version.h"
#include "napi/calls.h"
#include "napi/host.h"

namespace cmarkly {
namespace {

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("setHost", Napi::Function::New<setHost>(env));
  exports.Set("render", Napi::Function::New<render>(env));
  exports.Set("renderToBuffer", Napi::Function::New<renderToBuffer>(env));
  exports.Set("renderWithReport", Napi::Function::New<renderWithReport>(env));
  exports.Set("refill", Napi::Function::New<refill>(env));
  exports.Set("renderAsync", Napi::Function::New<renderAsync>(env));
  exports.Set("parse", Napi::Function::New<parse>(env));
  exports.Set("parseAsync", Napi::Function::New<parseAsync>(env));
  exports.Set("slug", Napi::Function::New<slug>(env));
  exports.Set("emoji", Napi::Function::New<emoji>(env));
  exports.Set("cmarkGfmVersion", CMARK_GFM_VERSION_STRING);
  exports.Set("vectorLevel", kFastest.name);
  return exports;
}

}  // namespace

NODE_API_MODULE(cmarkly, initialize)

}  // namespace cmarkly
