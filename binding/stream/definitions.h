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
  // The links back to some references of a footnote, by their ordinals, both included.
  struct BackLinks {
    const Node* definition;
    int first;
    int last;
  };

  // A footnote ends with a link back to each of its references. If `splitsFootnotes`, the segment
  // that defines it writes only the first link, and each other link is written by the segment that
  // has the reference. A new reference then does not cost all the links before it.
  SegmentFootnotes(Stream& stream, bool splitsFootnotes, Region& region);

  Node* find(Chunk label) const override;
  // Those that this segment has to write for its references.
  const RegionVector<BackLinks>& backLinks() const { return backLinks_; }

 private:
  struct Found {
    // Null if the label has none.
    Node* definition;
    // How many references to it the segments before have.
    int referencesBefore;
  };
  using Entry = std::pair<const std::string_view, Found>;

  int countOn(std::string_view name, int& counter) override;
  void afterReference(const Node* definition) override;
  void afterNumbering() override;

  Stream& stream_;
  bool splitsFootnotes_;
  Region& region_;
  RegionVector<BackLinks> backLinks_;
  // By the normalized label.
  mutable std::map<std::string_view, Found, std::less<>, RegionAllocator<Entry>> found_;
};

}  // namespace cmarkly
