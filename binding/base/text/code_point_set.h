#pragma once

#include <algorithm>
#include <cstddef>

namespace cmarkly {

// Code points, as the ascending places where membership changes: in, out, in, and so on.
struct CodePointSet {
  const char32_t* edges;
  std::size_t size;

  bool contains(char32_t point) const {
    return (std::upper_bound(edges, edges + size, point) - edges) % 2 != 0;
  }
};

// A row of a table that is sorted by `from`. What it maps to is padded with zeros.
struct CharacterMapping {
  char32_t from;
  char32_t to[2];
};

}  // namespace cmarkly
