#pragma once

#include <cstdint>
#include <string_view>

#include "core/failure.h"

namespace cmarkly {

// A short row is the one thing that takes less input than it makes nodes, so the cells that pad it
// are charged to `maxOutputBytes` before they are made.
inline void checkPadding(std::uint64_t cells, std::uint64_t maxOutputBytes) {
  if (cells * std::string_view("<td></td>\n").size() > maxOutputBytes) {
    throw Failure{FailureKind::MaxOutputBytes, maxOutputBytes};
  }
}

}  // namespace cmarkly
