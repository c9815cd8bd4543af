#pragma once

#include "base/memory/region.h"
#include "base/text/output.h"
#include "render/url_rewriter.h"

namespace cmarkly {

// For `unsafe`: writes raw HTML as it is, but for the URLs in attributes that `rewriter` changes.
void putWithRewrittenUrls(Output& out, const Node* html, UrlRewriter& rewriter, Region& region,
                          bool tagfilter);

}  // namespace cmarkly
