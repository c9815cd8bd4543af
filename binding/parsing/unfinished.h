// Tells whether a text is the start of a construct that more text could complete.

#pragma once

#include <string_view>

namespace cmarkly {

// Prose can look like the start of a link's label or title, or of an image's description, and never
// be closed. So those are held back for this many bytes at most. A URL or a real tag has no bound.
constexpr std::size_t kLongestHeldBack = 120;

// Each takes the text from the construct's first byte to the end of what has arrived.

bool isUnfinishedEntity(std::string_view text);
// Also true for half a comment, declaration or instruction, and for an autolink such as
// `<http://a`.
bool isUnfinishedTag(std::string_view text);
// The same within a paragraph, where `x<y we swap` is prose, though it fits the grammar of a tag.
bool isUnfinishedInlineTag(std::string_view text);
// The text is what follows a link's `]`: the start of `(url "title")` or of `[label]`.
bool isUnfinishedLinkTarget(std::string_view text);
// True from `[label]:` on. A definition that is whole counts too, since its URL may still grow.
bool mayBecomeDefinition(std::string_view text);

// The size of raw HTML without the half-written tag or entity at its end, if it has one.
std::size_t finishedHtmlSize(std::string_view html, bool endsInLine);

}  // namespace cmarkly
