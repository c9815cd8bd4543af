#pragma once

#include <bitset>

#include "base/memory/region.h"
#include "tree/fields.h"
#include "tree/node.h"

namespace cmarkly {

// Notes where the HTML of chosen node types lies, so that lib/ can hand it to `render` hooks
// afterwards and the writer never has to call out.
class Marks {
 public:
  // Each chosen node that is written gets all four, in this order.
  enum Point : std::uint8_t { kStart = 1, kChildrenStart, kChildrenEnd, kEnd };

  Marks(const std::bitset<256>& types, Region& region) : types_(types), words_(region) {}

  // Marks `point`, and any before it that the node does not have yet, at `offset`.
  void reach(Node* node, Point point, std::size_t offset) {
    if (!types_[static_cast<std::size_t>(typeOf(node))] || node->start == kNoRecord) return;
    for (int& reached = node->internal_offset; reached < point; reached++) {
      words_.push_back(node->start);
      words_.push_back(static_cast<std::int32_t>(offset));
    }
  }

  // A record's index and an offset for each mark.
  RegionVector<std::int32_t>& words() { return words_; }

 private:
  std::bitset<256> types_;
  RegionVector<std::int32_t> words_;
};

}  // namespace cmarkly
