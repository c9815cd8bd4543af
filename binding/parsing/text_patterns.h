#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Lets each syntax that has `findInText` search the block's inlines.
void replaceTextPatterns(const ParseState& state, Node* block);

}  // namespace cmarkly
