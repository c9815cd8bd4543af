#pragma once

#include <cstdint>
#include <new>
#include <string>

#include "setting_names.h"

namespace cmarkly {

// Why a call gave up. Everything that a call allocates is in its arena, so this may unwind through
// cmark-gfm's C frames without leaking. lib/ words the message.
struct Failure {
  FailureKind kind;
  std::uint64_t detail = 0;
  std::string text = {};
};

// Returns what `work` returns, or what `onFailure` makes of its failure.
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
