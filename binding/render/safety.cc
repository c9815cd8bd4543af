#include "render/safety.h"

#include <syntax_extension.h>

#include <array>

#include "base/text/ascii.h"
#include "tree/extensions.h"

namespace cmarkly {
namespace {

// SVG is not among them, because it can hold scripts.
bool isRasterImage(std::string_view mediaType) {
  for (const std::string_view type : {"image/png", "image/gif", "image/jpeg", "image/webp"}) {
    if (startsWithAnyCase(mediaType, type))
      return mediaType.size() > type.size() && isOneOf(mediaType[type.size()], ";,");
  }
  return false;
}

}  // namespace

bool isDangerousUrl(std::string_view url) {
  // A browser ignores leading spaces and control characters, and tabs and line ends anywhere. They
  // are written percent-encoded, which is harmless, but such a URL has no honest use either.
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

void putFilteredHtml(Output& out, const Node* html) {
  cmark_syntax_extension* filter = extensions().tagfilter;
  const Chunk& literal = html->as.literal;
  const std::string_view text = view(literal);
  const std::size_t searchEnd = is(html, NodeType::HtmlBlock) ? text.size() : 1;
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
