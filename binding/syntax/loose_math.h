// Math as language models write it, for the chat preset. math.cc and latex_math.cc ask these
// questions while `Flag::LooseMath` is on.

#pragma once

#include <string_view>

#include "parsing/syntax_rules.h"

namespace cmarkly {

// The current line is a lone `$$` or `\[`, which `closer` will close. Returns true if the formula
// is in a list item but is not indented for it. A block would end at its first such line, so the
// formula must be left to the item's paragraph, which keeps those lines.
bool isUnindentedInItem(const cmark_parser* parser, const Node* container, std::string_view closer);

// Whether `tex`, which stands between dollars, is really prose between two prices or two shell
// variables, as in `5$ or 6$` and `$HOME/$USER`. The characters are those outside the dollars.
bool isProseBetweenDollars(char before, std::string_view tex, char after, bool isDisplay);

}  // namespace cmarkly
