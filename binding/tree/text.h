#pragma once

#include <string>

#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// A string in a region. A short one lies in the object itself, so it has no padding.
using Text = std::basic_string<char, std::char_traits<char>, RegionAllocator<char>>;

inline Region& regionOf(cmark_mem* mem) {
  return static_cast<Region&>(*reinterpret_cast<cmarkly_heap*>(mem));
}

// The region that a node is in. What is put there for an inline may be rewound with it.
inline Region& regionOf(const Node* node) { return regionOf(node->content.mem); }

inline Chunk copyToChunk(std::string_view text, Region& region) {
  const Chunk chunk = allocateChunk(&region.mem, text.size());
  std::copy(text.begin(), text.end(), reinterpret_cast<char*>(chunk.data));
  return chunk;
}

}  // namespace cmarkly
