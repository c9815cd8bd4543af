#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Turns the ranges of the block's inlines from offsets into its content to offsets into the source.
void mapInlineRanges(const ParseState& state, Node* block);

// Gives nodes the lines and columns of `data-sourcepos`. Both count from 1, columns are in bytes,
// and the end is inclusive.
class LineTable {
 public:
  // Make it before the source is parsed, since parsing overwrites line endings.
  LineTable(Source source, Region& region);
  void assignPositions(Node* root) const;

 private:
  RegionVector<bufsize_t> starts_;
  bufsize_t lastLineEnd_ = 0;
};

}  // namespace cmarkly
