// Applies the rules for URLs to a start tag's attributes, and writes the tag.

#include "render/html/links/tag_writer.h"

#include "base/text/html_tokenizer.h"
#include "render/escape.h"
#include "render/safety.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

// A tag with a class or more attributes, such as a mention's, means something even without its URL.
template <typename Payload>
bool isPlain(const Payload& tag) {
  return tag.className.empty() && tag.attributes.empty();
}

template <typename Payload>
TagWriter::Origin originOf(const Payload& tag) {
  return tag.isSiteUrl ? TagWriter::Origin::Site : TagWriter::Origin::Markdown;
}

bool hasWord(std::string_view words, std::string_view wanted) {
  for (std::string_view word = takeWord(words); !word.empty(); word = takeWord(words)) {
    if (word == wanted) return true;
  }
  return false;
}

// Brackets are percent-encoded, but around an IPv6 address that would make the URL invalid.
void putEncodedUrl(Output& out, std::string_view url) {
  const bool mayHaveAddress = url.substr(0, kLongestUnwritten).find('[') != std::string_view::npos;
  const auto authority = mayHaveAddress ? authorityOf(url, UrlSpelling::Encoded) : std::nullopt;
  const std::string_view host = authority ? authority->host : std::string_view();
  const bool isAddress = host.size() > 2 && host.front() == '[' &&
                         host.find_first_not_of("0123456789abcdefABCDEF:.", 1) == host.size() - 1 &&
                         host.back() == ']';
  if (isAddress) {
    const auto start = static_cast<std::size_t>(host.data() - url.data());
    putUrl(out, asChunk(url.substr(0, start)));
    out.put(host);
    url.remove_prefix(start + host.size());
  }
  putUrl(out, asChunk(url));
}

}  // namespace

OpenLink TagWriter::openLink(std::string_view url, const message::LinkPayload& link,
                             UrlHook* hook) {
  const std::size_t start = out_.size();
  beginTag();
  const CheckedUrl href = check(url, AttributeRole::Link, originOf(link), hook);
  const bool isOmitted = href.verdict == Verdict::Refused && isPlain(link) && rules_.omitsRefused();
  const bool hasTags = href.verdict != Verdict::Declined && !isOmitted;
  if (hasTags) {
    add("class", link.className);
    attributes_.push_back({"href", href.url, AttributeRole::Link});
    add("title", link.title);
    applyAdditions(false);
    for (const auto& [name, value] : link.attributes) {
      if (find(name) == nullptr) add(name, value);
    }
    putStartTag("a", ">", false);
  }
  return {hasTags, hook, hook != nullptr ? hook->addHole(start, link) : UrlHook::kNoHole};
}

void TagWriter::putImage(std::string_view url, const message::ImagePayload& image) {
  const std::size_t start = out_.size();
  beginTag();
  const CheckedUrl source = check(url, AttributeRole::Image, originOf(image));
  if (source.verdict == Verdict::Declined) {
    putText(image.alt);
  } else {
    add("class", image.className);
    if (source.verdict == Verdict::Allowed || !(isPlain(image) && rules_.omitsRefused()))
      attributes_.push_back({"src", source.url, AttributeRole::Image});
    attributes_.push_back({"alt", image.alt});
    add("title", image.title);
    for (const auto& [name, value] : image.attributes) add(name, value);
    applyAdditions(true);
    putStartTag("img", " />", false);
  }
  if (hook_ != nullptr) hook_->addHole(start, image);
}

OpenLink TagWriter::putSanitized(const SanitizedTag& tag) {
  const std::size_t start = out_.size();
  beginTag();
  bool hasUrl = false;
  bool isDeclined = false;
  bool hasLostList = false;
  for (TagAttribute attribute : tag.attributes) {
    if (attribute.role == AttributeRole::ImageList) {
      const bool hadCandidates = !attribute.value.empty();
      attribute.value = checkImageList(attribute.value);
      hasLostList = hasLostList || (hadCandidates && attribute.value.empty());
      if (attribute.value.empty()) continue;
    } else if (urlKindOf(attribute.role)) {
      const CheckedUrl checked = check(attribute.value, attribute.role, Origin::Sanitized);
      const bool isMain = attribute.name == "href" || attribute.name == "src";
      isDeclined = isDeclined || (isMain && checked.verdict == Verdict::Declined);
      if (checked.verdict != Verdict::Allowed) continue;
      attribute.value = checked.url;
      hasUrl = true;
    }
    attributes_.push_back(attribute);
  }

  const bool isImage = tag.source.tag == "img";
  const bool isUselessLink = tag.source.tag == "a" && !hasUrl && !tag.isUsefulWithoutUrl;
  const bool hasTags = !isUselessLink || !(isDeclined || rules_.omitsRefused());
  if (isImage && (isDeclined || (hasLostList && !hasUrl && rules_.hasSiteRules()))) {
    if (const TagAttribute* description = find("alt")) putText(description->value);
  } else if (hasTags) {
    applyAdditions(isImage);
    putStartTag(tag.source.tag, tag.ending, true);
  }
  return {hasTags, hook_, hook_ != nullptr ? hook_->addHole(start, tag.source) : UrlHook::kNoHole};
}

