// The block phase. It feeds the source's lines to cmark-gfm, and then completes each block's fields
// and range. The hooks that cmark-gfm calls during this phase are at the end.

#include "parsing/blocks.h"

#include <cmark-gfm-core-extensions.h>

#include <algorithm>

#include "base/text/ascii.h"
#include "base/text/lines.h"
#include "parsing/labels.h"
#include "parsing/partial.h"
#include "parsing/plain_lines.h"
#include "tree/fields.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

// Whether a syntax makes the line at `start` a part of the open paragraph.
bool isKeptInParagraph(const cmark_parser* parser, const ParseState& state, std::size_t start) {
  if (!is(parser->current, NodeType::Paragraph)) return false;
  bool isKept = false;
  state.grammar.lineKeepers.forEach(
      [&](const SyntaxRules& syntax) { isKept = isKept || syntax.keepsLine(parser, start); });
  return isKept;
}

// Adds the current line to the open paragraph as it stands, but for its indent and quote markers.
void addToParagraph(cmark_parser* parser, Source source) {
  Node* paragraph = parser->current;
  bufsize_t at = parser->line_start;
  const auto skipIndent = [&] {
    while (isSpaceOrTab(static_cast<char>(source.data[at]))) at++;
  };
  skipIndent();
  for (const Node* block = paragraph; block != nullptr && source.data[at] == '>';
       block = block->parent) {
    if (!is(block, NodeType::BlockQuote)) continue;
    at++;
    skipIndent();
  }
  // Under `partial`, the last line may have nothing else yet.
  if (at == parser->line_end) return;
  parser->line_number++;
  parser->last_line_length = parser->line_end - parser->line_start;
  cmarkly_claim_line(parser, paragraph);
  cmarkly_add_content(parser, paragraph, 0, source.data + at, parser->line_end + 1 - at);
}

// Like `parseLines`, for a syntax that keeps lines, and for the `partial` option, with which the
// last line may be half written.
void feedEachLine(cmark_parser* parser, ParseState& state, std::size_t offset) {
  const bool isPartial = state.settings.has(Flag::Partial);
  const Source source = state.source;
  Stream* stream = isPartial ? state.call.stream : nullptr;
  forEachLine(source, offset, [&](std::size_t start, std::size_t end) {
    const bool isKept = isKeptInParagraph(parser, state, start);
    const Chunk withEnding = moveToLine(parser, source, start, end);
    const std::string_view line = source.text().substr(start, end - start);
    const bool isWhole = end < source.size || !isPartial;
    if (!isWhole && holdBackLine(parser, state, line)) return;
    state.endsInLine = !isWhole;
    if (stream != nullptr) stream->beforeLine(parser, line, isWhole);
    if (isKept) {
      addToParagraph(parser, source);
    } else {
      parseLine(parser, withEnding);
    }
    if (stream != nullptr) stream->afterLine(parser);
  });
  if (isPartial) markOpenBlock(parser, state);
}

// For the option `inline`: makes one paragraph of all the lines, whatever they start with. It is
// never finalized, since that would take definitions out of it.
void feedAsParagraph(cmark_parser* parser, ParseState& state, std::size_t offset) {
  const Source source = state.source;
  Node* paragraph = nullptr;
  forEachLine(source, offset, [&](std::size_t start, std::size_t end) {
    moveToLine(parser, source, start, end);
    parser->line_number++;
    state.endsInLine = end == source.size;
    std::size_t first = start;
    while (isSpaceOrTab(static_cast<char>(source.data[first]))) first++;
    if (paragraph == nullptr && first == end) return;
    if (paragraph == nullptr) {
      const auto column = static_cast<int>(first - start) + 1;
      paragraph = cmark_parser_add_child(parser, parser->root, CMARK_NODE_PARAGRAPH, column);
      paragraph->flags &= ~CMARK_NODE__OPEN;
      if (state.settings.has(Flag::Partial)) paragraph->flags |= CMARKLY_ARRIVING;
    }
    if (first < end) cmarkly_claim_line(parser, paragraph);
    cmarkly_add_content(parser, paragraph, 0, source.data + first,
                        static_cast<bufsize_t>(end + 1 - first));
  });
}

void copyAlignments(Node* table) {
  const Chunk letters{cmark_gfm_extensions_get_table_alignments(table),
                      cmark_gfm_extensions_get_table_columns(table), 0};
  std::replace(letters.data, letters.data + letters.len, '\0', '-');
  field::table::alignments(table) = letters;
}

// Copies what cmark-gfm keeps in a struct per type to the fields of the schema.
void copyFields(Node* block) {
  const cmark_list& list = block->as.list;
  switch (typeOf(block)) {
    case NodeType::Heading:
      field::heading::setLevel(block, block->as.heading.level);
      block->as = {};
      break;
    case NodeType::List:
      field::list::setOrdered(block, list.list_type == CMARK_ORDERED_LIST);
      field::list::setDelimiter(block, static_cast<field::list::Delimiter>(list.delimiter));
      field::list::setTight(block, true);
      field::list::start(block) = field::list::ordered(block) ? list.start : 1;
      break;
    case NodeType::Item:
      if (list.task) setTaskState(block, list.checked ? TaskState::Done : TaskState::Open);
      // A task item's content is the character between its brackets. It is kept only if it is
      // unusual, as in `[~]`.
      field::item::marker(block) = view(cmarkly_content(block)).find_first_not_of(" \txX") == 0
                                       ? cmarkly_content(block)
                                       : Chunk{};
      break;
    case NodeType::Table:
      copyAlignments(block);
      break;
    default:
      break;
  }
}

