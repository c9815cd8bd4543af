#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Lets each syntax that is found in plain text, such as emoji, look through the block's inlines.
void replaceTextPatterns(const ParseState& state, Node* block);

}  // namespace cmarkly
