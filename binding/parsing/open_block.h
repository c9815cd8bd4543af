// The blocks at the end of a text that is still arriving.

#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Takes the last line, which has no ending yet, if it must not be parsed as it stands: it has only
// markers so far, or is a part of a table's delimiter row.
bool holdBackLine(cmark_parser* parser, ParseState& state, std::string_view line);

// Flags the block that more text would go into, and leaves out its half-written end where that is
// not a matter of inlines. Call it after the last line, and before the blocks are closed.
void markOpenBlock(cmark_parser* parser, ParseState& state);

// The block that was flagged, if it is still in the tree.
Node* findOpenBlock(Node* root);

// Takes the open block out of the tree if it shows nothing, and the containers that only it was in.
void removeIfEmpty(Node* block);

}  // namespace cmarkly
