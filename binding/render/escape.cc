// Escapes text and URLs for HTML.

#include "render/escape.h"

#include "base/text/percent.h"
#include "base/vector/scalar_steps.h"

namespace cmarkly {

void putEscapedSlowly(Output& out, std::string_view text) {
  for (const char character : text) {
    const auto byte = static_cast<std::uint8_t>(character);
    if (kHtmlSpecials.contains(byte)) {
      out.commit(putHtmlEntity(byte, out.reserve(6)));
    } else {
      out.put(character);
    }
  }
}

void putUrl(Output& out, const Chunk& url) {
  const std::string_view text = view(url);
  for (std::size_t at = 0; at < text.size(); at++) {
    const std::size_t plain = kFastest.findUrlEscape(url.data + at, text.size() - at);
    out.put(text.substr(at, plain));
    at += plain;
    if (at == text.size()) break;
    const std::uint8_t byte = url.data[at];
    if (byte == '&') {
      out.put("&amp;");
    } else if (byte == '\'') {
      out.put("&#x27;");
    } else {
      out.put(PercentEncoded(text[at]).text());
    }
  }
}

void putSourceRange(Output& out, const Node* node) {
  out.putNumber(node->start_line);
  out.put(':');
  out.putNumber(node->start_column);
  out.put('-');
  out.putNumber(node->end_line);
  out.put(':');
  out.putNumber(node->end_column);
}

}  // namespace cmarkly
