// Inline content between balanced brackets, as in `:name[label]` and `^[note]`. It is parsed by
// itself, so no link or emphasis can start inside it and end outside.

#pragma once

#include "tree/node.h"

namespace cmarkly {

enum class CodeSpans : bool { Ignored, HideBrackets };

// The offset of the `]` that closes the `[` at `open`, or `npos`.
std::size_t findClosingBracket(std::string_view text, std::size_t open, CodeSpans codeSpans);

// Whether one more such node may open among the inlines of `parent`.
bool canNestBracketed(const Node* parent);

// Parses `content` as the children of `node`, which is about to join `parent`.
void parseBracketed(cmark_parser* parser, const Node* parent, Node* node, Chunk content);

// cmark-gfm drops the white space at the end of a node's content. This puts it back, since it
// counts between brackets.
void restoreTrailingSpace(Node* node);

}  // namespace cmarkly
