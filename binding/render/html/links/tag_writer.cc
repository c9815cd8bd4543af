// Applies the rules for URLs to a start tag's attributes, and writes the tag.

#include "render/html/links/tag_writer.h"

#include "render/escape.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

// A tag with a class or more attributes, such as a mention's, means something even without its URL.
template <typename Payload>
bool isPlain(const Payload& tag) {
  return tag.className.empty() && tag.attributes.empty();
}

}  // namespace

OpenLink TagWriter::openLink(std::string_view url, const message::LinkPayload& link,
                             UrlHook* hook) {
  const std::size_t start = out_.size();
  const CheckedUrl href = check(url, AttributeRole::Link, hook, false);
  const bool hasTags =
      href.verdict == Verdict::Allowed ||
      (href.verdict == Verdict::Refused && !(isPlain(link) && rules_.omitsRefused()));
  if (hasTags) {
    attributes_.clear();
    add("class", link.className);
    attributes_.push_back({"href", href.url, AttributeRole::Link});
    add("title", link.title);
    if (!link.isSiteUrl && rules_.needsNofollow(href.url)) addNofollow();
    for (const message::Attribute& attribute : link.attributes)
      add(attribute.name, attribute.value);
    putStartTag("a", ">", false);
  }
  return {hasTags, hook, hook != nullptr ? hook->addHole(start, link) : UrlHook::kNoHole};
}

void TagWriter::putImage(std::string_view url, const message::ImagePayload& image) {
  const std::size_t start = out_.size();
  const CheckedUrl source = check(url, AttributeRole::Image, hook_, false);
  if (source.verdict == Verdict::Declined) {
    putText(image.alt);
  } else {
    attributes_.clear();
    add("class", image.className);
    if (source.verdict == Verdict::Allowed || !(isPlain(image) && rules_.omitsRefused()))
      attributes_.push_back({"src", source.url, AttributeRole::Image});
    attributes_.push_back({"alt", image.alt});
    add("title", image.title);
    for (const message::Attribute& attribute : image.attributes)
      add(attribute.name, attribute.value);
    putStartTag("img", " />", false);
  }
  if (hook_ != nullptr) hook_->addHole(start, image);
}

OpenLink TagWriter::putSanitized(const SanitizedTag& tag) {
  const std::size_t start = out_.size();
  attributes_.clear();
  bool hasUrl = false;
  bool needsNofollow = false;
  for (TagAttribute attribute : tag.attributes) {
    if (attribute.role == AttributeRole::ImageList) {
      attribute.value = checkImageList(attribute.value);
      if (attribute.value.empty()) continue;
    } else if (urlKindOf(attribute.role)) {
      const CheckedUrl checked = check(attribute.value, attribute.role, hook_, true);
      if (checked.verdict != Verdict::Allowed) continue;
      attribute.value = checked.url;
      hasUrl = true;
      needsNofollow |= attribute.role == AttributeRole::Link && rules_.needsNofollow(checked.url);
    }
    attributes_.push_back(attribute);
  }
  if (needsNofollow) addNofollow();

  const bool isUseless = tag.source.tag == "a" && !hasUrl && !tag.isUsefulWithoutUrl;
  const bool hasTags = !isUseless || !rules_.omitsRefused();
  if (hasTags) putStartTag(tag.source.tag, tag.ending, true);
  return {hasTags, hook_, hook_ != nullptr ? hook_->addHole(start, tag.source) : UrlHook::kNoHole};
}

// A URL in raw HTML is not percent-encoded when it is written, so it is cleaned as a browser would
// clean it, before any rule looks at it.
TagWriter::CheckedUrl TagWriter::check(std::string_view url, AttributeRole role, UrlHook* hook,
                                       bool isRaw) {
  const UrlKind kind = urlKindOf(role).value_or(UrlKind::Link);
  url = rules_.resolve(isRaw ? cleanUrl(url, region_) : url, kind);
  if (hook != nullptr) {
    const message::UrlAnswer answer = hook->ask(url, kind);
    if (answer.isDeclined) return {Verdict::Declined, {}};
    url = isRaw ? cleanUrl(answer.url, region_) : answer.url;
  }
  // Only what a reader follows may lead to another program, as `mailto:` does. A `cite` may not.
  const bool isFollowed = role == AttributeRole::Link;
  if (!rules_.allows(url, isFollowed ? UrlKind::Link : UrlKind::Image))
    return {Verdict::Refused, {}};
  return {Verdict::Allowed, isFollowed ? rules_.withIdPrefix(url) : url};
}

// The candidates of a `srcset` that may stay.
std::string_view TagWriter::checkImageList(std::string_view list) {
  list_.clear();
  while (const auto candidate = takeCandidate(list)) {
    if (!candidate->hasPlainDescriptor()) continue;
    const CheckedUrl checked = check(candidate->url, AttributeRole::Image, hook_, true);
    if (checked.verdict == Verdict::Allowed)
      putCandidate(list_, {checked.url, candidate->descriptor});
  }
  return view(copyToChunk(list_.text(), region_));
}

// An author's own `rel` is the last of the attributes, and keeps its words.
void TagWriter::addNofollow() {
  if (attributes_.back().name != "rel") return add("rel", "nofollow");
  Text words("nofollow ", region_);
  attributes_.back().value = view(copyToChunk(words.append(attributes_.back().value), region_));
}

void TagWriter::putStartTag(std::string_view name, std::string_view ending, bool isRaw) {
  out_.put('<');
  out_.put(name);
  for (const TagAttribute& attribute : attributes_) {
    out_.put(' ');
    out_.put(attribute.name);
    out_.put("=\"");
    if (attribute.role == AttributeRole::Text || isRaw) {
      putText(attribute.value);
    } else {
      putUrl(out_, asChunk(attribute.value));
    }
    out_.put('"');
  }
  out_.put(ending);
}

// A short text may be a literal or lie inside a `Text`, and so have no padding.
void TagWriter::putText(std::string_view text) {
  constexpr std::size_t kLongestUnpadded = 32;
  if (text.size() <= kLongestUnpadded) return putEscapedSlowly(out_, text);
  putEscaped(out_, asChunk(text));
}

}  // namespace cmarkly
