#include "napi/calls.h"
#include "napi/job.h"
#include "napi/values.h"
#include "pipeline/background.h"

namespace cmarkly {
namespace {

StoredText copyInput(Napi::Value value, const Settings& settings, TextStore& texts) {
  const InputValue input(value);
  const auto copy = [&]() -> StoredText {
    checkInputLength(input.length(), settings);
    if (!input.isString()) return texts.add(input.bytes());
    const TextStore::Place place = texts.add(input.length(), true);
    input.copyTo(static_cast<char16_t*>(texts.data(place)));
    return place;
  };
  return attempt(copy, [](const Failure& failure) { return failure; });
}

Napi::Value fetch(Napi::Env env, const StoredText& text, const TextStore& texts) {
  const auto* place = std::get_if<TextStore::Place>(&text);
  return place != nullptr ? toValue(env, texts.text(*place))
                          : toValue(env, std::get<Failure>(text));
}

Napi::Value finishBatch(Napi::Env env, const BatchWork& batch) {
  Napi::Array results = Napi::Array::New(env, batch.documents.size());
  std::uint32_t index = 0;
  for (const StoredText& html : batch.documents)
    results.Set(index++, fetch(env, html, batch.texts));
  return results;
}

Napi::Value finishParse(Napi::Env env, const ParseWork& work) {
  if (const auto* failure = std::get_if<Failure>(&work.text)) return toValue(env, *failure);
  return wordsAndText(env, work.words.data(), work.words.size(), fetch(env, work.text, work.texts));
}

}  // namespace

Napi::Value renderAsync(const Napi::CallbackInfo& call) {
  const auto inputs = call[0].As<Napi::Array>();
  BatchWork batch{readSettings(call), {}, {}};
  const Settings settings = batch.settings.view();
  for (std::uint32_t index = 0, count = inputs.Length(); index < count; index++) {
    batch.documents.push_back(copyInput(inputs.Get(index), settings, batch.texts));
  }
  return Job<BatchWork, finishBatch>::start(call.Env(), std::move(batch));
}

Napi::Value parseAsync(const Napi::CallbackInfo& call) {
  ParseWork work{readSettings(call), {}, {}, {}};
  work.text = copyInput(call[0], work.settings.view(), work.texts);
  return Job<ParseWork, finishParse>::start(call.Env(), std::move(work));
}

}  // namespace cmarkly
