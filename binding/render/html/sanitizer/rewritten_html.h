#pragma once

#include "base/memory/region.h"
#include "base/text/output.h"
#include "render/html/links/tag_writer.h"

namespace cmarkly {

// For `unsafe`: writes raw HTML as it is, but for the tag filter and for the attributes that
// the options `links` and `images` or a hook change.
void putUnsafeHtml(const message::RawHtmlPayload& raw, const Settings& settings, TagWriter& tags,
                   Output& out, Region& region);

}  // namespace cmarkly
