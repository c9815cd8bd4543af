// The passes over a block's text nodes: joining neighbours, and linking e-mail addresses.

#include "parsing/text_runs.h"

#include <syntax_extension.h>

#include <algorithm>

#include "base/text/ascii.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

// Joins `first` with the text nodes after it.
void mergeRun(Node* first) {
  Chunk& literal = first->as.literal;
  std::size_t size = view(literal).size();
  bool adjacent = true;
  for (const Node* node = first->next; is(node, NodeType::Text); node = node->next) {
    adjacent = adjacent && node->as.literal.data == literal.data + size;
    size += view(node->as.literal).size();
  }
  if (!adjacent || literal.len <= kLongestUnpaddedChunk) {
    const Chunk joined = allocateChunk(first->content.mem, size);
    unsigned char* out = joined.data;
    for (const Node* node = first; is(node, NodeType::Text); node = node->next) {
      out = std::copy_n(node->as.literal.data, node->as.literal.len, out);
    }
    literal = joined;
  }
  literal.len = static_cast<bufsize_t>(size);
  while (is(first->next, NodeType::Text)) {
    if (first->next->as.literal.len > 0) first->end = first->next->end;
    cmark_node_unlink(first->next);
  }
}

// Whether the text has an `@`, or an entity that might be one.
bool canHoldAtSign(const Chunk& content) {
  static constexpr ByteSet kStarts("@&");
  const std::string_view text = view(content);
  for (std::size_t at = 0;; at++) {
    at += kFastest.findInSet(kStarts, content.data + at, text.size() - at);
    if (at == text.size()) return false;
    const std::string_view rest = text.substr(at);
    if (rest[0] == '@' || startsWith(rest, "&#") || startsWith(rest, "&commat;")) return true;
  }
}

// The autolink extension joins text nodes and splits them again at addresses, without regard for
// their ranges. This saves the ranges first, and works out those of the new nodes afterwards.
class TextRanges {
 public:
  TextRanges(Node* block, Region& region) : ranges_(region) {
    forEachNode(block, [this](const Node* node) {
      if (hasText(node)) ranges_.push_back({node->as.literal.len, node->start, node->end});
    });
  }

  void restore(Node* block) {
    const auto leave = [this](Node* node) {
      if (hasText(node)) {
        node->start = offset();
        node->end = advance(node->as.literal.len);
      } else if (is(node, NodeType::Link) && node->end == 0 && node->first_child != nullptr) {
        cmarkly_set_range(node, node->first_child->start, node->first_child->end);
      }
    };
    walk(
        block, [](Node* /*node*/) { return Next::Children; }, leave);
  }

 private:
  struct Range {
    bufsize_t size;
    bufsize_t start;
    bufsize_t end;
  };

  static bool hasText(const Node* node) {
    return is(node, NodeType::Text) && node->as.literal.len > 0;
  }

  bufsize_t offset() const { return std::min(ranges_[index_].start + used_, ranges_[index_].end); }

  // Moves over `size` bytes of text, and returns where they end.
  bufsize_t advance(bufsize_t size) {
    used_ += size;
    while (used_ > ranges_[index_].size) used_ -= ranges_[index_++].size;
    if (used_ < ranges_[index_].size) return offset();
    used_ = 0;
    return ranges_[index_++].end;
  }

  RegionVector<Range> ranges_;
  std::size_t index_ = 0;
  bufsize_t used_ = 0;
};

}  // namespace

void mergeTextRuns(Node* block) {
  forEachNode(block, [](Node* parent) {
    for (Node* node = parent->first_child; node != nullptr;) {
      Node* text = node;
      const bool isText = is(text, NodeType::Text);
      if (isText && text->as.literal.len > 0 && is(text->next, NodeType::Text)) mergeRun(text);
      node = node->next;
      if (isText && text->as.literal.len == 0) cmark_node_unlink(text);
    }
  });
}

void linkEmailAddresses(cmark_parser* parser, ParseState& state, Node* block) {
  if (!canHoldAtSign(cmarkly_content(block))) return;
  cmark_syntax_extension* autolink = extensions().autolink;
  if (!state.exact) {
    autolink->postprocess_func(autolink, parser, block);
    return;
  }
  TextRanges ranges(block, state.arena.nodes);
  autolink->postprocess_func(autolink, parser, block);
  ranges.restore(block);
}

}  // namespace cmarkly

bufsize_t cmarkly_extend_over_soft_breaks(const cmark_parser* parser, const cmark_chunk* text,
                                          bufsize_t from) {
  const cmarkly::ParseState& state = cmarkly::ParseState::of(parser);
  if (state.exact || state.hasNodeHooks || !state.grammar.softBreaksAreText()) return from;
  // Spaces beside a line feed are dropped or make a hard break, so cmark-gfm has to handle those.
  while (from + 1 < text->len && text->data[from] == '\n' && text->data[from - 1] > ' ' &&
         text->data[from + 1] > ' ') {
    const auto rest = static_cast<std::size_t>(text->len - ++from);
    from += static_cast<bufsize_t>(state.grammar.findInlineStart(text->data + from, rest));
  }
  return from;
}
