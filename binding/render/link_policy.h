#pragma once

#include <string_view>

namespace cmarkly {

// Put before ids and names from raw HTML, so that they cannot stand in for the page's own.
constexpr std::string_view kUserContentPrefix = "user-content-";

// What links get, in Markdown and in raw HTML alike.
struct LinkPolicy {
  bool nofollow = false;
  std::string_view homeUrl;
  // What the ids that `#name` links lead to start with.
  std::string_view fragmentPrefix = kUserContentPrefix;

  // Whether the URL is an absolute or protocol-relative http(s) one whose host is not `homeUrl`'s.
  bool isOutside(std::string_view url) const;
  // Whether the URL is a fragment that needs `fragmentPrefix` after its `#`.
  bool lacksPrefix(std::string_view url) const;
};

}  // namespace cmarkly
