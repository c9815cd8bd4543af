#pragma once

#include <array>
#include <utility>

#include "base/text/ascii.h"
#include "base/text/source.h"
#include "base/text/utf8.h"
#include "base/vector/routines.h"

namespace cmarkly {

inline std::size_t firstLineStart(Source source) {
  return startsWith(source.text(), kByteOrderMark) ? kByteOrderMark.size() : 0;
}

// Reads lines that end with LF, CRLF or CR.
class LineReader {
 public:
  LineReader(Source source, std::size_t offset) : source_(source), offset_(offset) {}

  bool atEnd() const { return offset_ >= source_.size; }
  // Where the next line starts.
  std::size_t offset() const { return offset_; }

  // Without its ending, whose first byte may then be overwritten.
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

// Calls `visit(start, end)` with the range of each line from `offset` on. It may overwrite the byte
// at `end`.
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
      // The second half of a CRLF.
      if (end < start) continue;
      const bool isCrlf =
          source.data[end] == '\r' && end + 1 < source.size && source.data[end + 1] == '\n';
      visit(std::exchange(start, end + (isCrlf ? 2 : 1)), end);
    }
  }
  if (start < source.size) visit(start, source.size);
}

}  // namespace cmarkly
