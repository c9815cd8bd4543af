#pragma once

#include <string>

#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// A string that allocates in a region. A short one is stored in the object itself and has no
// padding, so use `copyToChunk` before passing it to a vector routine.
using Text = std::basic_string<char, std::char_traits<char>, RegionAllocator<char>>;

inline Region& regionOf(cmark_mem* mem) {
  return static_cast<Region&>(*reinterpret_cast<cmarkly_heap*>(mem));
}

// The region that the node was allocated in. What is allocated there while a block's inlines are
// being written is freed with those inlines.
inline Region& regionOf(const Node* node) { return regionOf(node->content.mem); }

inline Chunk copyToChunk(std::string_view text, Region& region) {
  const Chunk chunk = allocateChunk(&region.mem, text.size());
  std::copy(text.begin(), text.end(), reinterpret_cast<char*>(chunk.data));
  return chunk;
}

}  // namespace cmarkly
