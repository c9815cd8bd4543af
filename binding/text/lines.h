#pragma once

#include "text/ascii.h"
#include "text/source.h"
#include "text/utf8.h"
#include "vector/routines.h"

namespace cmarkly {

// Calls `visit(start, end)` with each line's range, which leaves out its ending and a leading BOM.
// `visit` may overwrite the byte at `end`.
template <typename Visit>
void forEachLine(Source source, Visit visit) {
  const std::string_view text(reinterpret_cast<const char*>(source.data), source.size);
  std::size_t start = startsWith(text, kByteOrderMark) ? kByteOrderMark.size() : 0;
  while (start < source.size) {
    const std::size_t end = start + kFastest.findLineEnd(source.data + start, source.size - start);
    const bool isCrlf = end + 1 < source.size && text[end] == '\r' && text[end + 1] == '\n';
    visit(start, end);
    start = end + (isCrlf ? 2 : 1);
  }
}

}  // namespace cmarkly
