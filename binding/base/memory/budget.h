#pragma once

#include <cstdint>

#include "base/failure.h"

namespace cmarkly {

// Counts a call's memory against `maxMemoryBytes`. Memory kept from an earlier call is charged when
// it is used again, so whether a document fits never depends on what came before it.
class Budget {
 public:
  void reset(std::uint64_t limit) {
    limit_ = limit;
    used_ = 0;
  }

  void charge(std::uint64_t bytes) {
    if (bytes > limit_ - used_) throw Failure{FailureKind::MaxMemoryBytes, limit_};
    used_ += bytes;
  }

  void refund(std::uint64_t bytes) { used_ -= bytes; }

 private:
  std::uint64_t limit_ = 0;
  std::uint64_t used_ = 0;
};

}  // namespace cmarkly
