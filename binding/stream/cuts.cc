// Decides, line by line, where a text that is still arriving can be cut into segments.

#include "stream/cuts.h"

#include <algorithm>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "parsing/syntax_rules.h"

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
  isCandidate_ = isDecided && (isWhole || !followsLiteral) && !startsWith(line, kByteOrderMark) &&
                 parser->root->last_child != nullptr &&
                 static_cast<std::size_t>(parser->line_start) >= readUpTo_;
  lastBlock_ = parser->root->last_child;
  followsBlank_ = trimEnd(line).empty();
  mayBeLazy_ = is(current, NodeType::Paragraph) && !line.empty() && isOneOf(line[0], " \t<");
}

void CutFinder::afterLine(const cmark_parser* parser) {
  const Node* block = parser->root->last_child;
  const bool startsBlock =
      block != nullptr && block != lastBlock_ && block->start_line == parser->line_number;
  if (!isCandidate_ || !startsBlock) return;
  // Below a paragraph, indented text or a lone tag starts no block, but alone it would.
  if (mayBeLazy_ && is(block, NodeType::Paragraph)) return;
  // The line itself may depend on text that has not arrived.
  if (readUpTo_ <= ParseContext::of(parser).source.size) lines_.push_back(parser->line_number);
}

void CutFinder::readAheadTo(std::size_t offset) { readUpTo_ = std::max(readUpTo_, offset); }

void CutFinder::withdrawAfter(int line) {
  while (!lines_.empty() && lines_.back() > line) lines_.pop_back();
}

bool CutFinder::canCutAt(int line) const {
  return std::binary_search(lines_.begin(), lines_.end(), line);
}

}  // namespace cmarkly
