// A leaf block's content is its lines without the markers of the blocks around it. The paragraph in
// `> a\n> b` has the content `a\nb\n`.

#pragma once

#include "parsing/syntax_rules.h"
#include "tree/node.h"

namespace cmarkly {

// Converts an offset in the block's content to one in the source. The parse must be `exact`.
bufsize_t sourceOffset(const ParseContext& context, const Node* block, bufsize_t offset);

// Makes the block start earlier, at `start`, and puts the source between the two starts in front of
// its content. A syntax uses this to give back a marker that turned out to be text. Nothing may
// have been dropped from the content.
void extendContentBack(const ParseContext& context, Node* block, bufsize_t start);

}  // namespace cmarkly
