#include "parsing/pieces.h"

#include <references.h>

#include <algorithm>
#include <charconv>
#include <string>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

bool isWordPart(char c) { return isLetter(c) || static_cast<std::uint8_t>(c) >= 0x80; }

// Behind a quote's markers, a syntax's own mark may yet have the whole line held back.
bool hasPlainMarker(std::string_view line) {
  constexpr std::string_view kMarkers = "-+*#>0123456789";
  const std::size_t start = line.find_first_not_of("> \t");
  return start != std::string_view::npos && isOneOf(line[0], kMarkers) &&
         (isOneOf(line[start], kMarkers) || isWordPart(line[start]));
}

}  // namespace

void CutFinder::beforeLine(std::string_view line, bool isWhole) {
  // Half a line may yet turn out to continue a block: `<div` can become `<divide`, and `1` an item.
  const bool followsEnd =
      parser_->current == parser_->root || is(parser_->current, NodeType::Heading);
  const bool isDecided = isWhole || followsEnd ||
                         ((followsBlank_ || hasPlainMarker(line)) &&
                          std::any_of(line.begin(), line.end(), isWordPart));
  // After these, a line of markers may be parsed that would be held back at the start of a piece.
  const bool followsLiteral =
      is(parser_->current, NodeType::CodeBlock) || is(parser_->current, NodeType::HtmlBlock);
  // At the start of a piece, a byte order mark would be skipped.
  isProposed_ = isDecided && (isWhole || !followsLiteral) && !startsWith(line, kByteOrderMark) &&
                parser_->root->last_child != nullptr &&
                carry_.proposeCut(parser_->line_number + 1, parser_->line_start);
  lastBlock_ = parser_->root->last_child;
  followsBlank_ = trimEnd(line).empty();
  mayBeLazy_ =
      is(parser_->current, NodeType::Paragraph) && !line.empty() && isOneOf(line[0], " \t<");
}

void CutFinder::afterLine() {
  const Node* block = parser_->root->last_child;
  const bool startsBlock =
      block != nullptr && block != lastBlock_ && block->start_line == parser_->line_number;
  if (!isProposed_) return;
  carry_.withdrawCutsAfter(parser_->line_number - 1);
  // Below a paragraph, indented text or a lone tag starts no block, but alone it would.
  if (startsBlock && mayBeLazy_ && is(block, NodeType::Paragraph)) return;
  // It is refused now if the line itself depends on text that has not arrived.
  if (startsBlock) carry_.proposeCut(parser_->line_number, ParseState::of(parser_).source.size);
}

void shareDefinitions(cmark_map* definitions, Carry& carry, Region& region) {
  for (std::size_t index = 0; index < definitions->size; index++) {
    const auto* definition = reinterpret_cast<const cmark_reference*>(definitions->sorted[index]);
    // The URL's size comes first, since a search for its end would be repeated for each use.
    Text value(std::to_string(definition->url.len), region);
    value.append(" ").append(view(definition->url)).append(view(definition->title));
    carry.write(Carry::Fact::LinkDefinition, reinterpret_cast<const char*>(definition->entry.label),
                value);
  }
  definitions->carry = &carry;
}

}  // namespace cmarkly

using namespace cmarkly;

cmark_map_entry* cmarkly_find_carried(const cmark_map* definitions, const unsigned char* label) {
  const auto value = static_cast<Carry*>(definitions->carry)
                         ->read(Carry::From::First, Carry::Fact::LinkDefinition,
                                reinterpret_cast<const char*>(label));
  if (!value) return nullptr;
  // Not copied, since one long URL may be used many times. It lies in a region, and so is padded.
  const Chunk both{reinterpret_cast<unsigned char*>(const_cast<char*>(value->data())),
                   static_cast<bufsize_t>(value->size()), 0};
  std::size_t urlSize = 0;
  const char* digitsEnd =
      std::from_chars(value->data(), value->data() + value->size(), urlSize).ptr;
  const std::size_t urlStart = std::min<std::size_t>(digitsEnd - value->data() + 1, value->size());
  const std::size_t urlEnd = urlStart + std::min(urlSize, value->size() - urlStart);
  auto* definition = new (cmarkly_allocate(definitions->mem, sizeof(cmark_reference)))
      cmark_reference{{}, slice(both, urlStart, urlEnd), slice(both, urlEnd, value->size())};
  return &definition->entry;
}
