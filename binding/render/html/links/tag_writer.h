#pragma once

#include <algorithm>

#include "base/text/output.h"
#include "render/html/links/link_rules.h"
#include "render/html/links/url_values.h"

namespace cmarkly {

// Stands for the hooks that decide on URLs. While a draft is written it notes what to ask them, and
// while a hole is written again it plays their answers back. hooks/ has both.
class UrlHook {
 public:
  static constexpr std::int32_t kNoHole = -1;

  // The answer's URL is followed by padding, as `url` is. It must still be checked and escaped.
  virtual message::UrlAnswer ask(std::string_view url, UrlKind kind) = 0;
  // Says that the output from `start` to its end is written from the URLs that were asked about
  // since the last call. Returns the index of the hole that this makes, if it makes one.
  virtual std::int32_t addHole(std::size_t /*start*/, const message::Payload& /*payload*/) {
    return kNoHole;
  }
  // Says that the output from `start` to its end is the end tag of the link in that hole.
  virtual void addLinkEnd(std::size_t /*start*/, std::int32_t /*hole*/) {}

 protected:
  ~UrlHook() = default;
};

// An `a` element that is still to be closed. One whose URL is refused may have no tags, but it is
// open all the same, so that the rest of the page does not depend on what a hook answers.
struct OpenLink {
  bool hasTags = false;
  UrlHook* hook = nullptr;
  std::int32_t hole = UrlHook::kNoHole;

  void close(Output& out) const {
    const std::size_t start = out.size();
    if (hasTags) out.put("</a>");
    if (hole != UrlHook::kNoHole) hook->addLinkEnd(start, hole);
  }
};

// An attribute's value is decoded. One of over 32 bytes, and any URL, is followed by padding.
struct TagAttribute {
  std::string_view name;
  std::string_view value;
  AttributeRole role = AttributeRole::Text;
};

// A start tag of sanitized HTML, once the attributes that are not allowed have been taken out.
struct SanitizedTag {
  // The tag as it was written.
  message::TagPayload source;
  ListView<TagAttribute> attributes;
  // What follows the attributes, such as `>`.
  std::string_view ending;
  // Whether an `a` has a use without a URL, as `<a name="top">` has.
  bool isUsefulWithoutUrl;

  bool hasUrl() const {
    return std::any_of(attributes.begin(), attributes.end(),
                       [](const TagAttribute& each) { return urlKindOf(each.role).has_value(); });
  }
};

// Writes every start tag that can hold an author's URL: the links and images of Markdown and of
// each syntax, and the tags of sanitized HTML. So the rules for URLs are applied in one place.
class TagWriter {
 public:
  // `hook` is null unless there is a `rewriteUrl`.
  TagWriter(const LinkRules& rules, UrlHook* hook, Output& out, Region& region)
      : rules_(rules),
        hook_(hook),
        out_(out),
        region_(region),
        attributes_(region),
        additions_(region),
        hookAdditions_(region),
        list_(region) {}

  const LinkRules& rules() const { return rules_; }
  UrlHook* hook() const { return hook_; }

  OpenLink openLink(std::string_view url, const message::LinkPayload& link) {
    return openLink(url, link, hook_);
  }
  // For a link that has a hook of its own.
  OpenLink openLink(std::string_view url, const message::LinkPayload& link, UrlHook* hook);
  void putImage(std::string_view url, const message::ImagePayload& image);
  // The result matters only if the tag is an `a`.
  OpenLink putSanitized(const SanitizedTag& tag);

  // The steps below also serve raw HTML under `unsafe`, which keeps its own spelling. For each tag,
  // call `beginTag`, then `check` for each URL, and then `additions`.

  // Where a URL comes from, which decides the rules that hold for it.
  enum class Origin : std::uint8_t {
    Markdown,
    // The site's own options made it, so it is not resolved, and needs no `nofollow` or listed
    // host.
    Site,
    Sanitized,
    // Raw HTML under `unsafe`. Its ids have no prefix, and it gets no `nofollow`.
    Unsafe,
  };
  // What has become of a URL.
  enum class Verdict : std::uint8_t {
    Allowed,
    // Its scheme is not allowed. Its attribute is empty or left out.
    Refused,
    // Only the text of its link or its image is to be shown.
    Declined,
  };
  struct CheckedUrl {
    Verdict verdict;
    std::string_view url;
  };

  void beginTag();
  CheckedUrl check(std::string_view url, AttributeRole role, Origin origin) {
    return check(url, role, origin, hook_);
  }
  // The attributes that the options and the hook add to the tag, in the order in which they count.
  ListView<TagAttribute> additions(bool isImage);
  // The value that an attribute gets from an addition. `class` and `rel` keep their own words.
  std::string_view merged(std::string_view own, const TagAttribute& addition);

 private:
  CheckedUrl check(std::string_view url, AttributeRole role, Origin origin, UrlHook* hook);
  std::string_view checkImageList(std::string_view list);
  void add(std::string_view name, std::string_view value) {
    if (!value.empty()) attributes_.push_back({name, value});
  }
  TagAttribute* find(std::string_view name);
  void applyAdditions(bool isImage);
  void putStartTag(std::string_view name, std::string_view ending, bool isRaw);
  void putText(std::string_view text);

  const LinkRules& rules_;
  UrlHook* hook_;
  Output& out_;
  Region& region_;
  // Of the tag that is being written.
  RegionVector<TagAttribute> attributes_;
  RegionVector<TagAttribute> additions_;
  RegionVector<TagAttribute> hookAdditions_;
  bool isNofollow_ = false;
  Scratch list_;
};

}  // namespace cmarkly
