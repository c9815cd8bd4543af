#pragma once

#include <array>
#include <cstdint>

#include "base/memory/region.h"
#include "messages.h"
#include "tree/fields.h"

namespace cmarkly {

// Lists the nodes that have a `render` hook while HTML is written from text, so that lib/ need not
// make a tree. Should a hook look beyond its node, lib/ parses the text and finds the node there by
// its ordinal: "the third link". So every node must be counted, in document order. If the writer
// leaves that order, as it does where the sanitizer drops a block, nothing more can be listed.
class HookedNodes {
 public:
  // A listed node whose end has not been reached.
  struct Open {
    const Node* node;
    // Its index in the list.
    std::int32_t index;
    // How many marks it has so far.
    int marks;
  };

  HookedNodes(std::size_t inputSize, Region& persistent);

  // Call these two for every node: before it is written, and after its children.
  void enter(const Node* node) {
    isInOrder_ = isInOrder_ && (node->prev == nullptr ? entered_ == node->parent && !finished_
                                                      : finished_ == node->prev);
    entered_ = node;
    finished_ = nullptr;
    count(node);
  }
  void finish(Node* node) {
    if (node->last_child != finished_) countUnwritten(node);
    finished_ = node;
    if (!open_.empty() && open_.back().node == node) open_.pop_back();
  }

  // Lists the node that has just been entered, or returns false if a tree is needed for it.
  bool add(const Node* node);
  // The entry of a listed node that is being written, or null.
  Open* find(const Node* node);

  ListView<message::HookedNode> list() const { return list_; }

 private:
  void count(const Node* node) { counts_[static_cast<std::size_t>(typeOf(node))]++; }
  void countUnwritten(Node* node);

  Region& persistent_;
  RegionVector<message::HookedNode> list_;
  RegionVector<Open> open_;
  std::array<std::int32_t, 256> counts_{};
  const Node* entered_ = nullptr;
  // Null if nothing has been finished since `entered_` was entered.
  const Node* finished_ = nullptr;
  bool isInOrder_ = true;
  // How many more bytes of strings may be copied.
  std::size_t spareBytes_;
};

}  // namespace cmarkly
