#pragma once

#include "render/html/writer.h"
#include "stream/segment.h"

namespace cmarkly {

// Drives the HTML writer over one segment, in place of `HtmlWriter::write`.
class SegmentWriter {
 public:
  SegmentWriter(HtmlWriter& html, const Segment& segment);

  // Call it once.
  const SegmentLayout& write();

 private:
  bool startsAfresh() const;
  bool canCutBefore(const Node* block) const;
  void putFootnotes();

  HtmlWriter& html_;
  const Segment& segment_;
  const Document& document_;
  Output& out_;
  SegmentLayout layout_;
};

}  // namespace cmarkly
