#pragma once

#include <string_view>

#include "base/text/output.h"
#include "tree/node.h"

namespace cmarkly {

// A check reads at most this much of a URL that may then be left out. Any number of links can share
// one definition with a huge URL. `maxOutputBytes` bounds the time spent on URLs that are written,
// but nothing else would bound it for those that are not.
constexpr std::size_t kLongestUnwritten = 1024;

// Whether following the URL could run code or read a local file.
bool isDangerousUrl(std::string_view url);

// Writes raw HTML, but turns the `<` of each tag that GFM filters, such as `<script>`, into `&lt;`.
// A block is searched for such tags. An inline is one tag, so only its start is tested.
void putFilteredHtml(Output& out, std::string_view html, bool isBlock);

}  // namespace cmarkly
