#pragma once

#include "render/html/writer.h"
#include "stream/segment.h"

namespace cmarkly {

// Drives the HTML writer over one segment, in place of `HtmlWriter::write`.
class SegmentWriter {
 public:
  SegmentWriter(HtmlWriter& html, const Segment& segment);

  // Call it once. What the report views lasts for the call.
  message::SegmentReport write();

 private:
  bool startsAfresh() const;
  bool canCutBefore(const Node* block) const;
  void putFootnotes();
  void endPart();

  HtmlWriter& html_;
  const Segment& segment_;
  const Document& document_;
  Output& out_;
  message::SegmentReport report_;
  // A region frees nothing, so the items outlive these vectors.
  RegionVector<std::int32_t> cuts_;
  RegionVector<std::int32_t> footnoteNumbers_;
};

}  // namespace cmarkly
