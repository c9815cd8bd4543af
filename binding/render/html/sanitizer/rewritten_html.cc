// Applies the options `links` and `images`, and `rewriteUrl`, to raw HTML that is not sanitized.
// All its other bytes stay as they are.

#include "render/html/sanitizer/rewritten_html.h"

#include <array>
#include <optional>

#include "base/text/html_tokenizer.h"
#include "base/vector/scalar_steps.h"
#include "render/html/links/url_values.h"
#include "render/html/sanitizer/allow_list.h"
#include "render/html/sanitizer/entities.h"
#include "render/safety.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

using Verdict = TagWriter::Verdict;

// A copy of raw HTML with other attributes. It takes no memory until one differs.
class RewrittenHtml {
 public:
  RewrittenHtml(std::string_view html, TagWriter& tags, Region& region)
      : uncopied_(html),
        tags_(tags),
        region_(region),
        attributes_(region),
        copy_(region),
        decoded_(region),
        list_(region) {}

  // `written` is the whole tag, from its `<` to its `>`.
  void rewriteTag(const Token& tag, std::string_view written) {
    tags_.beginTag();
    attributes_.clear();
    // The `src` of a script or a frame is no image, and only the hook is asked about it.
    isEmbedded_ = roleOfTag(Name(tag.text)) == TagRole::Refused;
    const bool isImage = tag.isNamed("img");
    bool isDeclined = false;
    for (std::string_view rest = tag.attributes; const auto attribute = takeAttribute(rest);) {
      attributes_.push_back({*attribute});
      const bool isKept = checkUrls(attributes_.back());
      isDeclined = isDeclined || (!isKept && isImage && isAnyCaseOf(attribute->name, "src"));
    }
    if (isDeclined) return replaceByDescription(written);

    const Attribute last =
        attributes_.empty() ? Attribute{tag.text, {}, {}} : attributes_.back().own;
    const std::string_view lastPart = last.written.empty() ? last.name : last.written;
    for (const TagAttribute& addition : tags_.additions(isImage)) add(addition);
    for (const Edited& attribute : attributes_) apply(attribute, lastPart.data() + lastPart.size());
  }

  std::string_view finish() {
    if (!hasChanged_) return uncopied_;
    copy_.put(uncopied_);
    return copy_.text();
  }

 private:
  // An attribute, and what is to become of it.
  struct Edited {
    Attribute own;
    std::optional<std::string_view> newValue = {};
    bool isRemoved = false;
    bool isAdded = false;
  };

  // Returns whether the attribute stays.
  bool checkUrls(Edited& attribute) {
    const AttributeRole role = roleOfAttribute(Name(attribute.own.name));
    if (!urlKindOf(role) || attribute.own.written.empty()) return true;
    std::string_view value = valueOf(attribute);
    if (role != AttributeRole::ImageList) {
      const TagWriter::CheckedUrl checked = check(value, role);
      attribute.isRemoved = checked.verdict != Verdict::Allowed;
      if (checked.url != cleanUrl(value, region_)) attribute.newValue = checked.url;
      return !attribute.isRemoved;
    }
    bool hasChanged = false;
    list_.clear();
    while (const auto candidate = takeCandidate(value)) {
      const TagWriter::CheckedUrl checked = check(candidate->url, AttributeRole::Image);
      hasChanged = hasChanged || checked.url != candidate->url;
      putCandidate(list_, {checked.url, candidate->descriptor});
    }
    if (hasChanged) attribute.newValue = view(copyToChunk(list_.text(), region_));
    return true;
  }

  TagWriter::CheckedUrl check(std::string_view url, AttributeRole role) {
    if (!isEmbedded_) return tags_.check(url, role, TagWriter::Origin::Unsafe);
    url = cleanUrl(url, region_);
    if (tags_.hook() == nullptr) return {Verdict::Allowed, url};
    const auto answer = tags_.hook()->ask(url, urlKindOf(role).value_or(UrlKind::Link));
    if (answer.isDeclined) return {Verdict::Declined, {}};
    return {Verdict::Allowed, answer.url};
  }

