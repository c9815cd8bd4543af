// The inlines of the block that text is still arriving in.

#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Closes the spans that are open, and leaves out the markers at the end. Call it right after
// cmark-gfm has parsed the block's inlines.
void closeOpenSpans(const ParseState& state, Node* block);

}  // namespace cmarkly
