// Escaping that several writers share.

#pragma once

#include "base/text/output.h"
#include "base/vector/routines.h"
#include "tree/node.h"

namespace cmarkly {

// Like `putEscaped`, a byte at a time. Use it for text that may not be followed by padding.
void putEscapedSlowly(Output& out, std::string_view text);

// Writes text for an element's content or a double-quoted attribute, with `&<>"` as entities.
inline void putEscaped(Output& out, const Chunk& text) {
  // A byte can become six, so long text is escaped in parts, to reserve less for the worst case.
  constexpr std::size_t kLongestAtOnce = 4096;
  const auto size = static_cast<std::size_t>(text.len);
  if (size <= kLongestUnpaddedChunk) return putEscapedSlowly(out, view(text));
  for (std::size_t at = 0; at < size; at += kLongestAtOnce) {
    const std::size_t part = std::min(size - at, kLongestAtOnce);
    out.commit(kFastest.escapeHtml(text.data + at, part, out.reserve(6 * part)));
  }
}

// Writes a URL for a double-quoted attribute. What is percent-encoded already stays as it is.
void putUrl(Output& out, const Chunk& url);

// Writes a node's first and last line and column, as in `1:1-2:5`.
void putSourceRange(Output& out, const Node* node);

// A row of a format's table of escapes.
struct Replacement {
  std::string_view character;
  std::string_view markup;
};

// The markup for a character, or the character itself if the table does not have it.
template <std::size_t Size>
std::string_view replaced(std::string_view character, const Replacement (&table)[Size]) {
  for (const Replacement& row : table) {
    if (row.character[0] == character[0] && row.character == character) return row.markup;
  }
  return character;
}

}  // namespace cmarkly
