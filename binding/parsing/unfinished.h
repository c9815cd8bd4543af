// Tells whether a text is the start of a construct that more text could complete.

#pragma once

#include <string_view>

namespace cmarkly {

// Each takes the text from the construct's first byte to the end of what has arrived.

bool isUnfinishedEntity(std::string_view text);
// Also true for half a comment, declaration or instruction, and for an autolink such as
// `<http://a`.
bool isUnfinishedTag(std::string_view text);
// The text is what follows a link's `]`: the start of `(url "title")` or of `[label]`.
bool isUnfinishedLinkTarget(std::string_view text);
// True from `[label]:` on. A definition that is whole counts too, since its URL may still grow.
bool mayBecomeDefinition(std::string_view text);

// The size of raw HTML without the half-written tag or entity at its end, if it has one.
std::size_t finishedHtmlSize(std::string_view html, bool endsInLine);

}  // namespace cmarkly
