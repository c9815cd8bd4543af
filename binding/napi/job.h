#pragma once

#include <napi.h>

#include <utility>

namespace cmarkly {

// Runs `work.run()` on libuv's pool, and resolves a promise with `finish(env, work)`. `Work` is a
// plain struct that holds no JavaScript value.
template <typename Work, Napi::Value (*finish)(Napi::Env, const Work&)>
class Job : public Napi::AsyncWorker {
 public:
  static Napi::Promise start(Napi::Env env, Work work) {
    // Once queued, the job deletes itself.
    auto* job = new Job(env, std::move(work));
    job->Queue();
    return job->deferred_.Promise();
  }

 private:
  Job(Napi::Env env, Work work)
      : AsyncWorker(env, "cmarkly"), work_(std::move(work)), deferred_(env) {}

  void Execute() override { work_.run(); }
  void OnOK() override { deferred_.Resolve(finish(Env(), work_)); }
  void OnError(const Napi::Error& error) override { deferred_.Reject(error.Value()); }

  Work work_;
  Napi::Promise::Deferred deferred_;
};

}  // namespace cmarkly
