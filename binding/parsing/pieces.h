// The parser's part in rendering a text a piece at a time.

#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Finds the lines that start a top-level block, whatever text may follow.
class CutFinder {
 public:
  CutFinder(const cmark_parser* parser, Carry& carry) : parser_(parser), carry_(carry) {}

  // Call these around each line that is parsed.
  void beforeLine(std::string_view line, bool isWhole);
  void afterLine();

 private:
  const cmark_parser* parser_;
  Carry& carry_;
  const Node* lastBlock_ = nullptr;
  bool followsBlank_ = false;
  bool mayBeLazy_ = false;
  bool isProposed_ = false;
};

// Writes the piece's link definitions as facts, and has lookups ask for those of other pieces.
void shareDefinitions(cmark_map* definitions, Carry& carry, Region& region);

}  // namespace cmarkly
