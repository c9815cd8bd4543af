// A long fence, table or list is cut into segments too. The later segment then starts inside blocks
// that an earlier one has opened. For the text
//
//     - a
//       ```
//       one
//       two
//
// a cut before `two` has three open blocks: the list, its item and the fence.

#pragma once

#include <optional>

#include "base/memory/region.h"
#include "messages.h"
#include "tree/node.h"

namespace cmarkly {

// Describes `block` and the blocks around it, outermost first, while the parser has them open.
// Gives nothing if one of them is not a quote, a list, an item, a table or a fence.
std::optional<ListView<message::OpenBlock>> describeOpenBlocks(Node* block, int lineOffset,
                                                               Region& region);

// Opens those blocks in a parser that has read no line yet. They have no content, and since they
// start above the segment, their `start_line` is 0 or less.
void reopenBlocks(cmark_parser* parser, ListView<message::OpenBlock> blocks, int lineOffset);

}  // namespace cmarkly
