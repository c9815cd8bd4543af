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
    const TextStore::Entry entry = texts.add(input.length(), true);
    input.copyTo(static_cast<char16_t*>(texts.data(entry)));
    return entry;
  };
  return attempt(copy, [](const Failure& failure) { return failure; });
}

template <typename Make>
Napi::Value valueOrFailure(Napi::Env env, Make make) {
  return attempt(make, [env](const Failure& failure) { return toValue(env, failure); });
}

Napi::Value fetch(Napi::Env env, const StoredText& text, const TextStore& texts) {
  const auto* entry = std::get_if<TextStore::Entry>(&text);
  if (entry == nullptr) return toValue(env, std::get<Failure>(text));
  return valueOrFailure(env, [&] { return toValue(env, texts.text(*entry)); });
}

}  // namespace

Napi::Value renderAsync(const Napi::CallbackInfo& call) {
  BatchWork batch{readSettings(call), {}, {}, {}};
  const Settings settings = batch.settings.view();
  batch.documents.reserve(call.Length());
  for (std::size_t index = kOwnArgument; index < call.Length(); index++) {
    batch.documents.push_back(copyInput(call[index], settings, batch.inputs));
  }
  auto finish = [listOf = Napi::Persistent(call[0].As<Napi::Function>())](Napi::Env env,
                                                                          const BatchWork& done) {
    std::vector<napi_value> results;
    results.reserve(done.documents.size());
    for (const StoredText& html : done.documents) results.push_back(fetch(env, html, done.results));
    return listOf.Value().Call(results);
  };
  return startJob(call.Env(), std::move(batch), std::move(finish));
}

Napi::Value parseAsync(const Napi::CallbackInfo& call) {
  ParseWork work{readSettings(call), {}, {}, {}, {}};
  work.text = copyInput(call[0], work.settings.view(), work.inputs);
  return startJob(call.Env(), std::move(work), [](Napi::Env env, const ParseWork& done) {
    const Napi::Value text = fetch(env, done.text, done.results);
    if (!text.IsString()) return text;
    return valueOrFailure(
        env, [&] { return wordsAndText(env, done.words.data(), done.words.size(), text); });
  });
}

}  // namespace cmarkly
