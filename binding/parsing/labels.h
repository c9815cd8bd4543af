#pragma once

#include <map.h>

#include "parsing/parse_state.h"

namespace cmarkly {

// Makes the link definitions ready for lookups. Call it after the block phase: the first lookup
// would otherwise sort them, in memory that is freed with a block's inlines.
void indexDefinitions(cmark_map* definitions, const ParseState& state);

}  // namespace cmarkly
