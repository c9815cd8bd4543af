#pragma once

#include "base/text/output.h"
#include "base/text/source.h"
#include "base/text/utf16_offsets.h"
#include "tree/document.h"
#include "tree/transfer/records.h"

namespace cmarkly {

// Writes a parsed tree as records. Most strings occur in the source just as they are. Those are not
// copied: the record gives their range in the input, which JavaScript already has.
class RecordWriter {
 public:
  // Make it before the source is parsed, since parsing overwrites line endings.
  RecordWriter(Source source, Arena& arena);

  // The result is in the arena's output and UTF-16 buffers.
  Records write(const Document& document);

 private:
  void putRecord(const Node* node, std::int32_t depth);
  void putSharedString(const Node* node, const Chunk& text, std::int32_t* range);
  void putString(const Node* node, const Chunk& text, std::int32_t* range);
  std::size_t findInSource(const Node* node, const Chunk& text) const;

  std::string_view source_;
  Utf16Offsets offsets_;
  // In these cases the source may differ from JavaScript's string: a NUL or a lone surrogate has
  // become U+FFFD, and the parser overwrites a CR with a line feed.
  bool hasReplacements_;
  bool hasCarriageReturns_;
  Output records_;
  Buffer& pool_;
  std::size_t poolLength_ = 0;
  // For each shared string that has been written, the offset and length that its records get.
  SharedStrings<std::pair<std::int32_t, std::int32_t>> shared_;
};

}  // namespace cmarkly
