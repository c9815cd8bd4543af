#pragma once

#include "base/text/output.h"
#include "base/text/source.h"
#include "base/text/utf16_offsets.h"
#include "tree/document.h"
#include "tree/transfer/records.h"
#include "tree/transfer/shared_strings.h"

namespace cmarkly {

// Writes a parsed tree as records. A string that stands in the source as it is, as most do, is not
// copied: its record points into the string that JavaScript already has.
class RecordWriter {
 public:
  // The source must not have been parsed yet.
  RecordWriter(Source source, Arena& arena);

  // The result is in the arena's output and UTF-16 buffers.
  Records write(const Document& document);

 private:
  void putRecord(const Node* node, std::int32_t depth);
  void putSharedString(const Node* node, const Chunk& text, std::int32_t* place);
  void putString(const Node* node, const Chunk& text, std::int32_t* place);
  std::size_t findInSource(const Node* node, const Chunk& text) const;

  std::string_view source_;
  Utf16Offsets offsets_;
  // Where the source differs from JavaScript's string.
  bool hasReplacements_;
  bool hasCarriageReturns_;
  Output records_;
  Buffer& pool_;
  std::size_t poolLength_ = 0;
  // Each one's two words in a record.
  SharedStrings<std::pair<std::int32_t, std::int32_t>> shared_;
};

}  // namespace cmarkly
