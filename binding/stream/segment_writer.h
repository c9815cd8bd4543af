#pragma once

#include "render/html/writer.h"
#include "stream/segment.h"

namespace cmarkly {

// Drives the HTML writer over one segment, in place of `HtmlWriter::write`.
//
// A block may be shared with the segment before or the one after. The segment in which the block
// starts writes its start tag, and the one in which it ends writes its end tag.
class SegmentWriter {
 public:
  SegmentWriter(HtmlWriter& html, Segment& segment);

  // Call it once. What the report views lasts for the call.
  message::SegmentReport write();

 private:
  void findSharedBlocks();
  void shareTraits(Node* block);
  Text nameOf(const Node* block) const;
  bool startsEarlier(const Node* block) const;
  bool endsLater(const Node* block) const;

  Next enter(Node* block);
  void leave(Node* block);
  void putSharedFence(Node* fence);
  void acceptCuts(const Node* block);
  bool startsAfresh(const Node* block) const;
  void endBlocks();

  void putFootnotes();
  void putFootnoteFrame(Visit visit);
  void endPart();

  HtmlWriter& html_;
  Segment& segment_;
  const message::SegmentRequest& request_;
  const Document& document_;
  Region& region_;
  Output& out_;
  // The blocks that the next segment goes on with, outermost first.
  RegionVector<Node*> unended_;
  message::SegmentReport report_;
  // A region frees nothing, so the items outlive these vectors.
  RegionVector<message::Cut> cuts_;
  RegionVector<message::FootnotePart> footnoteParts_;
};

}  // namespace cmarkly
