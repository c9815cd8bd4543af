#include <algorithm>

#include "napi/calls.h"
#include "napi/values.h"
#include "pipeline/render.h"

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
  return attempt(run, [&call](const Failure& failure) { return toValue(call.Env(), failure); });
}

std::string_view renderValue(Napi::Value value, Format format, const Settings& settings,
                             Arena& arena) {
  if (!value.IsObject() || value.IsTypedArray()) {
    return renderText(InputValue(value).load(settings, arena), format, settings, arena);
  }
  return renderTree(readTree(value, arena), format, settings, arena);
}

}  // namespace

Napi::Value render(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const auto format = static_cast<Format>(call[kOwnArgument].As<Napi::Number>().Uint32Value());
    return toValue(call.Env(),
                   toJsText(renderValue(call[0], format, settings, arena), arena.utf16));
  });
}

Napi::Value renderToBuffer(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const std::string_view html = renderValue(call[0], Format::Html, settings, arena);
    return Napi::Buffer<char>::Copy(call.Env(), html.data(), html.size());
  });
}

Napi::Value renderWithMarks(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    std::bitset<256> types;
    const Words ids = readWords(call[kOwnArgument]);
    std::for_each(ids.data, ids.data + ids.size,
                  [&](auto id) { types.set(static_cast<std::uint8_t>(id)); });
    Marks marks(types, arena.lasting);
    const auto html = renderTree(readTree(call[0], arena), Format::Html, settings, arena, &marks);
    return wordsAndText(call.Env(), marks.words().data(), marks.words().size(),
                        toValue(call.Env(), toJsText(html, arena.utf16)));
  });
}

Napi::Value parse(const Napi::CallbackInfo& call) {
  return withArena(call, [&call](const Settings& settings, Arena& arena) {
    const Records records =
        parseToRecords(InputValue(call[0]).load(settings, arena), settings, arena);
    const Napi::Value pool = toValue(call.Env(), records.pool);
    const Words scratch = readWords(call[kOwnArgument]);
    if (records.wordCount >= scratch.size) {
      return wordsAndText(call.Env(), records.words, records.wordCount, pool);
    }
    std::copy_n(records.words, records.wordCount, scratch.data);
    scratch.data[scratch.size - 1] = static_cast<std::int32_t>(records.wordCount);
    return pool;
  });
}

}  // namespace cmarkly
