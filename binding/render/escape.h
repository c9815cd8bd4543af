#pragma once

#include "base/text/output.h"
#include "base/vector/routines.h"
#include "tree/node.h"

namespace cmarkly {

// For text that may lack padding.
void putEscapedSlowly(Output& out, std::string_view text);

// Writes text for an element or a double-quoted attribute.
inline void putEscaped(Output& out, const Chunk& text) {
  constexpr std::size_t kLongestAtOnce = 4096;
  const auto size = static_cast<std::size_t>(text.len);
  if (size <= kLongestUnpaddedChunk) return putEscapedSlowly(out, view(text));
  for (std::size_t at = 0; at < size; at += kLongestAtOnce) {
    const std::size_t piece = std::min(size - at, kLongestAtOnce);
    out.commit(kFastest.escapeHtml(text.data + at, piece, out.reserve(6 * piece)));
  }
}

// Writes a URL for a double-quoted attribute. What is percent-encoded already stays as it is.
void putUrl(Output& out, const Chunk& url);

// Writes a node's first and last line and column, as in `1:1-2:5`.
void putSourceRange(Output& out, const Node* node);

}  // namespace cmarkly
