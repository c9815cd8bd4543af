#include "napi/url_hook.h"

#include "base/vector/routines.h"
#include "napi/values.h"

namespace cmarkly {

Chunk UrlHook::rewrite(std::string_view url, UrlKind kind) {
  const Napi::Env env = function_.Env();
  const Napi::HandleScope scope(env);
  checkStringLength(url.size());
  const Napi::Value result = function_.As<Napi::Function>().Call(
      {Napi::String::New(env, url.empty() ? "" : url.data(), url.size()),
       Napi::String::New(env, kind == UrlKind::Link ? "link" : "image")});
  const InputValue text(result);
  char16_t* units = RegionAllocator<char16_t>(persistent_).allocate(text.length() + 1);
  text.copyTo(units);
  Chunk rewritten = allocateChunk(&persistent_.mem, 3 * text.length());
  const std::uint8_t* end = kFastest.utf16ToUtf8(units, text.length(), rewritten.data);
  rewritten.len = static_cast<bufsize_t>(end - rewritten.data);
  return rewritten;
}

}  // namespace cmarkly
