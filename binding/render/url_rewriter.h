#pragma once

#include <cstdint>
#include <string_view>

#include "tree/node.h"

namespace cmarkly {

enum class UrlKind : std::uint8_t { Link, Image };

// The `rewriteUrl` hook.
class UrlRewriter {
 public:
  // The result is padded and lasts for the call. It must still be checked and escaped.
  virtual Chunk rewrite(std::string_view url, UrlKind kind) = 0;

 protected:
  ~UrlRewriter() = default;
};

}  // namespace cmarkly
