// cmark-gfm's inline parser makes a text node for each escape, entity and stray marker.

#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Joins neighbouring text nodes under `block`, and drops empty ones.
void mergeTextRuns(Node* block);

// Runs the autolink extension's pass for e-mail addresses, if the block can hold one.
void linkEmailAddresses(cmark_parser* parser, ParseState& state, Node* block);

}  // namespace cmarkly
