#pragma once

#include <string_view>

#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// Finds the lines at which the last segment of a text can be cut in two. Such a line starts a
// top-level block whatever text follows, and is parsed the same with nothing before it.
class CutFinder {
 public:
  explicit CutFinder(Region& region) : lines_(region) {}

  // These four are described in tree/stream.h.
  void beforeLine(const cmark_parser* parser, std::string_view line, bool isWhole);
  void afterLine(const cmark_parser* parser);
  void readAheadTo(std::size_t offset);
  void withdrawAfter(int line);

  bool canCutAt(int line) const;

 private:
  // In order, counted from 1.
  RegionVector<int> lines_;
  // The lines so far were parsed as they were because of the text up to this offset.
  std::size_t readUpTo_ = 0;
  bool followsBlank_ = false;

  // What `beforeLine` found, for `afterLine`.
  const Node* lastBlock_ = nullptr;
  bool mayBeLazy_ = false;
  bool isCandidate_ = false;
};

}  // namespace cmarkly
