// What the sanitizer has to know of the HTML that Markdown nodes make. Unless its traits
// say otherwise, an unknown type is assumed to make any element.

#pragma once

#include "render/html/sanitizer/tokenizer.h"
#include "render/node_forms.h"
#include "tree/node.h"

namespace cmarkly {

// The Markdown elements around a raw HTML node.
struct Surroundings {
  // Of the block that holds the node.
  std::uint64_t blockDepth = 0;
  // A `p` may be open.
  bool inParagraph = false;
  // An `a` may be open.
  bool inLink = false;
  // The innermost element may be a heading: strong text in strong text has no element of its own.
  bool inHeading = false;
  bool isChildOfParagraph = false;
  // The paragraph may end with a footnote's links back.
  bool inFootnote = false;
};

// Takes constant time.
Surroundings surroundingsOf(const Node* html, std::uint64_t depth, const TraitTable& traits);

// Whether the HTML of the node may have an `a` element.
bool mayHoldLink(const Node* node, const TraitTable& traits);

// Whether the node is raw HTML that ends the content. Indented HTML, which is a code block, counts.
bool hasEndOf(const Node* node, Opaque content);
// The same for the node and all that is in it.
bool holdsEndOf(const Node* node, Opaque content);

}  // namespace cmarkly
