// Reads the tags of a finished page, and gathers the URLs and the headings in them.

#include "render/html/page_contents.h"

#include <optional>

#include "base/text/html_tokenizer.h"
#include "render/html/links/url_values.h"
#include "render/html/sanitizer/allow_list.h"
#include "render/html/sanitizer/entities.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

using message::UrlKind;

// From 1 to 6 for `h1` to `h6`, and else 0.
int headingLevelOf(std::string_view tag) {
  const bool isHeading =
      tag.size() == 2 && toLower(tag[0]) == 'h' && tag[1] >= '1' && tag[1] <= '6';
  return isHeading ? tag[1] - '0' : 0;
}

std::optional<std::string_view> findAttribute(std::string_view attributes, std::string_view name) {
  while (const auto attribute = takeAttribute(attributes)) {
    if (isAnyCaseOf(attribute->name, name)) return attribute->value;
  }
  return std::nullopt;
}

struct OpenHeading {
  std::size_t index;
  std::size_t textStart;
  // How many other elements have been opened in it and not closed.
  int openInside;
};

class PageReader {
 public:
  explicit PageReader(Region& region)
      : region_(region),
        links_(region),
        headings_(region),
        decoded_(region),
        open_(region),
        text_(region) {}

  message::PageContents read(std::string_view html) {
    while (skipToMarkup(html)) {
      const Token token = takeToken(html);
      if (token.kind == Token::kStartTag) {
        meetStartTag(token);
        if (const Opaque content = contentAfter(token); content != Opaque::None)
          skipOpaque(html, content);
      } else if (token.kind == Token::kEndTag) {
        if (headingLevelOf(token.text) > 0) {
          endHeading();
        } else if (!open_.empty() && open_.back().openInside > 0) {
          open_.back().openInside--;
        }
        if (token.isNamed("a")) isInFootnoteNumber_ = false;
      } else if (token.kind == Token::kText && !open_.empty() && !isInFootnoteNumber_) {
        text_.put(decodeEntities(token.text, TextContext::Content, decoded_));
      }
    }
    while (!open_.empty()) endHeading();
    return {links_, headings_};
  }

 private:
  // Outside a heading, only a heading's tag or one with attributes matters. Most are neither, as
  // `<li>` and `</p>` are, and skipping those here is several times as fast as taking tokens.
  bool skipToMarkup(std::string_view& html) const {
    if (!open_.empty()) return !html.empty();
    for (std::size_t at = html.find('<'); at != html.npos; at = html.find('<', at)) {
      const std::size_t start = at++;
      if (at < html.size() && html[at] == '/') continue;
      while (at < html.size() && isLetter(html[at])) at++;
      const bool isBare = at < html.size() && html[at] == '>';
      // The content of `<script>` and `<style>` has to be skipped.
      if (isBare && (at - start < 6 || toLower(html[start + 1]) != 's')) continue;
      html.remove_prefix(start);
      return true;
    }
    return false;
  }

  void meetStartTag(const Token& tag) {
    if (const int level = headingLevelOf(tag.text); level > 0) return startHeading(level, tag);
    if (!open_.empty() && roleOfTag(Name(tag.text)) != TagRole::Void) open_.back().openInside++;
    if (!open_.empty() && tag.isNamed("a"))
      isInFootnoteNumber_ = findAttribute(tag.attributes, "data-footnote-ref").has_value();
    // A script's or a frame's `src` is no image.
    const bool isUsual = tag.isNamed("a") || tag.isNamed("img");
    if (!isUsual && (tag.isNamed("code") || roleOfTag(Name(tag.text)) == TagRole::Refused)) return;
    std::string_view attributes = tag.attributes;
    while (const auto attribute = takeAttribute(attributes)) {
      const AttributeRole role = roleOfAttribute(Name(attribute->name));
      if (role == AttributeRole::Link) addLink(decode(attribute->value), UrlKind::Link);
      if (role == AttributeRole::Image) addLink(decode(attribute->value), UrlKind::Image);
      if (role != AttributeRole::ImageList) continue;
      std::string_view list = decode(attribute->value);
      while (const auto candidate = takeCandidate(list)) addLink(candidate->url, UrlKind::Image);
    }
  }

  void addLink(std::string_view url, UrlKind kind) {
    if (!url.empty()) links_.push_back({url, kind});
  }

  void startHeading(int level, const Token& tag) {
    // A heading ends one that it is directly in. Deeper nesting is cut off too, since each level
    // repeats the text of those inside it.
    constexpr std::size_t kDeepest = 8;
    if (!open_.empty() && (open_.back().openInside == 0 || open_.size() == kDeepest)) endHeading();
    const std::string_view id = findAttribute(tag.attributes, "id").value_or("");
    // The label of GitHub's footnote section is only there for screen readers.
    if (startsWith(id, "footnote-label") && findAttribute(tag.attributes, "class") == "sr-only")
      return;
    open_.push_back({headings_.size(), text_.text().size(), 0});
    headings_.push_back({level, {}, decode(id)});
  }

  void endHeading() {
    if (open_.empty()) return;
    std::string_view text = trimEnd(text_.text().substr(open_.back().textStart));
    takeWhile(text, isWhitespace);
    headings_[open_.back().index].text = view(copyToChunk(text, region_));
    open_.pop_back();
    if (open_.empty()) text_.clear();
  }

  std::string_view decode(std::string_view value) {
    return view(copyToChunk(decodeEntities(value, TextContext::Attribute, decoded_), region_));
  }

  Region& region_;
  RegionVector<message::PageLink> links_;
  RegionVector<message::PageHeading> headings_;
  Scratch decoded_;
  // The headings that are open, from the outermost, and the text so far of that one.
  RegionVector<OpenHeading> open_;
  Scratch text_;
  // The number of a footnote is no part of a heading's words.
  bool isInFootnoteNumber_ = false;
};

}  // namespace

message::PageContents findPageContents(std::string_view html, Region& region) {
  return PageReader(region).read(html);
}

}  // namespace cmarkly
