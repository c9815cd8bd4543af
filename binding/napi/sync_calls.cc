#include <algorithm>

#include "napi/calls.h"
#include "napi/host.h"
#include "napi/values.h"
#include "pipeline/render.h"
#include "render/html/ids/slug.h"
#include "syntax/emoji.h"

namespace cmarkly {
namespace {

template <typename Work>
Napi::Value withArena(const Napi::CallbackInfo& call, Work work) {
  const auto run = [&]() -> Napi::Value {
    const OwnedSettings owned = readSettings(call);
    const Settings settings = owned.view();
    const ArenaLease arena(settings.maxMemoryBytes());
    return work(settings, *arena);
  };
  try {
    return attempt(run, [&call](const Failure& failure) { return toValue(call.Env(), failure); });
  } catch (const Interrupted&) {
    return {};
  }
}

std::string_view renderInput(const Napi::CallbackInfo& call, Format format,
                             const Settings& settings, Arena& arena) {
  if (const auto text = InputValue::ifText(call[0]))
    return renderText(text->load(settings, arena), format, settings, arena);
  return renderTree(readTree(call[0], arena), format, settings, arena);
}

}  // namespace

Napi::Value render(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const auto format = static_cast<Format>(call[kOwnArgument].As<Napi::Number>().Uint32Value());
    return toValue(call.Env(), toJsText(renderInput(call, format, settings, arena), arena.utf16));
  });
}

Napi::Value renderToBuffer(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    return newBuffer(call.Env(), renderInput(call, Format::Html, settings, arena));
  });
}

Napi::Value draft(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const std::string_view html = renderInput(call, Format::Html, settings, arena);
    const JsText text = toJsText(html, arena.utf16);
    const bool hasTrailer = !html.empty() && html.back() == '\0';
    return hasTrailer ? toPieces(call.Env(), text) : toValue(call.Env(), text);
  });
}

Napi::Value refill(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const auto html = refillHoles(InputValue(call[0]).copyTo(arena.utf16), settings, arena);
    return toValue(call.Env(), toJsText(html, arena.utf16));
  });
}

Napi::Value parse(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const Records records =
        parseToRecords(InputValue(call[0]).load(settings, arena), settings, arena);
    const Napi::Value pool = toValue(call.Env(), records.pool);
    const WordArray scratch = readWords(call[kOwnArgument]);
    if (records.wordCount >= scratch.size) {
      return wordsAndText(call.Env(), records.words, records.wordCount, pool);
    }
    std::copy_n(records.words, records.wordCount, scratch.data);
    scratch.data[scratch.size - 1] = static_cast<std::int32_t>(records.wordCount);
    return pool;
  });
}

Napi::Value slug(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    Text result(arena.persistent);
    appendSlug(InputValue(call[0]).load(settings, arena).text(), settings, result);
    return Napi::String::New(call.Env(), result.data(), result.size());
  });
}

Napi::Value emoji(const Napi::CallbackInfo& call) {
  return Napi::String::New(call.Env(),
                           std::string(findEmoji(call[0].As<Napi::String>().Utf8Value())));
}

}  // namespace cmarkly
