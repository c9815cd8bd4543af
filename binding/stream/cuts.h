#pragma once

#include <string_view>

#include "base/memory/region.h"
#include "messages.h"
#include "tree/node.h"

namespace cmarkly {

// Finds the lines before which the last segment of a text can be cut in two, as far as the parser
// goes. The lines above such a line, and those from it on, are parsed the same on their own as they
// are together, whatever text follows.
class CutFinder {
 public:
  struct Cut {
    // Counted from 1.
    int line;
    // The top-level block, item or row that starts on that line, or the fence that it is a line of.
    const Node* node;
    // The blocks that stay open across the cut. There are none before a top-level block.
    ListView<message::OpenBlock> openBlocks;
  };

  CutFinder(const message::SegmentRequest& request, Region& region)
      : request_(request), region_(region), cuts_(region) {}

  // These four are described in tree/stream.h.
  void beforeLine(const cmark_parser* parser, std::string_view line, bool isWhole);
  void afterLine(const cmark_parser* parser);
  void readAheadTo(std::size_t offset);
  void withdrawAfter(int line);

  // The cuts that have this node, in order.
  ListView<Cut> cutsAt(const Node* node) const;

 private:
  bool startsTopLevelBlock(const cmark_parser* parser) const;
  void considerInnerCut(const cmark_parser* parser);

  const message::SegmentRequest& request_;
  Region& region_;
  RegionVector<Cut> cuts_;
  // The offset of the line of the last cut.
  std::size_t lastCutOffset_ = 0;
  // The lines so far were parsed as they were because of the text up to this offset.
  std::size_t readUpTo_ = 0;
  bool followsBlank_ = false;

  // What `beforeLine` found, for `afterLine`.
  const Node* lastBlock_ = nullptr;
  const Node* lastOpenBlock_ = nullptr;
  bool mayBeLazy_ = false;
  bool mayCutAtTopLevel_ = false;
  bool mayCutInside_ = false;
};

}  // namespace cmarkly
