// Decides which URLs a page may have, which of them lead to another site, and how fragments are
// spelled.

#include "render/html/links/link_rules.h"

#include <algorithm>
#include <optional>

#include "base/text/ascii.h"
#include "render/safety.h"
#include "sanitizer_tables.h"
#include "shared_constants.h"
#include "tree/text.h"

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

// `words` are in lower case, with a space between each two.
bool isAmong(std::string_view scheme, std::string_view words) {
  while (!words.empty()) {
    if (isAnyCaseOf(scheme, takeWhile(words, [](char c) { return c != ' '; }))) return true;
    takeWhile(words, [](char c) { return c == ' '; });
  }
  return false;
}

// The sanitizer allows only the schemes that it knows. Everything before the first colon counts as
// the scheme, unless a `/`, `?` or `#` comes first. So `java\tscript:` is an unknown scheme and is
// refused, whichever characters a browser would ignore.
bool hasKnownScheme(std::string_view url, UrlKind kind, ListView<std::string_view> added) {
  const std::size_t end = countLeading(url.substr(0, kLongestUnwritten), [](char c) {
    return c != ':' && c != '/' && c != '?' && c != '#';
  });
  if (end == url.size()) return true;
  if (end == kLongestUnwritten) return false;
  if (url[end] != ':') return true;
  const std::string_view scheme = url.substr(0, end);
  if (isAmong(scheme, kWebSchemes)) return true;
  if (kind == UrlKind::Link && isAmong(scheme, kLinkSchemes)) return true;
  const auto isScheme = [scheme](std::string_view name) { return isAnyCaseOf(scheme, name); };
  return !isAmong(scheme, kRefusedSchemes) && std::any_of(added.begin(), added.end(), isScheme);
}

}  // namespace

std::string_view headingIdPrefix(const Settings& settings) {
  if (!settings.has(Flag::HeadingIds) || !settings.has(Flag::PrefixIds)) return {};
  return settings.values.idPrefix.empty() ? kUserContentPrefix : settings.values.idPrefix;
}

std::string_view LinkRules::resolve(std::string_view url, UrlKind kind) const {
  const bool mayFold = kind == UrlKind::Link && fragments_ != nullptr && lacksIdPrefix(url);
  return mayFold ? fragments_->resolve(url) : url;
}

bool LinkRules::allows(std::string_view url, UrlKind kind) const {
  if (settings_.has(Flag::Unsafe)) return true;
  if (!settings_.has(Flag::SanitizeHtml)) return !isDangerousUrl(url);
  const auto& added = settings_.values.sanitize;
  return hasKnownScheme(url, kind, added ? added->schemes : ListView<std::string_view>());
}

std::string_view LinkRules::withIdPrefix(std::string_view url) const {
  if (!lacksIdPrefix(url)) return url;
  Text prefixed("#", region_);
  return view(copyToChunk(prefixed.append(idPrefix_).append(url.substr(1)), region_));
}

// A link is to another site if it is an absolute or protocol-relative http(s) one, and its host is
// not that of `references.baseUrl`.
bool LinkRules::needsNofollow(std::string_view url) const {
  if (!settings_.has(Flag::Nofollow)) return false;
  const auto host = webHost(url);
  if (!host) return false;
  const auto home = webHost(settings_.values.baseUrl);
  return !home || !std::equal(host->begin(), host->end(), home->begin(), home->end(),
                              [](char one, char other) { return toLower(one) == toLower(other); });
}

bool LinkRules::lacksIdPrefix(std::string_view url) const {
  // `#` and `#top` lead to the top of the page without any id.
  if (idPrefix_.empty() || !startsWith(url, "#") || url == "#" || url == "#top") return false;
  return !startsWith(url.substr(1), idPrefix_);
}

}  // namespace cmarkly
