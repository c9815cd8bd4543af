#pragma once

#include <napi.h>

#include <utility>

#include "napi/host.h"

namespace cmarkly {

template <typename Work, typename Finish>
class Job : public Napi::AsyncWorker {
 public:
  Job(Napi::Env env, Work work, Finish finish)
      : AsyncWorker(env, "cmarkly"),
        work_(std::move(work)),
        finish_(std::move(finish)),
        deferred_(env) {}

  Napi::Promise promise() const { return deferred_.Promise(); }

 private:
  void Execute() override { work_.run(); }
  void OnOK() override {
    try {
      deferred_.Resolve(finish_(Env(), work_));
    } catch (const Interrupted&) {
      // The worker is ending, and nothing is left to take the result.
      return;
    }
  }
  void OnError(const Napi::Error& error) override { deferred_.Reject(error.Value()); }

  Work work_;
  Finish finish_;
  Napi::Promise::Deferred deferred_;
};

// Runs `work.run()` on libuv's pool, and resolves a promise with `finish(env, work)`. `Work` is a
// plain struct that holds no JavaScript value.
template <typename Work, typename Finish>
Napi::Promise startJob(Napi::Env env, Work work, Finish finish) {
  // Once queued, the job deletes itself.
  auto* job = new Job<Work, Finish>(env, std::move(work), std::move(finish));
  job->Queue();
  return job->promise();
}

}  // namespace cmarkly
