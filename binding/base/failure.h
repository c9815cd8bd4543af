#pragma once

#include <cstdint>
#include <new>
#include <string>

#include "setting_names.h"

namespace cmarkly {

// Why a call gave up, such as a limit that was passed. It is thrown. Everything that a call
// allocates is in its arena, so the exception may unwind through cmark-gfm's C frames without
// leaking. lib/errors/ words the message from `kind`, `detail` and `text`.
struct Failure {
  FailureKind kind;
  std::uint64_t detail = 0;
  std::string text = {};
};

// Runs `work` and returns its result. If it throws a `Failure` or runs out of memory, returns the
// result of `onFailure` instead.
template <typename Work, typename OnFailure>
auto attempt(Work work, OnFailure onFailure) -> decltype(work()) {
  try {
    return work();
  } catch (const Failure& failure) {
    return onFailure(failure);
  } catch (const std::bad_alloc&) {
    return onFailure(Failure{FailureKind::OutOfMemory});
  }
}

}  // namespace cmarkly
