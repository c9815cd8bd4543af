// Typed access to cmark's nodes. Once the block phase is over, every type keeps its fields the same
// way: in `as.strings`, `choices` and `integer`, in the order of lib/schema/nodes.ts.

#pragma once

#include <cstring>
#include <string_view>

#include "node_types.h"
#include "parsing/hooks.h"

namespace cmarkly {

// Its text is followed by padding, or else is at most `kLongestUnpaddedChunk` bytes.
using Chunk = cmark_chunk;
using Node = cmark_node;

// cmark-gfm makes some text nodes from string literals, the longest being a dash or a quote.
constexpr bufsize_t kLongestUnpaddedChunk = 3;

constexpr unsigned kInlineIdBit = 0x40;

constexpr NodeType typeFromCmark(unsigned type) {
  return static_cast<NodeType>((type & (kInlineIdBit - 1)) | ((type >> 8U) & kInlineIdBit));
}

constexpr bool isInline(NodeType type) { return (static_cast<unsigned>(type) & kInlineIdBit) != 0; }

constexpr cmark_node_type typeToCmark(NodeType type) {
  const unsigned kind = isInline(type) ? CMARK_NODE_TYPE_INLINE : CMARK_NODE_TYPE_BLOCK;
  return static_cast<cmark_node_type>(kind | (static_cast<unsigned>(type) & (kInlineIdBit - 1)));
}

static_assert(typeToCmark(NodeType::FootnoteDefinition) == CMARK_NODE_FOOTNOTE_DEFINITION);
static_assert(typeToCmark(NodeType::FootnoteReference) == CMARK_NODE_FOOTNOTE_REFERENCE);

inline NodeType typeOf(const Node* node) { return typeFromCmark(node->type); }
inline bool is(const Node* node, NodeType type) {
  return node != nullptr && node->type == typeToCmark(type);
}
inline const NodeSpec& specOf(NodeType type) { return kNodeSpecs[static_cast<std::size_t>(type)]; }

inline bool canContain(NodeType parent, NodeType child) {
  if (child == NodeType::Document || child == NodeType::Fragment) return false;
  const Content content = specOf(parent).content;
  return content == Content::Any || content == specOf(child).within;
}

inline std::string_view view(const Chunk& chunk) {
  return {reinterpret_cast<const char*>(chunk.data), static_cast<std::size_t>(chunk.len)};
}
inline Chunk slice(const Chunk& chunk, std::size_t start, std::size_t end) {
  return {chunk.data + start, static_cast<bufsize_t>(end - start), 0};
}
inline Chunk allocateChunk(cmark_mem* mem, std::size_t size) {
  return {static_cast<unsigned char*>(cmarkly_allocate(mem, size)), static_cast<bufsize_t>(size),
          0};
}

inline void retype(Node* node, NodeType type) {
  node->type = static_cast<std::uint16_t>(typeToCmark(type));
}

inline Node* newNode(cmark_mem* mem, NodeType type) {
  Node* node = cmarkly_new_node(mem);
  retype(node, type);
  return node;
}

// Puts a detached node under `parent`, before `next`, or last if that is null. Nothing is checked.
inline void insertChild(Node* parent, Node* node, Node* next = nullptr) {
  node->parent = parent;
  node->next = next;
  node->prev = next != nullptr ? next->prev : parent->last_child;
  (node->prev != nullptr ? node->prev->next : parent->first_child) = node;
  (next != nullptr ? next->prev : parent->last_child) = node;
}

enum class TaskState : std::uint8_t { None, Open, Done };

inline int headingLevel(const Node* heading) { return heading->choices[0] + 1; }
inline bool isOrdered(const Node* list) { return list->choices[0] != 0; }
inline bool isTight(const Node* list) { return list->choices[2] != 0; }
inline TaskState taskState(const Node* item) { return static_cast<TaskState>(item->choices[0]); }
// A letter per column: l, c, r, or - for none.
inline std::string_view alignments(const Node* table) { return view(table->as.strings[0]); }

inline std::string_view alignmentName(char letter) {
  if (letter == 'l') return "left";
  return letter == 'c' ? "center" : "right";
}

// The largest `integer`, which leaves room to count items or siblings from it.
constexpr int kLargestInteger = 999'999'999;
// The `start` of a node that was added to a tree from JavaScript.
constexpr bufsize_t kNoRecord = -1;

// Only an item, a row and a cell know their index.
inline bool knowsIndex(NodeType type) {
  return type == NodeType::Item || type == NodeType::TableRow || type == NodeType::TableCell;
}
inline std::size_t indexInParent(const Node* node) {
  return static_cast<std::size_t>(node->integer);
}

inline std::size_t countCells(const Node* row) {
  return row->last_child != nullptr ? indexInParent(row->last_child) + 1 : 0;
}

// These take a node that stands alone, too.

inline bool isInTightList(const Node* item) {
  return is(item->parent, NodeType::List) && isTight(item->parent);
}
inline bool isTightDetails(const Node* details) { return details->choices[0] != 0; }
// Whether its paragraphs go without `<p>`.
inline bool hasBareParagraphs(const Node* block) {
  return is(block, NodeType::Item)
             ? isInTightList(block)
             : is(block, NodeType::DescriptionDetails) && isTightDetails(block);
}
inline bool isHeaderRow(const Node* row) {
  return is(row, NodeType::TableRow) && is(row->parent, NodeType::Table) && indexInParent(row) == 0;
}
inline char columnAlignment(const Node* cell) {
  const Node* table = is(cell->parent, NodeType::TableRow) ? cell->parent->parent : nullptr;
  if (table == nullptr || !is(table, NodeType::Table)) return '-';
  const std::string_view letters = alignments(table);
  return indexInParent(cell) < letters.size() ? letters[indexInParent(cell)] : '-';
}

}  // namespace cmarkly
