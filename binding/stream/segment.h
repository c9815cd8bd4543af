#pragma once

#include <map>
#include <string_view>
#include <tuple>

#include "messages.h"
#include "stream/cuts.h"
#include "stream/definitions.h"
#include "tree/stream.h"

namespace cmarkly {

// The segment that a call renders. It answers with the facts that JavaScript has handed in, and
// notes which facts were read and written. JavaScript keeps those without knowing what they mean,
// and renders the segment again when a fact that it read has changed.
class Segment final : public Stream {
 public:
  Segment(const message::SegmentRequest& request, Region& region);

  void write(const message::Fact& fact) override;
  bool startsText() const override { return request_.lineOffset == 0; }
  SegmentFootnotes& footnotes() override { return footnotes_; }
  void beforeBlocks(cmark_parser* parser) override;
  void beforeLine(const cmark_parser* parser, std::string_view line, bool isWhole) override {
    cuts_.beforeLine(parser, line, isWhole);
  }
  void afterLine(const cmark_parser* parser) override { cuts_.afterLine(parser); }
  void afterBlocks(cmark_parser* parser) override;
  void readAheadTo(std::size_t offset) override { cuts_.readAheadTo(offset); }
  void withdrawCutsAfter(int line) override { cuts_.withdrawAfter(line); }

  const message::SegmentRequest& request() const { return request_; }
  const CutFinder& cuts() const { return cuts_; }
  // Each fact is in these lists once.
  ListView<message::FactRead> reads() const { return reads_; }
  ListView<message::Fact> writes() const { return writes_; }

 private:
  template <typename Key, typename Value>
  using Map = std::map<Key, Value, std::less<>, RegionAllocator<std::pair<const Key, Value>>>;

  struct Answer {
    // Null if JavaScript gave none.
    const message::Fact* fact;
    bool wasRead;
  };

  const message::Fact* find(const message::FactRead& read) override;

  const message::SegmentRequest& request_;
  Region& region_;
  Map<std::tuple<From, message::FactKind, std::string_view>, Answer> answers_;
  // Where in `writes_` each fact is.
  Map<std::tuple<message::FactKind, std::string_view>, std::size_t> written_;
  RegionVector<message::FactRead> reads_;
  RegionVector<message::Fact> writes_;
  CutFinder cuts_;
  SegmentFootnotes footnotes_;
};

}  // namespace cmarkly
