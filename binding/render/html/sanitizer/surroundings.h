// What the sanitizer has to know about the HTML elements that the writer makes from Markdown nodes.
// A node type of a syntax is assumed to make any element, unless its traits say otherwise.

#pragma once

#include "base/text/html_tokenizer.h"
#include "render/node_forms.h"
#include "tree/node.h"

namespace cmarkly {

// The Markdown elements around a raw HTML node.
struct Surroundings {
  // The depth of the block that holds the node.
  std::uint64_t blockDepth = 0;
  // Whether a `p` may be open.
  bool inParagraph = false;
  // Whether an `a` may be open.
  bool inLink = false;
  // Whether the innermost open element may be a heading. That is assumed inside any inline too,
  // since some have no element of their own, such as strong text in strong text.
  bool inHeading = false;
  bool isChildOfParagraph = false;
  // Whether the paragraph is in a footnote, and so may end with links back to the references.
  bool inFootnote = false;
};

// Takes constant time.
Surroundings surroundingsOf(const Node* html, std::uint64_t depth, const TraitTable& traits);

// Whether the HTML of the node may have an `a` element.
bool mayHoldLink(const Node* node, const TraitTable& traits);

// Whether the node has the end of the script, style or comment. A code block can have it too, since
// indented HTML is parsed as one.
bool hasEndOf(const Node* node, Opaque content);
// The same for the node and all that is in it.
bool holdsEndOf(const Node* node, Opaque content);

}  // namespace cmarkly
