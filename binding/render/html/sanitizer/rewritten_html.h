#pragma once

#include "base/memory/region.h"
#include "base/text/output.h"
#include "render/html/links/tag_writer.h"

namespace cmarkly {

// For `unsafe`: writes raw HTML as it is, but for the tag filter and for the URLs in attributes
// that `hook` changes. `hook` may be null.
void putUnsafeHtml(const message::RawHtmlPayload& raw, const Settings& settings, UrlHook* hook,
                   Output& out, Region& region);

}  // namespace cmarkly
