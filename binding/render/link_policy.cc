#include "render/link_policy.h"

#include <optional>

#include "base/text/ascii.h"

namespace cmarkly {
namespace {

// `find_first_of` and its like call `memchr` for each character.
template <typename Test>
std::size_t countLeading(std::string_view text, Test test) {
  return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), test) - text.begin());
}

std::size_t countSlashes(std::string_view url) {
  return countLeading(url, [](char c) { return c == '/' || c == '\\'; });
}

// A browser takes a backslash for a slash, and any number of them after the scheme.
std::optional<std::string_view> webHost(std::string_view url) {
  if (startsWithAnyCase(url, "http:") || startsWithAnyCase(url, "https:")) {
    url.remove_prefix(url.find(':') + 1);
  } else if (countSlashes(url) < 2) {
    return std::nullopt;
  }
  url.remove_prefix(countSlashes(url));
  std::string_view host =
      url.substr(0, countLeading(url, [](char c) { return c != '/' && c != '?' && c != '#'; }));
  // Which host is meant then depends on whether the backslash is written percent-encoded.
  if (host.find('\\') != std::string_view::npos) return host;
  host.remove_prefix(host.rfind('@') + 1);
  return host.substr(0, host.find(':', startsWith(host, "[") ? host.find(']') : 0));
}

}  // namespace

bool LinkPolicy::isOutside(std::string_view url) const {
  const auto host = webHost(url);
  if (!host) return false;
  const auto home = webHost(homeUrl);
  return !home || !std::equal(host->begin(), host->end(), home->begin(), home->end(),
                              [](char one, char other) { return toLower(one) == toLower(other); });
}

bool LinkPolicy::lacksPrefix(std::string_view url) const {
  // `#` and `#top` lead to the top of the page without any id.
  if (!startsWith(url, "#") || url == "#" || url == "#top") return false;
  return !startsWith(url.substr(1), fragmentPrefix);
}

}  // namespace cmarkly
