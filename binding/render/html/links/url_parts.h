// Takes URLs apart as a browser does, by the WHATWG URL standard, as far as the rules need it.

#pragma once

#include <optional>
#include <string_view>

#include "base/text/scratch.h"
#include "setting_values.h"

namespace cmarkly {

// How a URL gets into the page, which decides what a browser makes of a backslash.
enum class UrlSpelling : bool {
  // From Markdown. A backslash is written as `%5C`, and so is an ordinary character.
  Encoded,
  // From raw HTML. A backslash stays, and a browser reads it as a slash.
  Raw,
};

// Where an absolute or a protocol-relative URL leads. Each member is a part of that URL.
struct Authority {
  // Empty for `//host`.
  std::string_view scheme;
  // Without the user name and the password, so `https://a@b` has the host `b`.
  std::string_view host;
  std::string_view port;

  bool isWeb() const;
};

// The letters before the colon of an absolute URL, or nothing for a relative one.
std::string_view schemeOf(std::string_view url);

// Nothing for a relative URL, or for one such as `mailto:a@b` that names no host.
std::optional<Authority> authorityOf(std::string_view url, UrlSpelling spelling);

// Whether a host is among the patterns. In doubt it is not, as when a browser would first have to
// map full-width letters or read `0x7f.1` as an address.
bool isListed(const Authority& authority, ListView<message::HostPattern> patterns);

// Appends a relative URL, resolved against a base, to `resolved`.
void putResolved(const message::BaseUrl& base, std::string_view url, UrlSpelling spelling,
                 Scratch& resolved);

}  // namespace cmarkly
