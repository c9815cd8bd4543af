#pragma once

#include <napi.h>

#include "base/memory/region.h"
#include "render/url_rewriter.h"

namespace cmarkly {

// Calls `rewriteUrl(url, kind)`, which lib/ has wrapped so that it returns a string. What it throws
// unwinds the render.
class UrlHook final : public UrlRewriter {
 public:
  // `function` may be undefined.
  UrlHook(Napi::Value function, Region& persistent)
      : function_(function), persistent_(persistent) {}

  UrlRewriter* ifGiven() { return function_.IsUndefined() ? nullptr : this; }
  Chunk rewrite(std::string_view url, UrlKind kind) override;

 private:
  Napi::Value function_;
  Region& persistent_;
};

}  // namespace cmarkly