void TagWriter::beginTag() {
  attributes_.clear();
  additions_.clear();
  hookAdditions_.clear();
  isNofollow_ = false;
}

// The hook is asked about the URL that the author means, and the rules then judge its answer.
TagWriter::CheckedUrl TagWriter::check(std::string_view url, AttributeRole role, Origin origin,
                                       UrlHook* hook) {
  const UrlKind kind = urlKindOf(role).value_or(UrlKind::Link);
  const bool isRaw = origin == Origin::Sanitized || origin == Origin::Unsafe;
  const UrlSpelling spelling = isRaw ? UrlSpelling::Raw : UrlSpelling::Encoded;
  // A raw URL is not percent-encoded when it is written, so it is cleaned as a browser cleans it.
  if (isRaw) url = cleanUrl(url, region_);
  if (kind == UrlKind::Link && origin != Origin::Unsafe) url = rules_.foldFragment(url);
  if (origin != Origin::Site && rules_.hasSiteRules()) url = rules_.withBase(url, kind, spelling);
  if (hook != nullptr) {
    const message::UrlAnswer answer = hook->ask(url, kind);
    if (answer.isDeclined) return {Verdict::Declined, {}};
    url = isRaw ? cleanUrl(answer.url, region_) : answer.url;
    for (const auto& [name, value] : answer.attributes) hookAdditions_.push_back({name, value});
  }
  if (kind == UrlKind::Image && origin != Origin::Site && !rules_.allowsHost(url, spelling))
    return {Verdict::Declined, {}};
  // Only what a reader follows may lead to another program, as `mailto:` does. A `cite` may not.
  const bool isFollowed = role == AttributeRole::Link;
  if (!rules_.allows(url, isFollowed ? UrlKind::Link : UrlKind::Image))
    return {Verdict::Refused, {}};
  if (!isFollowed) return {Verdict::Allowed, url};

  const LinkRules::Outside outside = rules_.judgeLink(url, spelling);
  const bool isAuthors = origin == Origin::Markdown || origin == Origin::Sanitized;
  isNofollow_ = isNofollow_ || (outside.isNofollow && isAuthors);
  for (const auto& [name, value] : outside.attributes) additions_.push_back({name, value});
  return {Verdict::Allowed, origin == Origin::Unsafe ? url : rules_.withIdPrefix(url)};
}

// The candidates of a `srcset` that may stay.
std::string_view TagWriter::checkImageList(std::string_view list) {
  list_.clear();
  while (const auto candidate = takeCandidate(list)) {
    if (!candidate->hasPlainDescriptor()) continue;
    const CheckedUrl checked = check(candidate->url, AttributeRole::Image, Origin::Sanitized);
    if (checked.verdict == Verdict::Allowed)
      putCandidate(list_, {checked.url, candidate->descriptor});
  }
  return view(copyToChunk(list_.text(), region_));
}

ListView<TagAttribute> TagWriter::additions(bool isImage) {
  if (isImage) {
    for (const auto& [name, value] : rules_.imageAttributes()) additions_.push_back({name, value});
  }
  for (const TagAttribute& addition : hookAdditions_) additions_.push_back(addition);
  return additions_;
}

std::string_view TagWriter::merged(std::string_view own, const TagAttribute& addition) {
  if (addition.name != "class" && addition.name != "rel") return addition.value;
  std::string_view added = addition.value;
  list_.clear();
  list_.put(own);
  for (std::string_view word = takeWord(added); !word.empty(); word = takeWord(added)) {
    if (hasWord(own, word)) continue;
    if (!list_.text().empty()) list_.put(' ');
    list_.put(word);
  }
  return view(copyToChunk(list_.text(), region_));
}

TagAttribute* TagWriter::find(std::string_view name) {
  for (TagAttribute& attribute : attributes_) {
    if (attribute.name == name) return &attribute;
  }
  return nullptr;
}

void TagWriter::applyAdditions(bool isImage) {
  if (isNofollow_) {
    TagAttribute* own = find("rel");
    if (own == nullptr) add("rel", "nofollow");
    if (own != nullptr) own->value = merged("nofollow", *own);
  }
  for (const TagAttribute& addition : additions(isImage)) {
    if (TagAttribute* own = find(addition.name)) {
      own->value = merged(own->value, addition);
    } else {
      attributes_.push_back(addition);
    }
  }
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
      putEncodedUrl(out_, attribute.value);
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
