#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Runs the block phase over the whole source. Each block then has its fields and its range.
void parseBlocks(cmark_parser* parser, ParseState& state);

}  // namespace cmarkly
