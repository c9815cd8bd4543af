#include "parsing/grammar.h"

using namespace cmarkly;

bufsize_t cmarkly_scan_table_cell(const cmarkly_grammar* grammar, const unsigned char* line,
                                  bufsize_t size, bufsize_t from) {
  static constexpr ByteSet kEnds("|\n");
  const bool hasSpoilers = static_cast<const Grammar*>(grammar)->has(Flag::Spoiler);
  for (bufsize_t at = from;; at++) {
    at += static_cast<bufsize_t>(
        kFastest.findInSet(kEnds, line + at, static_cast<std::size_t>(size - at)));
    if (at == size || line[at] == '\n') return at - from;
    if (at > from && line[at - 1] == '\\') continue;
    if (!hasSpoilers || line[at + 1] != '|') return at - from;
    at++;
  }
}
