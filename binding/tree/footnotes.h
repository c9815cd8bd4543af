#pragma once

#include <map>

#include "base/carry.h"
#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// A document's footnotes. Definitions stay where they were written, and writers put the used ones
// at the end.
class Footnotes {
 public:
  explicit Footnotes(Region& region, Carry* carry = nullptr)
      : used_(region), notes_(region), carry_(carry), carried_(region) {}

  // The first definition of a label wins.
  void define(Node* definition);
  // Says that some inline may hold its own note, so that `number` has to look.
  void expectNotes() { expectsNotes_ = true; }
  bool mayHaveAny() const { return definitions_ != nullptr || expectsNotes_ || carry_ != nullptr; }
  // The first `find` does this too. No definition may follow.
  void sort();
  Node* find(Chunk label) const;

  // Numbers the definitions in the order of their first references under `root`. After this, a
  // reference has its `parent_footnote_def`, or null, and its `footnote.ref_ix` counted from 1. A
  // definition has its `footnoteNumber`, and its `footnote.def_count`.
  void number(Node* root);
  // Moves the children of each inline note to the definition that `number` made for it, and leaves
  // a reference in their place. The writers then know only one kind of footnote.
  void moveNotes() const;
  // For when only a part of the document is written.
  void leaveUnwritten() { used_.clear(); }
  const RegionVector<Node*>& used() const { return used_; }

 private:
  using Entry = std::pair<const std::string_view, Node*>;

  Node* defineNote(Node* note);

  // carried_footnotes.cc
  Node* findCarried(Chunk label, Node* own) const;
  // Adds one to a counter, which in a piece goes on from that of the pieces before.
  int countOn(std::string_view name, int& counter) const;
  void shareUse(const Node* definition) const;
  void shareDefinitions();

  cmark_map* definitions_ = nullptr;
  RegionVector<Node*> used_;
  RegionVector<Node*> notes_;
  bool expectsNotes_ = false;
  int lastNoteLabel_ = 0;
  int lastNumber_ = 0;
  Carry* carry_;
  // What each normalized label has been found to mean, in a piece.
  mutable std::map<std::string_view, Node*, std::less<>, RegionAllocator<Entry>> carried_;
};

}  // namespace cmarkly
