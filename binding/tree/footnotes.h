#pragma once

#include <string_view>

#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// A document's footnotes. Definitions stay where they were written, and writers put the used ones
// at the end.
class Footnotes {
 public:
  explicit Footnotes(Region& region) : used_(region), notes_(region) {}
  virtual ~Footnotes() = default;

  // The first definition of a label wins.
  void define(Node* definition);
  // Says that some inline may hold its own note, so that `number` has to look.
  void expectNotes() { expectsNotes_ = true; }
  bool mayHaveAny() const { return definitions_ != nullptr || expectsNotes_; }
  // Prepares the definitions for `find`, which otherwise does so itself. No definition may follow.
  void sort();
  virtual Node* find(Chunk label) const;

  // Numbers the definitions in the order of their first references under `root`. After this, a
  // reference has its `parent_footnote_def`, or null, and its `footnote.ref_ix` counted from 1. A
  // definition has its `footnoteNumber`, and its `footnote.def_count`.
  void number(Node* root);
  // Moves the children of each inline note to the definition that `number` made for it, and leaves
  // a reference in their place. The writers then know only one kind of footnote.
  void moveNotes() const;
  // Leaves the footnote section out, for when only a part of the document is written.
  void leaveUnwritten() { used_.clear(); }
  const RegionVector<Node*>& used() const { return used_; }

 protected:
  // The steps of `number` that differ in a segment of a stream.

  // Adds one to a counter, and returns it.
  virtual int countOn(std::string_view /*name*/, int& counter) { return ++counter; }
  virtual void afterReference(const Node* /*definition*/) {}
  virtual void afterNumbering() {}

  cmark_map* definitions_ = nullptr;
  RegionVector<Node*> used_;
  RegionVector<Node*> notes_;

 private:
  Node* defineNote(Node* note);

  bool expectsNotes_ = false;
  int lastNoteLabel_ = 0;
  int lastNumber_ = 0;
};

}  // namespace cmarkly
