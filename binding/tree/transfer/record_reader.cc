// Builds native nodes from the records of a JavaScript tree, and checks every word of them.

#include "tree/transfer/record_reader.h"

#include <algorithm>
#include "tree/stream.h"

#include "base/vector/routines.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

constexpr std::size_t kWordsPerPosition = 4;

}  // namespace

RecordReader::RecordReader(const TreeInput& input, CallContext& call)
    : input_(input),
      call_(call),
      settings_(call.settings),
      arena_(call.arena),
      ownFootnotes_(arena_.persistent),
      footnotes_(call.stream != nullptr ? call.stream->footnotes() : ownFootnotes_) {}

void RecordReader::require(bool condition) const {
  if (!condition) throw Failure{FailureKind::MalformedTree, index_};
}

Document RecordReader::read() {
  const std::size_t count = input_.records.wordCount / record::kSize;
  require(input_.records.wordCount % record::kSize == 0 && input_.focus < count);
  require(count < kLargestInteger);
  require(input_.lineWordCount == 0 || input_.lineWordCount == count * kWordsPerPosition);

  Node* root = nullptr;
  Node* focus = nullptr;
  // These two each need a walk of the tree, which is slow for a long one, and most trees have
  // neither.
  bool hasFootnotes = false;
  bool hasTables = false;
  for (Node* previous = nullptr; index_ < count; index_++) {
    Node* node = readNode();
    if (previous == nullptr) {
      require(node->depth == 0);
      root = node;
    } else {
      Node* parent = findParent(previous, node->depth);
      require(canContain(typeOf(parent), typeOf(node)));
      insertChild(parent, node);
    }
    // The focus and its ancestors come without their earlier siblings, so they keep the index in
    // their record. Every other index is counted here.
    if (knowsIndex(typeOf(node)) && (index_ > input_.focus || node->prev != nullptr)) {
      setIndexInParent(node, is(node->prev, typeOf(node)) ? indexInParent(node->prev) + 1 : 0);
    }
    if (index_ == input_.focus) focus = node;
    if (specOf(typeOf(node)).isNote) footnotes_.expectNotes();
    hasFootnotes = hasFootnotes || is(node, NodeType::FootnoteDefinition);
    hasTables = hasTables || is(node, NodeType::Table);
    previous = node;
  }
  require(root != nullptr && focus != nullptr);

  const auto leave = [&](Node* node) {
    if (is(node, NodeType::FootnoteDefinition)) footnotes_.define(node);
  };
  const auto enter = [](Node* /*node*/) { return Next::Children; };
  const auto square = [this](Node* node) {
    if (is(node, NodeType::Table)) squareTable(node);
  };
  if (hasFootnotes) walk(root, enter, leave);
  if (hasTables) forEachNode(focus, square);
  footnotes_.number(root);
  if (focus != root || is(root, NodeType::FootnoteDefinition)) footnotes_.leaveUnwritten();
  return {focus, call_, footnotes_, settings_.maxDepth()};
}

Node* RecordReader::readNode() {
  std::int32_t words[record::kSize];
  std::copy_n(input_.records.words + index_ * record::kSize, record::kSize, words);
  const auto head = static_cast<std::uint32_t>(words[record::kHead]);
  const auto type = static_cast<NodeType>(head & 0xFFU);
  const NodeSpec& spec = specOf(type);
  require(spec.name != nullptr);

  Node* node = newNode(&arena_.nodes.mem, type);
  node->start = static_cast<bufsize_t>(index_);
  node->depth = words[record::kDepth];
  node->integer = words[record::kInteger];
  require(node->integer >= 0 && node->integer <= kLargestInteger);
  for (std::size_t slot = 0; slot < 3; slot++) {
    node->choices[slot] = static_cast<std::uint8_t>(head >> (8 * (slot + 1)));
    require(node->choices[slot] == 0 || node->choices[slot] < spec.choices[slot].count);
    const std::int32_t* range = words + record::kStrings + 2 * slot;
    require(range[1] == 0 || spec.strings[slot] != nullptr);
    node->as.strings[slot] = mayBeShared(type, range[1]) ? readSharedString(range[0], range[1])
                                                         : readString(range[0], range[1]);
  }
  if (type == NodeType::Table) {
    require(alignments(node).find_first_not_of("lcr-") == std::string_view::npos);
  }
  if (input_.lineWordCount > 0) {
    const std::int32_t* position = input_.lines + index_ * kWordsPerPosition;
    node->start_line = position[0];
    node->start_column = position[1];
    node->end_line = position[2];
    node->end_column = position[3];
  }
  return node;
}

Node* RecordReader::findParent(Node* previous, std::int32_t depth) const {
  require(depth > 0 && depth <= previous->depth + 1);
  while (previous->depth >= depth) previous = previous->parent;
  return previous;
}

Chunk RecordReader::readString(std::int32_t offset, std::int32_t length) {
  if (length == 0) return {};
  const std::u16string_view pool = input_.records.pool;
  const auto start = static_cast<std::size_t>(offset);
  const auto units = static_cast<std::size_t>(length);
  require(offset >= 0 && length > 0 && start + units <= pool.size() && length <= INT32_MAX / 3);
  auto* bytes = static_cast<std::uint8_t*>(arena_.nodes.allocate(3 * units));
  const std::uint8_t* end = kFastest.utf16ToUtf8(pool.data() + start, units, bytes);
  return {bytes, static_cast<bufsize_t>(end - bytes), 0};
}

Chunk RecordReader::readSharedString(std::int32_t offset, std::int32_t length) {
  Chunk& known = shared_[{static_cast<std::uintptr_t>(offset), length}];
  if (known.len == 0) known = readString(offset, length);
  return known;
}

// Pads every row to the width of the widest, so that no cell that an edit has added is lost.
void RecordReader::squareTable(Node* table) {
  std::size_t columns = 0;
  for (const Node* row = table->first_child; row != nullptr; row = row->next) {
    columns = std::max(columns, countCells(row));
  }
  const Chunk letters = allocateChunk(&arena_.nodes.mem, columns);
  const std::string_view given = alignments(table).substr(0, columns);
  std::fill(std::copy(given.begin(), given.end(), letters.data), letters.data + columns, '-');
  field::table::alignments(table) = letters;

  for (Node* row = table->first_child; row != nullptr; row = row->next) {
    paddingCells_ += columns - countCells(row);
    checkPadding(paddingCells_, settings_.maxOutputBytes(input_.size()));
    for (std::size_t column = countCells(row); column < columns; column++) {
      Node* cell = newNode(&arena_.nodes.mem, NodeType::TableCell);
      setIndexInParent(cell, column);
      cell->start = kNoRecord;
      insertChild(row, cell);
    }
  }
}

}  // namespace cmarkly
