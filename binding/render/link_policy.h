#pragma once

#include <string_view>

#include "shared_constants.h"

namespace cmarkly {

// Gives the `#fragment` that a link to one means.
class FragmentResolver {
 public:
  // The result is `fragment` itself, or lasts for the call and is followed by padding.
  virtual std::string_view resolve(std::string_view fragment) = 0;

 protected:
  ~FragmentResolver() = default;
};

// What links get, in Markdown and in raw HTML alike.
struct LinkPolicy {
  bool nofollow = false;
  std::string_view homeUrl;
  // What the ids that `#name` links lead to start with.
  std::string_view fragmentPrefix = kUserContentPrefix;
  // Needed if there is a prefix.
  FragmentResolver* fragments = nullptr;
  // Whether to leave out a link or a `src` whose URL is refused, rather than write it with none.
  bool omitsRefused = false;

  // Whether the URL is an absolute or protocol-relative http(s) one whose host is not `homeUrl`'s.
  bool isOutside(std::string_view url) const;
  // A fragment as the document's ids spell it. Any other URL stays as it is.
  std::string_view resolve(std::string_view url) const {
    return !fragmentPrefix.empty() && lacksPrefix(url) ? fragments->resolve(url) : url;
  }
  // Whether the URL is a fragment that needs `fragmentPrefix` after its `#`.
  bool lacksPrefix(std::string_view url) const;
};

}  // namespace cmarkly
