// cmark-gfm's inline parser makes a separate text node for each escape, entity and stray marker. A
// text run is a row of such neighbouring nodes.

#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Joins neighbouring text nodes under `block`, and drops empty ones.
void mergeTextRuns(Node* block);

// Runs the autolink extension's pass for e-mail addresses, if the block can hold one.
void linkEmailAddresses(cmark_parser* parser, ParseState& state, Node* block);

}  // namespace cmarkly
