#pragma once

#include <string_view>

#include "base/memory/region.h"
#include "messages.h"

namespace cmarkly {

// Lists the links, images and headings of finished HTML, for `compile`. Reading them off the page
// means that the lists have exactly what it shows, whether Markdown, raw HTML or a hook wrote it.
// `html` is followed by padding. The result is in `region`, and does not view `html`.
message::PageContents findPageContents(std::string_view html, Region& region);

}  // namespace cmarkly
