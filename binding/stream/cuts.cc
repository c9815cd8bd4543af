// Decides, line by line, where a text that is still arriving can be cut into segments.

#include "stream/cuts.h"

#include <cmark-gfm-core-extensions.h>

#include <algorithm>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "parsing/syntax_rules.h"
#include "stream/continuation.h"

namespace cmarkly {
namespace {

bool isWordPart(char c) { return isLetter(c) || static_cast<std::uint8_t>(c) >= 0x80; }

// Whether a line starts with one of CommonMark's own markers, as `- a` and `> a` do. `> [!NO` does
// not count: once it has grown to look like an alert, the whole line may be held back again.
bool hasPlainMarker(std::string_view line) {
  constexpr std::string_view kMarkers = "-+*#>0123456789";
  const std::size_t start = line.find_first_not_of("> \t");
  return start != std::string_view::npos && isOneOf(line[0], kMarkers) &&
         (isOneOf(line[start], kMarkers) || isWordPart(line[start]));
}

// Whether it is a block between ``` or ~~~ fences. A syntax collects its lines in a code block too.
bool isFence(const Node* block) {
  return is(block, NodeType::CodeBlock) && block->as.code.fenced != 0 &&
         block->extension == nullptr;
}

// The outermost block that the parser's last line has started, or null.
Node* blockStartedBy(const cmark_parser* parser) {
  Node* started = nullptr;
  for (Node* block = parser->current;
       block != parser->root && block->start_line == parser->line_number; block = block->parent) {
    started = block;
  }
  return started;
}

// Whether the block is a further item or row, whose HTML needs no tag of its list or table before
// it. The first row of a table's body needs `<tbody>`.
bool isFurtherItemOrRow(const Node* block) {
  if (is(block, NodeType::Item)) return block->prev != nullptr;
  if (!is(block, NodeType::TableRow) || block->prev == nullptr) return false;
  return block->prev->prev != nullptr || block->parent->start_line <= 0;
}

}  // namespace

void CutFinder::beforeLine(const cmark_parser* parser, std::string_view line, bool isWhole) {
  const Node* current = parser->current;
  // Half a line may yet turn out to continue a block: `<div` can become `<divide`, and `1` an item.
  const bool followsEnd = current == parser->root || is(current, NodeType::Heading);
  const bool isDecided = isWhole || followsEnd ||
                         ((followsBlank_ || hasPlainMarker(line)) &&
                          std::any_of(line.begin(), line.end(), isWordPart));
  // Right after code or HTML, half a line such as `-` is parsed at once. As the first line of a
  // segment it would be held back, so the cut has to wait for the line's end.
  const bool followsLiteral = is(current, NodeType::CodeBlock) || is(current, NodeType::HtmlBlock);
  // At the start of a segment, a byte order mark would be skipped.
  const bool mayCut = !startsWith(line, kByteOrderMark) &&
                      static_cast<std::size_t>(parser->line_start) >= readUpTo_;
  mayCutAtTopLevel_ =
      mayCut && isDecided && (isWhole || !followsLiteral) && parser->root->last_child != nullptr;
  mayCutInside_ = mayCut && isWhole && request_.innerCuts && parser->line_number > 0;
  lastBlock_ = parser->root->last_child;
  lastOpenBlock_ = current;
  followsBlank_ = trimEnd(line).empty();
  mayBeLazy_ = is(current, NodeType::Paragraph) && !line.empty() && isOneOf(line[0], " \t<");
}

void CutFinder::afterLine(const cmark_parser* parser) {
  // The line itself may depend on text that has not arrived.
  if (readUpTo_ > ParseContext::of(parser).source.size) return;
  if (mayCutAtTopLevel_ && startsTopLevelBlock(parser)) {
    cuts_.push_back({parser->line_number, parser->root->last_child, {}});
    lastCutOffset_ = static_cast<std::size_t>(parser->line_start);
  } else if (mayCutInside_) {
    considerInnerCut(parser);
  }
}

bool CutFinder::startsTopLevelBlock(const cmark_parser* parser) const {
  const Node* block = parser->root->last_child;
  if (block == nullptr || block == lastBlock_ || block->start_line != parser->line_number)
    return false;
  // Below a paragraph, indented text or a lone tag starts no block, but alone it would.
  return !(mayBeLazy_ && is(block, NodeType::Paragraph));
}

void CutFinder::considerInnerCut(const cmark_parser* parser) {
  const auto offset = static_cast<std::size_t>(parser->line_start);
  const auto spacing = static_cast<std::size_t>(request_.innerCuts->spacing);
  if (offset - lastCutOffset_ < spacing) return;
  const bool isInFence = parser->current == lastOpenBlock_ && isFence(parser->current);
  Node* node = isInFence ? parser->current : blockStartedBy(parser);
  if (isInFence ? !request_.innerCuts->inFences : !isFurtherItemOrRow(node)) return;

  // Describing the open blocks must not cost much more than the text between two cuts does.
  Node* innermost = isInFence ? node : node->parent;
  const std::size_t columns =
      is(innermost, NodeType::Table) ? cmark_gfm_extensions_get_table_columns(innermost) : 0;
  constexpr std::size_t kBlocksPerSpacing = 16;
  const auto depth = static_cast<std::size_t>(innermost->depth);
  if (offset - lastCutOffset_ < std::max(columns, spacing * depth / kBlocksPerSpacing)) return;

  lastCutOffset_ = offset;
  if (const auto blocks = describeOpenBlocks(innermost, request_.lineOffset, region_))
    cuts_.push_back({parser->line_number, node, *blocks});
}

void CutFinder::readAheadTo(std::size_t offset) { readUpTo_ = std::max(readUpTo_, offset); }

void CutFinder::withdrawAfter(int line) {
  while (!cuts_.empty() && cuts_.back().line > line) cuts_.pop_back();
}

ListView<CutFinder::Cut> CutFinder::cutsAt(const Node* node) const {
  const auto isAbove = [](const Cut& cut, int line) { return cut.line < line; };
  auto first = std::lower_bound(cuts_.begin(), cuts_.end(), node->start_line, isAbove);
  // A fence may start on the line of a cut before its item or its quote.
  if (first != cuts_.end() && first->line == node->start_line && first->node != node) ++first;
  const auto last =
      std::find_if(first, cuts_.end(), [node](const Cut& cut) { return cut.node != node; });
  return {cuts_.data() + (first - cuts_.begin()), static_cast<std::size_t>(last - first)};
}

}  // namespace cmarkly
