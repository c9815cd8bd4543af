#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include <utility>
#include "tree/node.h"

#include "base/memory/region.h"
#include "shared_constants.h"
#include "tree/node.h"

namespace cmarkly {

// A tree as it crosses to or from JavaScript. lib/schema/nodes.ts has the layout.
struct Records {
  const std::int32_t* words;
  std::size_t wordCount;
  // Followed by padding.
  std::u16string_view pool;
};

// Any number of links can repeat one definition's URL and title, so a long one crosses only once.
// This says whether a node's string is worth looking up among those that have crossed.
inline bool mayBeShared(NodeType type, std::int32_t length) {
  return length >= kShortestSharedString &&
         (type == NodeType::Link || type == NodeType::Image || type == NodeType::Definition);
}

// Where a string starts, and its length.
using StringKey = std::pair<std::uintptr_t, std::int32_t>;

// For each shared string, what it has been converted to.
template <typename Value>
using SharedStrings =
    std::map<StringKey, Value, std::less<>, RegionAllocator<std::pair<const StringKey, Value>>>;

// The first word of a node's record: its type, and a byte for each of its choices.
inline std::int32_t headOf(const Node* node) {
  return static_cast<std::int32_t>(typeOf(node)) | node->choices[0] << 8 | node->choices[1] << 16 |
         node->choices[2] << 24;
}

}  // namespace cmarkly
