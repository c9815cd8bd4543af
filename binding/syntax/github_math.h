// What GitHub's rule for dollars adds to pandoc's. GitHub looks for math in the text that is left
// after parsing. Here a formula is read first, so that emphasis and escapes leave its TeX alone,
// and is turned back into text if its neighbours turn out to rule it out.

#pragma once

#include "syntax/syntax.h"

namespace cmarkly {

// For the `size` bytes at the parser's offset, which start and end with a dollar.
bool mayBeGithubMath(cmark_parser* parser, const Node* block, cmark_inline_parser* inlines,
                     std::size_t size);

Syntax githubMathSyntax();

}  // namespace cmarkly
