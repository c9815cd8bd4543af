// The HTML of references. references.cc finds them.

#pragma once

#include "base/text/ascii.h"
#include "render/html/writer.h"

namespace cmarkly {

constexpr std::size_t kShortestHash = 7;
constexpr std::size_t kLongestHash = 40;
// Of an issue's number.
constexpr std::size_t kMostDigits = 9;

constexpr bool isProjectPart(char c) { return isAlphanumeric(c) || isOneOf(c, "_-."); }
constexpr bool isHexDigit(char c) { return isDigit(c) || (c >= 'a' && c <= 'f'); }

// As it is written.
void appendReferenceText(const Node* node, Text& text);

Next writeReference(HtmlWriter& writer, Node* node, Visit visit);

// Writes a link as a reference if it shows the URL of an issue, a pull request, a commit or a
// comparison on the site. Otherwise it writes nothing, and answers `Children`.
Next writeShortenedUrl(HtmlWriter& writer, Node* link, Visit visit);

}  // namespace cmarkly
