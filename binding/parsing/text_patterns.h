#pragma once

#include "parsing/parse_state.h"
#include "tree/fields.h"

namespace cmarkly {

// Lets each syntax with `findInText` turn parts of a block's text into nodes.
void replaceTextPatterns(const ParseState& state, Node* block);

// The same for text that is not Markdown. Gives the first of the pieces that it was cut into, which
// are siblings, or null if no syntax had reason to look.
Node* splitAtTextPatterns(const TextRun& run, const RuleList& rules);

// Passes the text on in order: what a syntax found as a node, and the rest as it is.
template <typename UseText, typename UseNode>
void forEachTextPiece(const TextRun& run, const RuleList& rules, UseText useText, UseNode useNode) {
  Node* piece = splitAtTextPatterns(run, rules);
  if (piece == nullptr) return useText(view(run.text));
  for (; piece != nullptr; piece = piece->next) {
    if (is(piece, NodeType::Text)) {
      useText(view(piece->as.literal));
    } else {
      // It is in no tree that JavaScript has.
      piece->start = kNoRecord;
      useNode(piece);
    }
  }
}

}  // namespace cmarkly
