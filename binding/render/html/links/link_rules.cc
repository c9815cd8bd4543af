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

// `words` are in lower case, with a space between each two.
bool isAmong(std::string_view scheme, std::string_view words) {
  while (!words.empty()) {
    if (isAnyCaseOf(scheme, takeWhile(words, [](char c) { return c != ' '; }))) return true;
    takeWhile(words, [](char c) { return c == ' '; });
  }
  return false;
}

// Whether the URL is relative, or has a scheme that passes the test. Everything before the first
// colon counts as the scheme, unless a `/`, `?` or `#` comes first. So `java\tscript:` has a scheme
// that no list has, whichever characters a browser would ignore.
template <typename Test>
bool isRelativeOr(std::string_view url, Test isAllowedScheme) {
  const std::size_t end = countLeading(url.substr(0, kLongestUnwritten), [](char c) {
    return c != ':' && c != '/' && c != '?' && c != '#';
  });
  if (end == url.size()) return true;
  if (end == kLongestUnwritten) return false;
  return url[end] != ':' || isAllowedScheme(url.substr(0, end));
}

// No option can add a scheme that runs code.
bool isAdded(std::string_view scheme, ListView<std::string_view> added) {
  const auto isScheme = [scheme](std::string_view name) { return isAnyCaseOf(scheme, name); };
  return std::any_of(added.begin(), added.end(), isScheme) && !isAmong(scheme, kRefusedSchemes);
}

}  // namespace

std::string_view headingIdPrefix(const Settings& settings) {
  if (!settings.has(Flag::HeadingIds) || !settings.has(Flag::PrefixIds)) return {};
  return settings.values.idPrefix.empty() ? kUserContentPrefix : settings.values.idPrefix;
}

std::string_view LinkRules::foldFragment(std::string_view url) const {
  return fragments_ != nullptr && lacksIdPrefix(url) ? fragments_->resolve(url) : url;
}

std::string_view LinkRules::withBase(std::string_view url, UrlKind kind,
                                     UrlSpelling spelling) const {
  const message::Values& values = settings_.values;
  const message::BaseUrl* base = nullptr;
  if (kind == UrlKind::Link && values.links && values.links->base) base = &*values.links->base;
  if (kind == UrlKind::Image && values.images && values.images->base) base = &*values.images->base;
  if (base == nullptr || url.empty() || url[0] == '#' || !schemeOf(url).empty()) return url;

  Scratch resolved(region_);
  if (!authorityOf(url, spelling)) {
    putResolved(*base, url, spelling, resolved);
    return resolved.text();
  }
  // `//host` takes the base's scheme. A long one is not copied, since it may yet be refused.
  if (base->origin.empty() || !startsWith(url, "//") || url.size() > kLongestUnwritten) return url;
  resolved.put(base->origin.substr(0, base->origin.find('/')));
  resolved.put(url);
  return resolved.text();
}

bool LinkRules::allows(std::string_view url, UrlKind kind) const {
  const message::Values& values = settings_.values;
  if (kind == UrlKind::Link && values.links && values.links->schemes) {
    const ListView<std::string_view> listed = *values.links->schemes;
    return isRelativeOr(url, [listed](std::string_view scheme) { return isAdded(scheme, listed); });
  }
  if (settings_.has(Flag::Unsafe)) return true;
  if (!settings_.has(Flag::SanitizeHtml)) return !isDangerousUrl(url);
  return isRelativeOr(url, [&](std::string_view scheme) {
    if (isAmong(scheme, kWebSchemes)) return true;
    if (kind == UrlKind::Link && isAmong(scheme, kLinkSchemes)) return true;
    return values.sanitize && isAdded(scheme, values.sanitize->schemes);
  });
}

bool LinkRules::allowsHost(std::string_view url, UrlSpelling spelling) const {
  const auto& images = settings_.values.images;
  if (!images || !images->hosts) return true;
  if (const auto authority = authorityOf(url, spelling))
    return isListed(*authority, *images->hosts);
  return isRelativeOr(url, [](std::string_view /*scheme*/) { return false; });
}

std::string_view LinkRules::withIdPrefix(std::string_view url) const {
  if (!lacksIdPrefix(url)) return url;
  Text prefixed("#", region_);
  return view(copyToChunk(prefixed.append(idPrefix_).append(url.substr(1)), region_));
}

LinkRules::Outside LinkRules::judgeLink(std::string_view url, UrlSpelling spelling) const {
  const auto& links = settings_.values.links;
  if (!settings_.has(Flag::Nofollow) && (!links || links->external.empty())) return {};
  const auto authority = authorityOf(url, spelling);
  if (!authority) return {};
  const bool wantsNofollow = settings_.has(Flag::Nofollow) && authority->isWeb();
  if (!isOwnHost(*authority))
    return {wantsNofollow, links ? links->external : ListView<message::SiteAttribute>()};
  // A browser ends the host of `https://ours\@other` at the backslash, but a crawler may not.
  const auto literal = wantsNofollow ? authorityOf(url, UrlSpelling::Encoded) : std::nullopt;
  return {literal && !isOwnHost(*literal), {}};
}

// The site's hosts are that of `references.baseUrl` and those in `links.internal`.
bool LinkRules::isOwnHost(const Authority& authority) const {
  const message::Values& values = settings_.values;
  if (values.links && isListed(authority, values.links->internal)) return true;
  const auto home = authorityOf(values.baseUrl, UrlSpelling::Raw);
  return home && std::equal(authority.host.begin(), authority.host.end(), home->host.begin(),
                            home->host.end(),
                            [](char one, char other) { return toLower(one) == toLower(other); });
}

bool LinkRules::lacksIdPrefix(std::string_view url) const {
  // `#` and `#top` lead to the top of the page without any id.
  if (idPrefix_.empty() || !startsWith(url, "#") || url == "#" || url == "#top") return false;
  return !startsWith(url.substr(1), idPrefix_);
}

}  // namespace cmarkly
