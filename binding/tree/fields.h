// Reads a node's fields by name. After the block phase, every node type keeps its fields in the
// same few slots, and the generated `field::<type>::<name>` functions read and write those. This
// file adds the values that are derived from fields, and those that the schema does not list.

#pragma once

#include "base/failure.h"
#include "node_fields.h"
#include "shared_constants.h"
#include "tree/node.h"

namespace cmarkly {

// If a type has no integer field in the schema, its integer slot is free for one of the next three
// values: an index, a footnote's number, or a syntax's state.

// Only an item, a row and a cell know their index.
inline bool knowsIndex(NodeType type) {
  return type == NodeType::Item || type == NodeType::TableRow || type == NodeType::TableCell;
}
inline std::size_t indexInParent(const Node* node) {
  return static_cast<std::size_t>(node->integer);
}
inline void setIndexInParent(Node* node, std::size_t index) {
  node->integer = static_cast<int>(index);
}

// Counted from 1, in the order of first references.
inline int footnoteNumber(const Node* definition) { return definition->integer; }
inline void setFootnoteNumber(Node* definition, int number) { definition->integer = number; }

// What a syntax remembers about one of its blocks from line to line. It starts as 0.
inline int& blockParseState(Node* block) { return block->integer; }

// The `start` of a node that was added to a tree from JavaScript.
constexpr bufsize_t kNoRecord = -1;

// Lists. A function that looks at the parent also accepts a node without one.

// An item's `checked` field, whose values are null, false and true.
enum class TaskState : std::uint8_t { None, Open, Done };

inline TaskState taskState(const Node* item) {
  return static_cast<TaskState>(field::item::checked(item));
}
inline void setTaskState(Node* item, TaskState state) {
  field::item::setChecked(item, static_cast<field::item::Checked>(state));
}

// Whether an ordered list is written `1)` and not `1.`.
inline bool hasParenthesis(const Node* list) {
  return field::list::delimiter(list) == field::list::Delimiter::Parenthesis;
}
inline bool isInTightList(const Node* item) {
  return is(item->parent, NodeType::List) && field::list::tight(item->parent);
}
inline bool isInOrderedList(const Node* item) {
  return is(item->parent, NodeType::List) && field::list::ordered(item->parent);
}
// The item must be in an ordered list.
inline std::int64_t itemNumber(const Node* item) {
  return field::list::start(item->parent) + static_cast<std::int64_t>(indexInParent(item));
}

// Tables.

// The table's alignments, as one letter for each column: `l`, `c`, `r`, or `-` for none.
inline std::string_view alignments(const Node* table) {
  return view(field::table::alignments(table));
}

inline std::string_view alignmentName(char letter) {
  if (letter == 'l') return "left";
  return letter == 'c' ? "center" : "right";
}

inline std::size_t countCells(const Node* row) {
  return row->last_child != nullptr ? indexInParent(row->last_child) + 1 : 0;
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

// A table's short rows are padded with empty cells, so a wide header over many short rows makes far
// more nodes than its input has bytes. This charges those cells to `maxOutputBytes` before they are
// made.
inline void checkPadding(std::uint64_t cells, std::uint64_t maxOutputBytes) {
  if (cells * std::string_view("<td></td>\n").size() > maxOutputBytes) {
    throw Failure{FailureKind::MaxOutputBytes, maxOutputBytes};
  }
}

}  // namespace cmarkly
