// Gives inlines their ranges in the source, and all nodes their lines and columns.

#include "parsing/positions.h"

#include <algorithm>

#include "base/text/lines.h"
#include "parsing/content.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

// A break's range is its line ending. That of a hard break includes the backslash or the spaces
// before the ending.
void mapBreakRange(const ParseState& state, const Node* block, Node* node) {
  const unsigned char* content = block->content.ptr;
  const bool hasBackslash = content[node->start] == '\\';
  const bufsize_t lineEnd = sourceOffset(state, block, node->start + (hasBackslash ? 1 : 0));
  if (is(node, NodeType::LineBreak) && !hasBackslash) {
    while (content[node->start - 1] == ' ') node->start--;
  }
  // The parser has overwritten the CR of a CRLF with a line feed. A paragraph has no blank line, so
  // two line feeds in a row can only be that.
  const bufsize_t endingSize = state.source.data[lineEnd + 1] == '\n' ? 2 : 1;
  cmarkly_set_range(node, sourceOffset(state, block, node->start), lineEnd + endingSize);
}

}  // namespace

void mapInlineRanges(const ParseState& state, Node* block) {
  forEachNode(block, [&](Node* node) {
    if (node == block) return;
    if (is(node, NodeType::SoftBreak) || is(node, NodeType::LineBreak)) {
      return mapBreakRange(state, block, node);
    }
    cmarkly_set_range(node, sourceOffset(state, block, node->start),
                      sourceOffset(state, block, node->end));
  });
}

LineTable::LineTable(Source source, Region& region) : starts_(region) {
  forEachLine(source, firstLineStart(source), [this](std::size_t start, std::size_t end) {
    starts_.push_back(static_cast<bufsize_t>(start));
    lastLineEnd_ = static_cast<bufsize_t>(end);
  });
  if (starts_.empty()) starts_.push_back(0);
}

void LineTable::assignPositions(Node* root) const {
  const auto lineOf = [this](bufsize_t offset) {
    return static_cast<int>(std::upper_bound(starts_.begin() + 1, starts_.end(), offset) -
                            starts_.begin());
  };
  const auto columnOf = [this](bufsize_t offset, int line) {
    return std::max(offset - starts_[static_cast<std::size_t>(line) - 1], 0);
  };
  forEachNode(root, [&](Node* node) {
    const bufsize_t end = std::min(node->end, lastLineEnd_);
    const bool isBreak = is(node, NodeType::SoftBreak) || is(node, NodeType::LineBreak);
    node->start_line = lineOf(node->start);
    node->start_column = columnOf(node->start, node->start_line) + 1;
    node->end_line = isBreak ? node->start_line : lineOf(end);
    node->end_column = columnOf(end, node->end_line);
  });
}

}  // namespace cmarkly
