// The addon's functions that copy their arguments, and then do their work on libuv's pool.

#include <optional>

#include "napi/calls.h"
#include "napi/job.h"
#include "napi/values.h"
#include "pipeline/background.h"

namespace cmarkly {
namespace {

std::optional<Failure> tryReadCall(const Napi::CallbackInfo& info, Call& call) {
  const auto read = [&]() -> std::optional<Failure> {
    readCall(info, call);
    return std::nullopt;
  };
  return attempt(read, [](const Failure& failure) { return failure; });
}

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

Napi::Value renderAsync(const Napi::CallbackInfo& info) {
  BatchWork batch;
  const std::optional<Failure> failure = tryReadCall(info, *batch.call);
  batch.documents.reserve(info.Length());
  for (std::size_t index = kOwnArgument; index < info.Length(); index++) {
    batch.documents.push_back(failure ? *failure
                                      : copyInput(info[index], batch.call->settings, batch.inputs));
  }
  auto finish = [listOf = Napi::Persistent(info[0].As<Napi::Function>())](Napi::Env env,
                                                                          const BatchWork& done) {
    const auto copyReports = [&] {
      return newInt32Array(env, done.reports.data(), done.reports.size());
    };
    const Napi::Value reports =
        done.reports.empty() ? env.Undefined() : valueOrFailure(env, copyReports);
    // Without its report a draft is of no use, so then every document has that failure.
    const bool hasFailed = !done.reports.empty() && !reports.IsTypedArray();
    std::vector<napi_value> results{hasFailed ? env.Undefined() : reports};
    results.reserve(1 + done.documents.size());
    for (const StoredText& html : done.documents)
      results.push_back(hasFailed ? reports : fetch(env, html, done.results));
    return listOf.Value().Call(results);
  };
  return startJob(info.Env(), std::move(batch), std::move(finish));
}

Napi::Value parseAsync(const Napi::CallbackInfo& info) {
  ParseWork work;
  const std::optional<Failure> failure = tryReadCall(info, *work.call);
  work.text = failure ? *failure : copyInput(info[0], work.call->settings, work.inputs);
  return startJob(info.Env(), std::move(work), [](Napi::Env env, const ParseWork& done) {
    const Napi::Value text = fetch(env, done.text, done.results);
    if (!text.IsString()) return text;
    return valueOrFailure(
        env, [&] { return wordsAndText(env, done.words.data(), done.words.size(), text); });
  });
}

}  // namespace cmarkly
