// Link and footnote definitions, which one segment of a text may hold and another use.

#pragma once

#include <map>
#include <string_view>

#include "tree/footnotes.h"
#include "tree/stream.h"

namespace cmarkly {

// Writes the segment's link definitions as facts, and makes lookups ask the stream first.
void shareLinkDefinitions(cmark_map* definitions, Stream& stream);

// Footnotes whose definitions and references may lie in other segments. Numbers go on from those of
// the segments before. A segment writes the footnotes that it defines, whichever segments use them.
class SegmentFootnotes final : public Footnotes {
 public:
  SegmentFootnotes(Stream& stream, Region& region);

  Node* find(Chunk label) const override;

 private:
  using Entry = std::pair<const std::string_view, Node*>;

  int countOn(std::string_view name, int& counter) override;
  void afterReference(const Node* definition) override;
  void afterNumbering() override;

  Stream& stream_;
  Region& region_;
  // The definition that each normalized label has been found to have, or null.
  mutable std::map<std::string_view, Node*, std::less<>, RegionAllocator<Entry>> found_;
};

}  // namespace cmarkly
