// A leaf block's content is its lines without the markers of the blocks around it.

#pragma once

#include "parsing/syntax_rules.h"
#include "tree/node.h"

namespace cmarkly {

// Where an offset into the block's content is in the source. Only an exact parse can tell.
bufsize_t sourceOffset(const ParseContext& context, const Node* block, bufsize_t offset);

// Puts the source from `start` up to the block's own start back before its content. Nothing may
// have been dropped from that content.
void extendContentBack(const ParseContext& context, Node* block, bufsize_t start);

}  // namespace cmarkly
