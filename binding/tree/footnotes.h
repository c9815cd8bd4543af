#pragma once

#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// A document's footnotes. Definitions stay where they were written, and writers put the used ones
// at the end.
class Footnotes {
 public:
  explicit Footnotes(Region& region) : used_(region) {}

  // The first definition of a label wins.
  void define(Node* definition);
  bool hasDefinitions() const { return definitions_ != nullptr; }
  // The first `find` does this too. No definition may follow.
  void sort();
  Node* find(Chunk label) const;

  // Numbers the definitions in the order of their first references under `root`. After this, a
  // reference has its `parent_footnote_def`, or null, and its `footnote.ref_ix` counted from 1. A
  // definition has its `footnoteNumber`, and its `footnote.def_count`.
  void number(Node* root);
  // For when only a part of the document is written.
  void leaveUnwritten() { used_.clear(); }
  const RegionVector<Node*>& used() const { return used_; }

 private:
  cmark_map* definitions_ = nullptr;
  RegionVector<Node*> used_;
};

}  // namespace cmarkly
