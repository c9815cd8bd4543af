// Inline content between balanced brackets that binds more tightly than links and emphasis do, as a
// directive's label and an inline footnote have.

#pragma once

#include "tree/node.h"

namespace cmarkly {

enum class CodeSpans : bool { Ignored, HideBrackets };

// The place of the `]` that closes the `[` at `open`, or `npos`.
std::size_t findClosingBracket(std::string_view text, std::size_t open, CodeSpans codeSpans);

// Whether one more such node may open among the inlines of `parent`.
bool canNestBracketed(const Node* parent);

// Parses `content` as the children of `node`, which is about to join `parent`.
void parseBracketed(cmark_parser* parser, const Node* parent, Node* node, Chunk content);

// cmark-gfm drops the white space at the end of a node's content. Between brackets it counts.
void restoreTrailingSpace(Node* node);

}  // namespace cmarkly
