// Cleans a URL as a browser does, and splits and joins the candidates of a `srcset`.

#include "render/html/links/url_values.h"

#include <algorithm>

#include "base/text/html_tokenizer.h"
#include "base/text/percent.h"

namespace cmarkly {
namespace {

constexpr bool isControlOrSpace(char c) { return static_cast<unsigned char>(c) <= ' '; }
constexpr bool isTabOrLineEnd(char c) { return c == '\t' || c == '\n' || c == '\r'; }

std::string_view trim(std::string_view text) {
  takeWhile(text, isControlOrSpace);
  while (!text.empty() && isControlOrSpace(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace

std::optional<message::UrlKind> urlKindOf(AttributeRole role) {
  using message::UrlKind;
  if (role == AttributeRole::Link || role == AttributeRole::Citation) return UrlKind::Link;
  if (role == AttributeRole::Image || role == AttributeRole::ImageList) return UrlKind::Image;
  return std::nullopt;
}

std::string_view cleanUrl(std::string_view url, Region& region) {
  url = trim(url);
  if (std::none_of(url.begin(), url.end(), isTabOrLineEnd)) return url;
  Scratch scratch(region);
  for (const char c : url) {
    if (!isTabOrLineEnd(c)) scratch.put(c);
  }
  return scratch.text();
}

bool ImageCandidate::hasPlainDescriptor() const {
  return std::all_of(descriptor.begin(), descriptor.end(),
                     [](char c) { return isAlphanumeric(c) || c == '.'; });
}

std::optional<ImageCandidate> takeCandidate(std::string_view& list) {
  takeWhile(list, [](char c) { return isHtmlSpace(c) || c == ','; });
  if (list.empty()) return std::nullopt;
  const std::string_view url = takeWhile(list, [](char c) { return !isHtmlSpace(c); });
  if (url.back() == ',') return ImageCandidate{url.substr(0, url.find_last_not_of(',') + 1), {}};
  return ImageCandidate{url, trim(takeWhile(list, [](char c) { return c != ','; }))};
}

void putCandidate(Scratch& list, const ImageCandidate& candidate) {
  const std::string_view url = candidate.url;
  if (url.empty()) return;
  if (!list.text().empty()) list.put(", ");
  for (std::size_t at = 0; at < url.size(); at++) {
    const bool isAtEdge = at == 0 || at == url.size() - 1;
    if (isControlOrSpace(url[at]) || (url[at] == ',' && isAtEdge)) {
      list.put(PercentEncoded(url[at]).text());
    } else {
      list.put(url[at]);
    }
  }
  if (candidate.descriptor.empty()) return;
  list.put(' ');
  list.put(candidate.descriptor);
}

}  // namespace cmarkly
