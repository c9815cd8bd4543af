#pragma once

#include <string_view>

#include "base/text/output.h"
#include "tree/node.h"

namespace cmarkly {

// How much of a URL a check may read if the URL is then not written. Any number of links can share
// one definition, and only what is written counts against a limit.
constexpr std::size_t kLongestUnwritten = 1024;

// Whether following the URL could run code or read a local file.
bool isDangerousUrl(std::string_view url);

// Writes raw HTML with the tags that GFM's tag filter names turned into text. In a block, that is
// any tag; an inline is one tag already.
void putFilteredHtml(Output& out, const Node* html);

}  // namespace cmarkly
