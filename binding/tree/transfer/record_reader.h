#pragma once

#include "base/call_context.h"
#include "tree/document.h"
#include "tree/transfer/records.h"

namespace cmarkly {

// A tree that JavaScript hands over to be written. None of it is trusted.
struct TreeInput {
  Records records;
  // The index of the record to write. The others are its descendants, or nodes that it needs as
  // context, such as its ancestors and the footnotes' definitions.
  std::size_t focus = 0;
  // For `data-sourcepos`, four words for each record: its first line and column, and its last. It
  // is empty if positions are not asked for.
  const std::int32_t* lines = nullptr;
  std::size_t lineWordCount = 0;
  // The default of `maxOutputBytes` depends on the size of the input. For a tree, this is used.
  std::size_t measuredSize = 0;

  std::size_t size() const { return measuredSize; }
};

// Makes nodes from records, or throws `MalformedTree`. A node's `start` is its record's index.
class RecordReader {
 public:
  RecordReader(const TreeInput& input, CallContext& call);

  // The result refers to this reader. Call it once.
  Document read();

 private:
  Node* readNode();
  Node* findParent(Node* previous, std::int32_t depth) const;
  Chunk readString(std::int32_t offset, std::int32_t length);
  Chunk readSharedString(std::int32_t offset, std::int32_t length);
  void squareTable(Node* table);
  void require(bool condition) const;

  const TreeInput& input_;
  CallContext& call_;
  const Settings& settings_;
  Arena& arena_;
  Footnotes ownFootnotes_;
  Footnotes& footnotes_;
  SharedStrings<Chunk> shared_{arena_.persistent};
  std::size_t index_ = 0;
  std::uint64_t paddingCells_ = 0;
};

}  // namespace cmarkly
