#include "napi/batch_job.h"

#include "napi/values.h"
#include "pipeline/batch.h"

namespace cmarkly {
namespace {

class BatchJob : public Napi::AsyncWorker {
 public:
  BatchJob(Napi::Env env, Batch batch)
      : AsyncWorker(env, "cmarkly"), batch_(std::move(batch)), deferred_(env) {}

  Napi::Promise promise() const { return deferred_.Promise(); }

 private:
  void Execute() override { batch_.run(); }

  void OnOK() override {
    Napi::Array results = Napi::Array::New(Env(), batch_.documents.size());
    std::uint32_t index = 0;
    for (const auto& document : batch_.documents) {
      const auto* place = std::get_if<TextStore::Place>(&document);
      results.Set(index++, place != nullptr ? toValue(Env(), batch_.texts.text(*place))
                                            : toValue(Env(), std::get<Failure>(document)));
    }
    deferred_.Resolve(results);
  }

  void OnError(const Napi::Error& error) override { deferred_.Reject(error.Value()); }

  Batch batch_;
  Napi::Promise::Deferred deferred_;
};

TextStore::Place copyInput(const InputValue& input, const Settings& settings, TextStore& texts) {
  checkInputLength(input.length(), settings);
  if (!input.isString()) return texts.add(input.bytes());
  const TextStore::Place place = texts.add(input.length(), true);
  input.copyTo(static_cast<char16_t*>(texts.data(place)));
  return place;
}

}  // namespace

Napi::Value renderAsync(const Napi::CallbackInfo& call) {
  const auto inputs = call[0].As<Napi::Array>();
  const PackedSettings packed(call, 1);
  const Settings settings(packed.flags, packed.values);
  Batch batch{{}, {}, packed.flags, packed.values};
  batch.documents.resize(inputs.Length());
  std::uint32_t index = 0;
  for (auto& document : batch.documents) {
    const InputValue input(inputs.Get(index++));
    attempt([&] { document = copyInput(input, settings, batch.texts); },
            [&](const Failure& failure) { document = failure; });
  }
  // Once queued, the job deletes itself.
  auto* job = new BatchJob(call.Env(), std::move(batch));
  job->Queue();
  return job->promise();
}

}  // namespace cmarkly