  std::string_view valueOf(const Edited& attribute) {
    if (attribute.newValue) return *attribute.newValue;
    const std::string_view own = attribute.own.value;
    const std::string_view value = decodeEntities(own, TextContext::Attribute, decoded_);
    return value.data() == own.data() ? value : view(copyToChunk(value, region_));
  }

  Edited* find(std::string_view name) {
    for (Edited& attribute : attributes_) {
      if (isAnyCaseOf(attribute.own.name, name)) return &attribute;
    }
    return nullptr;
  }

  void add(const TagAttribute& addition) {
    if (Edited* attribute = find(addition.name)) {
      attribute->newValue = tags_.merged(valueOf(*attribute), addition);
    } else {
      attributes_.push_back({{addition.name, {}, {}}, addition.value, false, true});
    }
  }

  // An attribute that is added goes at `endOfLast`, after those that the tag has.
  void apply(const Edited& attribute, const char* endOfLast) {
    const Attribute& own = attribute.own;
    if (attribute.isRemoved) {
      return cut(own.name.data(), own.written.data() + own.written.size());
    }
    if (!attribute.newValue) return;
    if (attribute.isAdded) {
      cut(endOfLast, endOfLast);
      copy_.put(' ');
      copy_.put(own.name);
      copy_.put('=');
    } else if (own.written.empty()) {
      const char* nameEnd = own.name.data() + own.name.size();
      cut(nameEnd, nameEnd);
      copy_.put('=');
    } else {
      cut(own.written.data(), own.written.data() + own.written.size());
    }
    copy_.put('"');
    putEscapedText(*attribute.newValue);
    copy_.put('"');
  }

  void replaceByDescription(std::string_view tag) {
    cut(tag.data(), tag.data() + tag.size());
    if (const Edited* description = find("alt")) putEscapedText(valueOf(*description));
  }

  // Copies the HTML up to `start`, and skips it from there to `end`.
  void cut(const char* start, const char* end) {
    hasChanged_ = true;
    copy_.put(uncopied_.substr(0, static_cast<std::size_t>(start - uncopied_.data())));
    uncopied_.remove_prefix(static_cast<std::size_t>(end - uncopied_.data()));
  }

  void putEscapedText(std::string_view text) {
    for (const char c : text) {
      const auto byte = static_cast<std::uint8_t>(c);
      if (kHtmlSpecials.contains(byte)) {
        std::array<std::uint8_t, 8> entity{};
        const std::uint8_t* end = putHtmlEntity(byte, entity.data());
        copy_.put(view({entity.data(), static_cast<bufsize_t>(end - entity.data()), 0}));
      } else {
        copy_.put(c);
      }
    }
  }

  std::string_view uncopied_;
  TagWriter& tags_;
  Region& region_;
  // These two are about the current tag.
  RegionVector<Edited> attributes_;
  bool isEmbedded_ = false;
  bool hasChanged_ = false;
  Scratch copy_;
  Scratch decoded_;
  Scratch list_;
};

std::string_view withRules(std::string_view html, TagWriter& tags, bool hasTagfilter,
                           Region& region) {
  RewrittenHtml rewritten(html, tags, region);
  while (!html.empty()) {
    const std::string_view rest = html;
    const Token token = takeToken(html);
    if (token.kind != Token::kStartTag) continue;
    // The tag filter turns a script's tags into text, and so its content into markup.
    const Opaque content = contentAfter(token);
    if (content != Opaque::None && hasTagfilter) continue;
    rewritten.rewriteTag(token, rest.substr(0, rest.size() - html.size()));
    if (content != Opaque::None) skipOpaque(html, content);
  }
  return rewritten.finish();
}

}  // namespace

void putUnsafeHtml(const message::RawHtmlPayload& raw, const Settings& settings, TagWriter& tags,
                   Output& out, Region& region) {
  const std::size_t start = out.size();
  const bool hasTagfilter = settings.has(Flag::Tagfilter);
  const bool mayChange = tags.hook() != nullptr || tags.rules().hasSiteRules();
  const std::string_view html =
      mayChange ? withRules(raw.html, tags, hasTagfilter, region) : raw.html;
  if (hasTagfilter) {
    putFilteredHtml(out, html, raw.isBlock);
  } else {
    out.put(html);
  }
  if (tags.hook() != nullptr) tags.hook()->addHole(start, raw);
}

}  // namespace cmarkly