// Leaves trailing spaces out of the block's range, except in code and HTML, where they are content.
void trimRange(const ParseState& state, Node* block) {
  if (is(block, NodeType::CodeBlock) || is(block, NodeType::HtmlBlock)) return;
  const auto* text = reinterpret_cast<const char*>(state.source.data);
  while (block->end > block->start && isSpaceOrTab(text[block->end - 1])) block->end--;
}

void extendOverChildren(Node* block) {
  if (const Node* last = block->last_child) {
    block->end = std::max(block->end, last->end);
    block->end_line = std::max(block->end_line, last->end_line);
  }
}

// Keeps the cells within their row's range. The last written cell may include the spaces after the
// row, and the empty cells that pad the row start after those.
void clampCells(Node* row) {
  for (Node* cell = row->last_child; cell != nullptr && cell->end > row->end; cell = cell->prev) {
    cmarkly_set_range(cell, std::min(cell->start, row->end), row->end);
  }
}

// A list is loose if a blank line separates two of its items, or two blocks of one item.
void loosenAfterBlankLine(Node* block) {
  if (block->next == nullptr || block->next->start_line <= block->end_line + 1) return;
  Node* item = is(block, NodeType::Item) ? block : block->parent;
  if (is(item, NodeType::Item)) field::list::setTight(item->parent, false);
}

void postprocessBlocks(Node* root, ParseState& state) {
  const auto enter = [&state](Node* block) {
    copyFields(block);
    if (knowsIndex(typeOf(block))) {
      setIndexInParent(block, block->prev != nullptr ? indexInParent(block->prev) + 1 : 0);
    }
    if (state.exact) trimRange(state, block);
    state.grammar.blockPostprocessors.forEach(
        [&](const SyntaxRules& syntax) { syntax.postprocessBlock(state, block); });
    if (!is(block, NodeType::TableRow)) return Next::Children;
    if (state.exact) clampCells(block);
    return Next::Skip;
  };
  const auto leave = [&state](Node* block) {
    extendOverChildren(block);
    loosenAfterBlankLine(block);
    if (is(block, NodeType::FootnoteDefinition)) state.footnotes.define(block);
  };
  walk(root, enter, leave);
  cmarkly_set_range(root, 0, static_cast<bufsize_t>(state.source.size));
}

}  // namespace

void parseBlocks(cmark_parser* parser, ParseState& state) {
  std::size_t start = firstLineStart(state.source);
  Stream* stream = state.call.stream;
  const bool isInlineOnly = state.settings.has(Flag::Inline);
  if (!isInlineOnly && (stream == nullptr || stream->startsText())) {
    state.grammar.preambleReaders.forEach(
        [&](const SyntaxRules& syntax) { start = syntax.readPreamble(parser, state); });
  }
  if (stream != nullptr) stream->beforeBlocks(parser);
  if (isInlineOnly) {
    feedAsParagraph(parser, state, start);
  } else if (state.settings.has(Flag::Partial) || !state.grammar.lineKeepers.isEmpty()) {
    feedEachLine(parser, state, start);
  } else {
    parseLines(parser, start);
  }
  cmark_parser_finish_blocks(parser);
  postprocessBlocks(parser->root, state);
  if ((parser->root->flags & CMARKLY_MAY_HOLD_NOTES) != 0) state.footnotes.expectNotes();
  // Sorted now, or the first lookup would do it in memory that is about to be rewound.
  state.footnotes.sort();
  indexDefinitions(parser->refmap, state);
  if (stream != nullptr) stream->afterBlocks(parser);
}

}  // namespace cmarkly

using namespace cmarkly;

bool cmarkly_can_contain(const cmark_node* parent, cmark_node_type child) {
  return canContain(typeOf(parent), typeFromCmark(child));
}

void cmarkly_check_depth(const cmark_parser* parser, int depth) {
  const std::uint64_t limit = ParseState::of(parser).maxDepth;
  if (static_cast<std::uint64_t>(depth) > limit) throw Failure{FailureKind::MaxDepth, limit};
}

int cmarkly_cells_for_row(const cmark_parser* parser, int written, int columns) {
  if (written >= columns) return columns;
  ParseState& state = ParseState::of(parser);
  state.paddingCells += static_cast<std::uint64_t>(columns - written);
  checkPadding(state.paddingCells, state.settings.maxOutputBytes(state.source.size));
  return state.exact ? columns : written;
}

bufsize_t cmarkly_scan_table_cell(const cmarkly_grammar* grammar, const unsigned char* line,
                                  bufsize_t size, bufsize_t from) {
  static constexpr ByteSet kEnds("|\n");
  // If a syntax makes `||` an inline delimiter, it does not end a cell.
  const bool pipesDelimit = (grammar->roles['|'] & CMARKLY_DELIMITS) != 0;
  for (bufsize_t at = from;; at++) {
    at += static_cast<bufsize_t>(
        kFastest.findInSet(kEnds, line + at, static_cast<std::size_t>(size - at)));
    if (at == size || line[at] == '\n') return at - from;
    if (at > from && line[at - 1] == '\\') continue;
    if (!pipesDelimit || line[at + 1] != '|') return at - from;
    at++;
  }
}
