// The shapes of the generated Unicode tables, and how they are searched.

#pragma once

#include <algorithm>
#include <cstddef>

namespace cmarkly {

// A set of code points, stored as the sorted edges of its ranges. The edges `{0x30, 0x3A, 0x41,
// 0x5B}` mean the digits and the capitals: a range starts at one edge and ends before the next.
struct CodePointSet {
  const char32_t* edges;
  std::size_t size;

  bool contains(char32_t point) const {
    return (std::upper_bound(edges, edges + size, point) - edges) % 2 != 0;
  }
};

// A row of a table that maps a character to as many as three, as `ß` folds to `ss`. Unused entries
// of `to` are 0. The table is sorted by `from`.
struct CharacterMapping {
  char32_t from;
  char32_t to[3];
};

// Calls `take` with each character that `point` maps to, or with `point` if the table lacks it.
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
