// The HTML of references. references.cc finds them.

#pragma once

#include "base/text/ascii.h"
#include "render/html/writer.h"
#include "shared_constants.h"

namespace cmarkly {

// The most digits in an issue's number, so that it fits 31 bits.
constexpr std::size_t kMostDigits = 9;

constexpr bool isProjectPart(char c) { return isAlphanumeric(c) || isOneOf(c, "_-."); }
constexpr bool isHexDigit(char c) { return isDigit(c) || (c >= 'a' && c <= 'f'); }

// Appends a reference as it is typed, such as `@ann` or `owner/project#1`.
void appendReferenceText(const Node* node, Text& text);

Next writeReference(HtmlWriter& writer, Node* node, Visit visit);

// Writes a link as a reference if it shows the URL of an issue, a pull request, a commit or a
// comparison on the site. Otherwise it writes nothing, and answers `Children`.
Next writeShortenedUrl(HtmlWriter& writer, Node* link, Visit visit);

}  // namespace cmarkly
