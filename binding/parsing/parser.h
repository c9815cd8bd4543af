#pragma once

#include "parsing/parse_state.h"
#include "tree/document.h"

namespace cmarkly {

// How much of the tree its reader needs.
enum class Detail : std::uint8_t {
  // For HTML, which takes one walk in document order. Neighbouring text nodes are not joined, short
  // rows are not padded, and ranges are not exact.
  Minimal,
  // The tree as users see it, with exact ranges, for one walk in document order.
  Exact,
  // The same tree, with every block's inlines parsed at once, for any number of walks.
  Whole,
};

// One document's parse. Its nodes last as long as the arena's lease.
class Parser final : LazyInlineParser {
 public:
  Parser(Source source, CallContext& call, const RuleList& rules, Detail detail);
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser() = default;

  // The result refers to this parser. Call it once.
  Document parse();

 private:
  void parseOpenBlock();
  void parseInlines(Node* block, std::size_t from = 0);
  void fill(Node* block) override;
  void fillFrom(Node* block, std::size_t offset) override { parseInlines(block, offset); }
  void release(Node* block) override;

  Detail detail_;
  ParseState state_;
  cmark_parser* parser_;
  Region::Mark beforeInlines_{};
};

}  // namespace cmarkly
