// Tells whether a text is the start of a construct that more text could complete.

#pragma once

#include <string_view>

namespace cmarkly {

// Each takes the text from the construct's first byte to the end of what has arrived.

bool isUnfinishedEntity(std::string_view text);
// A tag, a comment or the like, or an autolink in angle brackets.
bool isUnfinishedTag(std::string_view text);
// `(url "title"` or `[label`, after a link's text.
bool isUnfinishedLinkTarget(std::string_view text);
// `[label]:` and what may follow it. One that is whole counts too.
bool mayBecomeDefinition(std::string_view text);

// Where half a tag or half an entity starts at the end of raw HTML, or else its size.
std::size_t finishedHtmlSize(std::string_view html, bool endsInLine);

}  // namespace cmarkly
