// With the `partial` option, the text is still arriving. The open block is the one that more text
// would go into. These functions, in open_block.cc and open_inlines.cc, keep half-written markup at
// the end from being shown.

#pragma once

#include "parsing/parse_state.h"

namespace cmarkly {

// Call it with the last line, if that has no ending yet. Returns true if the line must not be
// parsed as it stands: it has only markers so far, such as `- ` or `##`, or it is half of a table's
// delimiter row, which is then completed and parsed here.
bool holdBackLine(cmark_parser* parser, ParseState& state, std::string_view line);

// Flags the open block as `CMARKLY_ARRIVING`, and cuts off half a definition or half an HTML tag at
// its end. A table's header becomes a table, and code that is still open becomes `incomplete`. Call
// it after the last line, and before the blocks are closed.
void markOpenBlock(cmark_parser* parser, ParseState& state);

// The block that was flagged, if it is still in the tree.
Node* findOpenBlock(Node* root);

// Removes the open block if it has no content, and then each container that this leaves empty.
void removeIfEmpty(Node* block);

// Closes the spans that are still open, so that `**bo` is shown as strong text, and removes markers
// at the very end, as in `a **`. Call it right after cmark-gfm has parsed the block's inlines.
void closeOpenSpans(const ParseState& state, Node* block);

}  // namespace cmarkly
