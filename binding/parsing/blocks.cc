#include "parsing/blocks.h"

#include <cmark-gfm-core-extensions.h>

#include <algorithm>

#include "text/ascii.h"
#include "text/lines.h"
#include "tree/tables.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

// Each line is parsed where it lies, so its ending is overwritten with a line feed. The padding has
// room for the last line's.
void feedLines(cmark_parser* parser, Source source, std::size_t offset) {
  forEachLine(source, offset, [&](std::size_t start, std::size_t end) {
    source.data[end] = '\n';
    parser->line_start = static_cast<bufsize_t>(start);
    parser->line_end = static_cast<bufsize_t>(end);
    cmark_parser_process_line(parser, source.data + start, static_cast<bufsize_t>(end + 1 - start));
  });
}

void settleTable(Node* table) {
  const Chunk letters{cmark_gfm_extensions_get_table_alignments(table),
                      cmark_gfm_extensions_get_table_columns(table), 0};
  std::replace(letters.data, letters.data + letters.len, '\0', '-');
  table->as.strings[0] = letters;
}

// Copies what cmark-gfm keeps in a struct per type to where tree/node.h looks for it.
void settleFields(Node* block) {
  const cmark_list& list = block->as.list;
  switch (typeOf(block)) {
    case NodeType::Heading:
      block->choices[0] = static_cast<std::uint8_t>(block->as.heading.level - 1);
      block->as = {};
      break;
    case NodeType::List:
      block->choices[0] = list.list_type == CMARK_ORDERED_LIST ? 1 : 0;
      block->choices[1] = static_cast<std::uint8_t>(list.delimiter);
      block->choices[2] = 1;
      block->integer = isOrdered(block) ? list.start : 1;
      break;
    case NodeType::Item:
      if (list.task) {
        block->choices[0] =
            static_cast<std::uint8_t>(list.checked ? TaskState::Done : TaskState::Open);
      }
      // Only a marker that `checked` cannot tell is kept.
      block->as.strings[0] = view(cmarkly_content(block)).find_first_not_of(" \txX") == 0
                                 ? cmarkly_content(block)
                                 : Chunk{};
      break;
    case NodeType::Table:
      settleTable(block);
      break;
    default:
      break;
  }
}

// Trailing spaces are content only in code and HTML.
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

// A row's last cell may run into the spaces after it, and its padding starts after those.
void clampCells(Node* row) {
  for (Node* cell = row->last_child; cell != nullptr && cell->end > row->end; cell = cell->prev) {
    cmarkly_set_range(cell, std::min(cell->start, row->end), row->end);
  }
}

// A list is loose if a blank line parts two of its items, or two blocks of one item.
void loosenAfterBlankLine(Node* block) {
  if (block->next == nullptr || block->next->start_line <= block->end_line + 1) return;
  Node* item = is(block, NodeType::Item) ? block : block->parent;
  if (is(item, NodeType::Item)) item->parent->choices[2] = 0;
}

void settleBlocks(Node* root, ParseState& state) {
  const auto enter = [&state](Node* block) {
    settleFields(block);
    if (knowsIndex(typeOf(block))) {
      block->integer = block->prev != nullptr ? block->prev->integer + 1 : 0;
    }
    if (state.exact) trimRange(state, block);
    state.grammar.blockSettlers.forEach(
        [&](const Syntax& syntax) { syntax.settleBlock(state, block); });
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
  state.grammar.preambleReaders.forEach(
      [&](const Syntax& syntax) { start = syntax.readPreamble(parser, state); });
  feedLines(parser, state.source, start);
  cmark_parser_finish_blocks(parser);
  settleBlocks(parser->root, state);
  // Sorted now, or the first lookup would do it in memory that is about to be rewound.
  state.footnotes.sort();
  if (parser->refmap->size > 0) cmark_map_sort(parser->refmap);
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
