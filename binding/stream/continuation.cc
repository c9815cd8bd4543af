// Saves what cmark-gfm needs to know to go on with an open block, and restores it in another
// parser.

#include "stream/continuation.h"

#include <cmark-gfm-core-extensions.h>

#include <algorithm>
#include <new>
#include <variant>

#include "parsing/grammar.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

std::optional<message::OpenBlock> describe(Node* block, int lineOffset) {
  const int line = block->start_line + lineOffset;
  const cmark_list& list = block->as.list;
  switch (typeOf(block)) {
    case NodeType::BlockQuote:
      // A quote between `>>>` fences belongs to a syntax.
      if (block->extension != nullptr) return std::nullopt;
      return message::QuoteOpenBlock{line};
    case NodeType::List:
      return message::ListOpenBlock{line, list.list_type == CMARK_ORDERED_LIST, list.bullet_char,
                                    list.delimiter == CMARK_PAREN_DELIM};
    case NodeType::Item:
      return message::ItemOpenBlock{line, list.marker_offset + list.padding};
    case NodeType::Table: {
      // Not copied: the block phase has yet to write `-` for a column without an alignment.
      const Chunk letters{cmark_gfm_extensions_get_table_alignments(block),
                          cmark_gfm_extensions_get_table_columns(block), 0};
      return message::TableOpenBlock{line, view(letters)};
    }
    case NodeType::CodeBlock:
      return message::FenceOpenBlock{line, block->as.code.fence_char, block->as.code.fence_length,
                                     block->as.code.fence_offset};
    default:
      return std::nullopt;
  }
}

// Adds a block inside the parser's current one, and makes it the current one.
Node* open(cmark_parser* parser, NodeType type, int line) {
  Node* block = cmark_parser_add_child(parser, parser->current, typeToCmark(type), 1);
  block->start_line = std::min(line, 0);
  parser->current = block;
  return block;
}

void reopenList(Node* block, const message::ListOpenBlock& list) {
  block->as.list.list_type = list.isOrdered ? CMARK_ORDERED_LIST : CMARK_BULLET_LIST;
  block->as.list.bullet_char = static_cast<unsigned char>(list.bullet);
  if (list.isOrdered)
    block->as.list.delimiter = list.hasParenthesis ? CMARK_PAREN_DELIM : CMARK_PERIOD_DELIM;
}

void reopenTable(Node* block, const message::TableOpenBlock& table) {
  cmark_syntax_extension* tables = extensions().table;
  cmark_node_set_syntax_extension(block, tables);
  tables->opaque_alloc_func(tables, block->content.mem, block);
  const auto columns = static_cast<std::uint16_t>(table.alignments.size());
  cmark_gfm_extensions_set_table_columns(block, columns);
  cmark_gfm_extensions_set_table_alignments(block, columns,
                                            copyToChunk(table.alignments, regionOf(block)).data);
}

void reopenFence(Node* block, const message::FenceOpenBlock& fence) {
  block->as.code.fenced = 1;
  block->as.code.fence_char = static_cast<unsigned char>(fence.character);
  block->as.code.fence_length = fence.length;
  block->as.code.fence_offset = static_cast<std::uint8_t>(fence.indent);
  // cmark-gfm takes a fence's first line for its info string. This one is never written. It is not
  // empty, or `defaultInfo` could make the block a formula.
  const Chunk info = copyToChunk("code\n", regionOf(block));
  block->content.ptr = info.data;
  block->content.size = info.len;
}

}  // namespace

std::optional<ListView<message::OpenBlock>> describeOpenBlocks(Node* block, int lineOffset,
                                                               Region& region) {
  const auto count = static_cast<std::size_t>(block->depth);
  auto* blocks =
      static_cast<message::OpenBlock*>(region.allocate(count * sizeof(message::OpenBlock)));
  for (std::size_t left = count; left > 0; left--, block = block->parent) {
    const std::optional<message::OpenBlock> described = describe(block, lineOffset);
    if (!described) return std::nullopt;
    new (blocks + left - 1) message::OpenBlock(*described);
  }
  return ListView<message::OpenBlock>(blocks, count);
}

void reopenBlocks(cmark_parser* parser, ListView<message::OpenBlock> blocks, int lineOffset) {
  for (const message::OpenBlock& block : blocks) {
    if (const auto* quote = std::get_if<message::QuoteOpenBlock>(&block)) {
      open(parser, NodeType::BlockQuote, quote->line - lineOffset);
    } else if (const auto* list = std::get_if<message::ListOpenBlock>(&block)) {
      reopenList(open(parser, NodeType::List, list->line - lineOffset), *list);
    } else if (const auto* item = std::get_if<message::ItemOpenBlock>(&block)) {
      open(parser, NodeType::Item, item->line - lineOffset)->as.list.padding = item->contentIndent;
    } else if (const auto* table = std::get_if<message::TableOpenBlock>(&block)) {
      reopenTable(open(parser, NodeType::Table, table->line - lineOffset), *table);
    } else if (const auto* fence = std::get_if<message::FenceOpenBlock>(&block)) {
      reopenFence(open(parser, NodeType::CodeBlock, fence->line - lineOffset), *fence);
    }
  }
}

}  // namespace cmarkly
