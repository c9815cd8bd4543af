#pragma once

#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "stream/cuts.h"
#include "stream/definitions.h"
#include "tree/stream.h"
#include "tree/text.h"

namespace cmarkly {

// What writing a segment's HTML has found out.
struct SegmentLayout {
  explicit SegmentLayout(Region& region) : cuts(region), footnoteNumbers(region) {}

  // The lines at which both the parser and the writer could start afresh.
  RegionVector<int> cuts;
  RegionVector<int> footnoteNumbers;
  // The size of the footnote section's own tags, which all segments share.
  std::size_t frameBytes = 0;
  // Whether the next segment is written as it would be at the start of a text.
  bool isClosed = true;
  bool endsLine = true;
};

// The segment that a call renders. It answers with the facts that JavaScript has handed in, and
// notes which facts were read and written. JavaScript keeps those without knowing what they mean,
// and renders the segment again when a fact that it read has changed.
class Segment final : public Stream {
 public:
  // Stands between a segment's HTML and each of its footnotes. No HTML has a NUL.
  static constexpr std::string_view kSeparator{"\0\n", 2};

  Segment(std::string_view given, Region& region);

  std::optional<std::string_view> read(From from, Fact fact, std::string_view name) override;
  void write(Fact fact, std::string_view name, std::string_view value) override;
  bool startsText() const override { return lineOffset_ == 0; }
  Footnotes& footnotes() override { return footnotes_; }
  void beforeLine(const cmark_parser* parser, std::string_view line, bool isWhole) override {
    cuts_.beforeLine(parser, line, isWhole);
  }
  void afterLine(const cmark_parser* parser) override { cuts_.afterLine(parser); }
  void afterBlocks(cmark_parser* parser) override;
  void readAheadTo(std::size_t offset) override { cuts_.readAheadTo(offset); }
  void withdrawCutsAfter(int line) override { cuts_.withdrawAfter(line); }

  // How many lines come before the segment.
  int lineOffset() const { return lineOffset_; }
  const CutFinder& cuts() const { return cuts_; }
  Text report(const SegmentLayout& layout, std::size_t outputBytes) const;

 private:
  using Entry = std::pair<const std::string_view, std::string_view>;

  std::string_view decode(std::string_view text);

  Region& region_;
  std::map<std::string_view, std::string_view, std::less<>, RegionAllocator<Entry>> given_;
  // The keys in `reads_`, which names each once.
  std::set<std::string_view, std::less<>, RegionAllocator<std::string_view>> asked_;
  Text reads_;
  Text writes_;
  CutFinder cuts_;
  SegmentFootnotes footnotes_;
  int lineOffset_ = 0;
};

}  // namespace cmarkly
