#pragma once

#include <bitset>

#include "base/memory/region.h"
#include "render/html/places.h"
#include "tree/fields.h"
#include "tree/node.h"

namespace cmarkly {

// Notes where the HTML of chosen node types lies, so that lib/ can hand it to `render` hooks
// afterwards and the writer never has to call out. A hook needs a node in JavaScript, so in text,
// which has none there, the first such node ends the work.
class Marks {
 public:
  // Each chosen node that is written gets all four, in this order.
  enum Point : std::uint8_t { kStart = 1, kChildrenStart, kChildrenEnd, kEnd };

  // `places`, unless it is null, is told where each node starts.
  Marks(const std::bitset<256>& types, bool isTree, Places* places, Region& region)
      : types_(types), isTree_(isTree), places_(places), words_(region) {}

  // Whether to skip the node, since it or one before it needs a tree.
  bool stopsAt(const Node* node) {
    needsTree_ = needsTree_ || (!isTree_ && isChosen(node));
    return needsTree_;
  }
  // For a heading in raw HTML, which a slug hook has to see as it sees any other.
  void stopInText() { needsTree_ = needsTree_ || !isTree_; }
  bool needsTree() const { return needsTree_; }

  // Marks `point`, and any before it that the node does not have yet, at `offset`.
  void reach(Node* node, Point point, std::size_t offset) {
    if (point == kStart && places_ != nullptr) places_->add(node, offset);
    if (!isTree_ || !isChosen(node) || node->start == kNoRecord) return;
    for (int& reached = node->internal_offset; reached < point; reached++) {
      words_.push_back(node->start);
      words_.push_back(static_cast<std::int32_t>(offset));
    }
  }

  // A record's index and an offset for each mark.
  const RegionVector<std::int32_t>& words() const { return words_; }

 private:
  bool isChosen(const Node* node) const { return types_[static_cast<std::size_t>(typeOf(node))]; }

  std::bitset<256> types_;
  bool isTree_;
  Places* places_;
  bool needsTree_ = false;
  RegionVector<std::int32_t> words_;
};

}  // namespace cmarkly
