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
  char32_t to[3];
};

// Calls `take` with each character that the table has for `point`, or else with `point`.
template <std::size_t kSize, typename Take>
void expand(const CharacterMapping (&table)[kSize], char32_t point, Take take) {
  const auto* row =
      std::partition_point(table, table + kSize, [point](auto& row) { return row.from < point; });
  if (row == table + kSize || row->from != point) return take(point);
  for (const char32_t part : row->to) {
    if (part != 0) take(part);
  }
}

}  // namespace cmarkly
