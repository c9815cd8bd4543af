// The two guards of the default HTML: the test for dangerous URLs, and GFM's tag filter.

#include "render/safety.h"

#include <syntax_extension.h>

#include <array>

#include "base/text/ascii.h"
#include "parsing/grammar.h"

namespace cmarkly {
namespace {

// Whether a `data:` URL's media type is an image that cannot run code. SVG can hold scripts.
bool isRasterImage(std::string_view mediaType) {
  for (const std::string_view type : {"image/png", "image/gif", "image/jpeg", "image/webp"}) {
    if (startsWithAnyCase(mediaType, type))
      return mediaType.size() > type.size() && isOneOf(mediaType[type.size()], ";,");
  }
  return false;
}

}  // namespace

bool isDangerousUrl(std::string_view url) {
  // A browser ignores spaces and control characters before a URL, and tabs and line ends inside it,
  // so it reads `java\tscript:` as `javascript:`. We write those characters percent-encoded, which
  // would be harmless, but such a URL has no honest use and is refused too.
  std::array<char, 16> start{};
  std::size_t size = 0;
  for (std::size_t at = 0; at < url.size() && size < start.size(); at++) {
    if (at - size > kLongestUnwritten) return true;
    if (static_cast<unsigned char>(url[at]) <= ' ') continue;
    if (url[at] != ':') {
      if (!isLetter(url[at])) return false;
      start[size++] = toLower(url[at]);
      continue;
    }
    const std::string_view scheme(start.data(), size);
    if (scheme == "data") return !isRasterImage(url.substr(at + 1));
    return scheme == "javascript" || scheme == "vbscript" || scheme == "file";
  }
  return false;
}

void putFilteredHtml(Output& out, std::string_view text, bool isBlock) {
  cmark_syntax_extension* filter = extensions().tagfilter;
  const Chunk literal = asChunk(text);
  const std::size_t searchEnd = isBlock ? text.size() : 1;
  std::size_t written = 0;
  for (std::size_t at = text.find('<'); at < searchEnd; at = text.find('<', at + 1)) {
    if (filter->html_filter_func(filter, literal.data + at, text.size() - at) != 0) continue;
    out.put(text.substr(written, at - written));
    out.put("&lt;");
    written = at + 1;
  }
  out.put(text.substr(written));
}

}  // namespace cmarkly
