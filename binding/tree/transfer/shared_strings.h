// Any number of links can repeat one definition's URL and title. A long one crosses only once.

#pragma once

#include <map>
#include <utility>

#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// Whether a node's string is worth looking up.
inline bool mayBeShared(NodeType type, std::int32_t length) {
  // As in lib/tree/storage/measure.ts.
  constexpr std::int32_t kShortest = 128;
  return length >= kShortest &&
         (type == NodeType::Link || type == NodeType::Image || type == NodeType::Definition);
}

// Where a string starts, and its length.
using StringKey = std::pair<std::uintptr_t, std::int32_t>;

// What each string has become on the other side.
template <typename Value>
using SharedStrings =
    std::map<StringKey, Value, std::less<>, RegionAllocator<std::pair<const StringKey, Value>>>;

}  // namespace cmarkly
