// Finds a URL's scheme and host, compares hosts, and resolves a relative URL against a base.

#include "render/html/links/url_parts.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/text/ascii.h"
#include "render/safety.h"

namespace cmarkly {
namespace {

bool isSlash(char c, UrlSpelling spelling) {
  return c == '/' || (c == '\\' && spelling == UrlSpelling::Raw);
}

// After one of these schemes, a browser takes any number of slashes or backslashes for `//`.
bool isSpecial(std::string_view scheme) {
  return isAnyCaseOf(scheme, "https") || isAnyCaseOf(scheme, "http") ||
         isAnyCaseOf(scheme, "ftp") || isAnyCaseOf(scheme, "wss") || isAnyCaseOf(scheme, "ws");
}

// The longest name that the DNS allows.
using HostName = std::array<char, 253>;

// The host in lower case and without percent-encoding, or nothing if no browser would accept it.
std::string_view normalized(std::string_view host, HostName& name) {
  std::size_t size = 0;
  for (std::size_t at = 0; at < host.size(); at++) {
    auto byte = static_cast<std::uint8_t>(host[at]);
    if (byte == '%' && at + 2 < host.size()) {
      const char* digits = host.data() + at + 1;
      if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) return {};
      at += 2;
    }
    const auto c = static_cast<char>(byte);
    const bool isForbidden = !isAlphanumeric(c) && (byte <= ' ' || isOneOf(c, "#%/<>?@\\^|\x7F"));
    if (isForbidden || size == name.size()) return {};
    name[size++] = toLower(c);
  }
  return {name.data(), size};
}

bool hasPort(const Authority& authority, std::int32_t wanted) {
  const std::string_view digits = authority.port;
  if (digits.empty()) {
    // Without a scheme, the URL takes that of the page, which could be either.
    if (wanted == 443) return authority.scheme.empty() || isAnyCaseOf(authority.scheme, "https");
    return wanted == 80 && (authority.scheme.empty() || isAnyCaseOf(authority.scheme, "http"));
  }
  std::int32_t port = 0;
  const char* end = digits.data() + digits.size();
  return std::from_chars(digits.data(), end, port).ptr == end && port == wanted;
}

// 1 for the segment `.` and 2 for `..`, whose dots may be written as `%2e`. Any other has 0.
int countDots(std::string_view segment) {
  int dots = 0;
  for (; !segment.empty() && dots < 2; dots++) {
    if (segment[0] != '.' && !startsWithAnyCase(segment, "%2e")) return 0;
    segment.remove_prefix(segment[0] == '.' ? 1 : 3);
  }
  return segment.empty() ? dots : 0;
}

// Appends a relative path to a folder's, which `resolved` ends with. `..` stops at `root`, the
// offset of that path's first slash.
void putPath(std::string_view path, UrlSpelling spelling, std::size_t root, Scratch& resolved) {
  for (bool hasMore = true; hasMore;) {
    const std::string_view segment =
        takeWhile(path, [spelling](char c) { return !isSlash(c, spelling); });
    hasMore = !path.empty();
    if (hasMore) path.remove_prefix(1);
    const int dots = countDots(segment);
    const std::size_t size = resolved.text().size();
    if (dots == 2 && size > root + 1) resolved.truncate(resolved.text().rfind('/', size - 2) + 1);
    if (dots > 0) continue;
    // Without an origin before it, a path that starts with `//` would name a host.
    if (segment.empty() && hasMore && size == 1) resolved.put("./");
    resolved.put(segment);
    if (hasMore) resolved.put('/');
  }
}

}  // namespace

bool Authority::isWeb() const {
  return scheme.empty() || isAnyCaseOf(scheme, "https") || isAnyCaseOf(scheme, "http");
}

std::string_view schemeOf(std::string_view url) {
  if (url.empty() || !isLetter(url[0])) return {};
  url = url.substr(0, kLongestUnwritten);
  const std::string_view scheme =
      takeWhile(url, [](char c) { return isAlphanumeric(c) || isOneOf(c, "+-."); });
  return startsWith(url, ":") ? scheme : std::string_view();
}

std::optional<Authority> authorityOf(std::string_view url, UrlSpelling spelling) {
  const std::string_view scheme = schemeOf(url);
  const bool isCut = url.size() > kLongestUnwritten;
  url = url.substr(0, kLongestUnwritten);
  if (scheme.empty()) {
    // `/\host` names a host only while its backslash is raw. That is too fine a difference to rely
    // on, since a later step may decode it, so it always counts.
    if (url.size() < 2 || !isOneOf(url[0], "/\\") || !isOneOf(url[1], "/\\")) return std::nullopt;
  } else {
    url.remove_prefix(scheme.size() + 1);
  }
  if (scheme.empty() || isSpecial(scheme)) {
    // On a page with the same scheme, `https:a` is relative. On any other it has the host `a`.
    takeWhile(url, [spelling](char c) { return isSlash(c, spelling); });
  } else {
    if (!startsWith(url, "//") || startsWith(url, "///")) return std::nullopt;
    url.remove_prefix(2);
    spelling = UrlSpelling::Encoded;
  }
  std::string_view host =
      takeWhile(url, [spelling](char c) { return !isSlash(c, spelling) && c != '?' && c != '#'; });
  // The real host may be in the part that was not read.
  if (isCut && url.empty()) return Authority{scheme, {}, {}};
  host.remove_prefix(host.rfind('@') + 1);
  const std::size_t colon = host.find(':', startsWith(host, "[") ? host.find(']') : 0);
  if (colon == std::string_view::npos) return Authority{scheme, host, {}};
  return Authority{scheme, host.substr(0, colon), host.substr(colon + 1)};
}

bool isListed(const Authority& authority, ListView<message::HostPattern> patterns) {
  if (patterns.empty()) return false;
  HostName name;
  const std::string_view host = normalized(authority.host, name);
  return std::any_of(patterns.begin(), patterns.end(), [&](const message::HostPattern& pattern) {
    const bool hasName = pattern.isSuffix
                             ? host.size() > pattern.name.size() && endsWith(host, pattern.name)
                             : host == pattern.name;
    return hasName && (!pattern.port || hasPort(authority, *pattern.port));
  });
}

void putResolved(const message::BaseUrl& base, std::string_view url, UrlSpelling spelling,
                 Scratch& resolved) {
  std::string_view path = takeWhile(url, [](char c) { return c != '?' && c != '#'; });
  resolved.put(base.origin);
  const std::size_t root = resolved.text().size();
  if (path.empty()) {
    resolved.put(base.path);
  } else {
    const bool isFromRoot = isSlash(path[0], spelling);
    resolved.put(base.path.substr(0, isFromRoot ? 1 : base.path.rfind('/') + 1));
    putPath(path.substr(isFromRoot ? 1 : 0), spelling, root, resolved);
  }
  resolved.put(url);
}

}  // namespace cmarkly
