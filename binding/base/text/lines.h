// Splits a source into lines, which end with LF, CRLF or CR.

#pragma once

#include <array>
#include <utility>

#include "base/text/ascii.h"
#include "base/text/source.h"
#include "base/text/utf8.h"
#include "base/vector/routines.h"

namespace cmarkly {

// The offset of the first line, which is after the byte order mark if there is one.
inline std::size_t firstLineStart(Source source) {
  return startsWith(source.text(), kByteOrderMark) ? kByteOrderMark.size() : 0;
}

// Reads one line at a time, for a caller that may stop early.
class LineReader {
 public:
  LineReader(Source source, std::size_t offset) : source_(source), offset_(offset) {}

  bool atEnd() const { return offset_ >= source_.size; }
  // Where the next line starts.
  std::size_t offset() const { return offset_; }

  // Returns the next line without its ending. The caller may overwrite the ending's first byte.
  std::string_view next() {
    const std::string_view rest(source_.text().data() + offset_, source_.size - offset_);
    const std::size_t size = kFastest.findLineEnd(source_.data + offset_, rest.size());
    const bool isCrlf = size + 1 < rest.size() && rest[size] == '\r' && rest[size + 1] == '\n';
    offset_ += size + (isCrlf ? 2 : 1);
    return {rest.data(), size};
  }

 private:
  Source source_;
  std::size_t offset_;
};

// Calls `visit(start, end)` for each line from `offset` on, where `end` is the offset of the line's
// ending. `visit` may overwrite the byte at `end`. This is faster than a `LineReader`, because it
// finds the ends of many lines in one pass.
template <typename Visit>
void forEachLine(Source source, std::size_t offset, Visit visit) {
  constexpr std::size_t kWindow = 1024;
  std::array<std::uint16_t, kWindow + kPadding> ends;
  std::size_t start = offset;
  for (std::size_t base = offset; base < source.size; base += kWindow) {
    const std::size_t size = std::min(kWindow, source.size - base);
    const std::size_t count = kFastest.listLineEnds(source.data + base, size, ends.data());
    for (std::size_t index = 0; index < count; index++) {
      const std::size_t end = base + ends[index];
      // This is the LF of a CRLF, which ended the line before.
      if (end < start) continue;
      const bool isCrlf =
          source.data[end] == '\r' && end + 1 < source.size && source.data[end + 1] == '\n';
      visit(std::exchange(start, end + (isCrlf ? 2 : 1)), end);
    }
  }
  if (start < source.size) visit(start, source.size);
}

}  // namespace cmarkly
