// What the syntaxes for display math share.

#pragma once

#include "base/text/ascii.h"
#include "tree/fields.h"

namespace cmarkly {

// Makes math of a code block's lines, without the `markSize` bytes that closed it.
inline void makeMathBlock(Node* block, std::size_t markSize) {
  const Chunk lines = block->as.code.literal;
  std::string_view tex = view(lines);
  if (markSize > 0) {
    tex = trimEnd(tex);
    tex.remove_suffix(markSize);
    while (!tex.empty() && isSpaceOrTab(tex.back())) tex.remove_suffix(1);
  }
  if (endsWith(tex, "\n")) tex.remove_suffix(1);
  retype(block, NodeType::MathBlock);
  block->as = {};
  field::mathBlock::literal(block) = slice(lines, 0, tex.size());
}

}  // namespace cmarkly
