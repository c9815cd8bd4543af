#pragma once

#include <cstdint>
#include <string_view>

#include "setting_names.h"
#include "tree/node.h"

namespace cmarkly {

enum class UrlKind : std::uint8_t { Link, Image };

// All that the writer needs to write a stretch of HTML again. lib/schema/ says what each form's two
// strings are.
struct Recipe {
  HoleForm form;
  std::string_view first = {};
  std::string_view second = {};
  // Whether the stretch is left out unless a hook gives it a better URL.
  bool isRefused = false;
};

// Stands for the `rewriteUrl` hook: it collects the URLs for it, or plays its answers back.
class UrlRewriter {
 public:
  // `url` and the result are padded. The result must still be checked and escaped.
  virtual Chunk rewrite(std::string_view url, UrlKind kind) = 0;
  // Says that the URLs since the last call were written from `start` to the output's end. Returns
  // whether that is now a hole, which has to stay even if it is refused.
  virtual bool cover(std::size_t /*start*/, const Recipe& /*recipe*/) { return false; }

 protected:
  ~UrlRewriter() = default;
};

}  // namespace cmarkly
