// A text pattern is syntax that is found in text after the inlines are parsed, such as `:smile:` or
// `#12`.

#pragma once

#include "parsing/parse_state.h"
#include "tree/fields.h"

namespace cmarkly {

// Lets each syntax with `findInText` turn parts of a block's text into nodes.
void replaceTextPatterns(const ParseState& state, Node* block);

// The same for text outside the tree, such as that between raw HTML tags. Returns the first of the
// sibling nodes that the text was split into, or null if no syntax can match in it.
Node* splitAtTextPatterns(const TextRun& run, const RuleList& rules);

// Splits the text at its patterns. In order, it calls `useNode` with each node that a syntax made,
// and `useText` with the text between them.
template <typename UseText, typename UseNode>
void forEachTextPart(const TextRun& run, const RuleList& rules, UseText useText, UseNode useNode) {
  Node* part = splitAtTextPatterns(run, rules);
  if (part == nullptr) return useText(view(run.text));
  for (; part != nullptr; part = part->next) {
    if (is(part, NodeType::Text)) {
      useText(view(part->as.literal));
    } else {
      // The node is not in the tree, so JavaScript has no record of it.
      part->start = kNoRecord;
      useNode(part);
    }
  }
}

}  // namespace cmarkly
