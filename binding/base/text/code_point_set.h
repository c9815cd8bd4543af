// The shapes of the generated Unicode tables, and how they are searched.
//
// A table is stored as differences between neighbours, and is summed up when it is first searched.
// The differences repeat, so they compress to a small part of what the code points would, and a
// browser downloads these tables.

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>

namespace cmarkly {

// A set of code points, as the sorted edges of its ranges. The edges `{0x30, 0x3A, 0x41, 0x5B}`
// mean the digits and the capitals: a range starts at one edge and ends before the next. `kSteps`
// has the distance of each edge from the one before.
template <const auto& kSteps>
class CodePointSet {
 public:
  bool contains(char32_t point) const {
    static const Edges edges;
    return (std::upper_bound(edges.begin(), edges.end(), point) - edges.begin()) % 2 != 0;
  }

 private:
  struct Edges : std::array<char32_t, std::size(kSteps)> {
    Edges() : std::array<char32_t, std::size(kSteps)>{} {
      char32_t edge = 0;
      for (std::size_t at = 0; at < this->size(); at++) (*this)[at] = edge += kSteps[at];
    }
  };
};

// A character that maps to as many as three, as `ß` folds to `ss`. Unused entries of `to` are 0.
struct CharacterMapping {
  std::int32_t from;
  std::int32_t to[3];
};

// Mappings that are sorted by `from`. In `kSteps`, a row's `from` and `to[0]` are each the
// difference from the row before.
template <const auto& kSteps>
struct CharacterMap {
  struct Rows : std::array<CharacterMapping, std::size(kSteps)> {
    Rows() : std::array<CharacterMapping, std::size(kSteps)>{} {
      CharacterMapping last{};
      for (std::size_t at = 0; at < this->size(); at++) {
        const CharacterMapping& step = kSteps[at];
        last = {last.from + step.from, {last.to[0] + step.to[0], step.to[1], step.to[2]}};
        (*this)[at] = last;
      }
    }
  };

  // The row for `point`, or null.
  const CharacterMapping* find(char32_t point) const {
    static const Rows rows;
    const auto from = static_cast<std::int32_t>(point);
    const auto row = std::partition_point(rows.begin(), rows.end(),
                                          [from](const auto& each) { return each.from < from; });
    return row == rows.end() || row->from != from ? nullptr : &*row;
  }
};

// Calls `take` with each character that `point` maps to, or with `point` if the map lacks it.
template <typename Map, typename Take>
void expand(const Map& map, char32_t point, Take take) {
  const CharacterMapping* row = map.find(point);
  if (row == nullptr) return take(point);
  for (const std::int32_t part : row->to) {
    if (part != 0) take(static_cast<char32_t>(part));
  }
}

}  // namespace cmarkly
