#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Makes the line from `start` to `end` the parser's current one. cmark-gfm expects a line to end
// with a line feed. Lines are not copied, so the ending is overwritten in the source. For a last
// line without an ending, that byte is in the padding.
inline Chunk moveToLine(cmark_parser* parser, Source source, std::size_t start, std::size_t end) {
  source.data[end] = '\n';
  parser->line_start = static_cast<bufsize_t>(start);
  parser->line_end = static_cast<bufsize_t>(end);
  return {source.data + start, static_cast<bufsize_t>(end + 1 - start), 0};
}

// Runs the block phase on the line that `moveToLine` gave.
void parseLine(cmark_parser* parser, const Chunk& line);

// The same for each line from `offset` to the end of the source.
void parseLines(cmark_parser* parser, std::size_t offset);

}  // namespace cmarkly
