// The addon's functions that do their work on the calling thread.

#include <algorithm>

#include "napi/calls.h"
#include "napi/host.h"
#include "napi/values.h"
#include "pipeline/render.h"
#include "render/html/ids/slug.h"
#include "syntax/emoji.h"

namespace cmarkly {
namespace {

// Reads the call, leases an arena for `work(call, arena)`, and turns a failure into a value.
template <typename Work>
Napi::Value withArena(const Napi::CallbackInfo& info, Work work) {
  const auto run = [&]() -> Napi::Value {
    Call call;
    readCall(info, call);
    const ArenaLease arena(call.settings.maxMemoryBytes());
    return work(call, *arena);
  };
  try {
    return attempt(run, [&info](const Failure& failure) { return toValue(info.Env(), failure); });
  } catch (const Interrupted&) {
    return {};
  }
}

Format formatOf(const Napi::CallbackInfo& info) {
  return static_cast<Format>(info[kOwnArgument].As<Napi::Number>().Uint32Value());
}

Result renderInput(Napi::Value input, Format format, const Call& call, Arena& arena) {
  if (const auto text = InputValue::ifText(input))
    return renderText(text->load(call.settings, arena), format, call, arena);
  return renderTree(readTree(input, arena), format, call, arena);
}

// Puts the words in the scratch array if they fit, with their count as its last word.
Napi::Value withWords(Napi::Value text, ListView<std::int32_t> words, Napi::Value scratchArray) {
  const WordArray scratch = readWords(scratchArray);
  if (words.size() >= scratch.size)
    return wordsAndText(text.Env(), words.begin(), words.size(), text);
  std::copy(words.begin(), words.end(), scratch.data);
  scratch.data[scratch.size - 1] = static_cast<std::int32_t>(words.size());
  return text;
}

Napi::Value withMessage(const Result& result, Napi::Value scratchArray, Arena& arena) {
  const Napi::Env env = scratchArray.Env();
  const JsText text = toJsText(result.text, arena.utf16);
  // Without a message, the text is a finished page, which must be one string.
  const Napi::Value value = result.words.empty() ? toValue(env, text) : toLongText(env, text);
  return withWords(value, result.words, scratchArray);
}

}  // namespace

Napi::Value render(const Napi::CallbackInfo& info) {
  return withArena(info, [&info](const Call& call, Arena& arena) {
    const Result result = renderInput(info[0], formatOf(info), call, arena);
    const JsText text = toJsText(result.text, arena.utf16);
    // The peak of memory comes with the string, so the UTF-8 is freed first if it was converted.
    if (std::holds_alternative<std::u16string_view>(text)) arena.output.clear();
    return toValue(info.Env(), text);
  });
}

Napi::Value renderToBuffer(const Napi::CallbackInfo& info) {
  return withArena(info, [&info](const Call& call, Arena& arena) {
    const Result result = renderInput(info[0], Format::Html, call, arena);
    arena.utf16.clear();
    return newBuffer(info.Env(), result.text);
  });
}

Napi::Value renderWithReport(const Napi::CallbackInfo& info) {
  return withArena(info, [&info](const Call& call, Arena& arena) {
    const Result result = renderInput(info[0], formatOf(info), call, arena);
    return withMessage(result, info[kOwnArgument + 1], arena);
  });
}

Napi::Value refill(const Napi::CallbackInfo& info) {
  return withArena(info, [&info](const Call& call, Arena& arena) {
    return withMessage(refill(call, arena), info[kOwnArgument], arena);
  });
}

Napi::Value parse(const Napi::CallbackInfo& info) {
  return withArena(info, [&info](const Call& call, Arena& arena) {
    const Source source = InputValue(info[0]).load(call.settings, arena);
    const Records records = parseToRecords(source, call, arena);
    return withWords(toValue(info.Env(), records.pool), {records.words, records.wordCount},
                     info[kOwnArgument]);
  });
}

Napi::Value slug(const Napi::CallbackInfo& info) {
  return withArena(info, [&info](const Call& call, Arena& arena) {
    Text result(arena.persistent);
    appendSlug(InputValue(info[0]).load(call.settings, arena).text(), call.settings, result);
    return Napi::String::New(info.Env(), result.data(), result.size());
  });
}

Napi::Value emoji(const Napi::CallbackInfo& info) {
  return Napi::String::New(info.Env(),
                           std::string(findEmoji(info[0].As<Napi::String>().Utf8Value())));
}

}  // namespace cmarkly
