// What the three syntaxes for display math share. Each lets cmark-gfm collect a block's lines as
// those of a fenced code block, and turns that into math after the block phase.

#pragma once

#include "base/text/ascii.h"
#include "syntax/reading.h"
#include "tree/fields.h"

namespace cmarkly {

// Opens the code block at the current line, and consumes the line. `fence` tells the syntaxes
// apart.
inline Node* openMathBlock(cmark_syntax_extension* self, cmark_parser* parser, Node* container,
                           char fence, unsigned char* line, int size) {
  Node* block =
      cmark_parser_add_child(parser, container, CMARK_NODE_CODE_BLOCK, parser->first_nonspace + 1);
  block->extension = self;
  block->as.code.fenced = 1;
  block->as.code.fence_char = static_cast<unsigned char>(fence);
  block->as.code.fence_offset = static_cast<std::uint8_t>(parser->indent);
  skipLine(parser, line, size);
  return block;
}

// Consumes as much of the line's indent as the opening fence had.
inline void skipFenceIndent(cmark_parser* parser, unsigned char* line, const Node* block) {
  const int indent = std::min<int>(parser->indent, block->as.code.fence_offset);
  cmark_parser_advance_offset(parser, reinterpret_cast<char*>(line), indent, 1);
}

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
  const bool isIncomplete = field::codeBlock::incomplete(block);
  retype(block, NodeType::MathBlock);
  block->as = {};
  field::mathBlock::setIncomplete(block, isIncomplete);
  field::mathBlock::literal(block) = slice(lines, 0, tex.size());
}

}  // namespace cmarkly
