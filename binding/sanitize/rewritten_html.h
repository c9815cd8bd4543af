#pragma once

#include "memory/region.h"
#include "sanitize/url_rewriter.h"
#include "writing/output.h"

namespace cmarkly {

// For `unsafe`: writes raw HTML as it is, but for the URLs in attributes that `rewriter` changes.
void putWithRewrittenUrls(Output& out, const Node* html, UrlRewriter& rewriter, Region& region,
                          bool tagfilter);

}  // namespace cmarkly
