// Applies `rewriteUrl` to raw HTML that is not sanitized, and leaves all its other bytes alone.

#include "render/html/sanitizer/rewritten_html.h"

#include "base/text/html_tokenizer.h"
#include "base/vector/scalar_steps.h"
#include "render/html/links/url_values.h"
#include "render/html/sanitizer/allow_list.h"
#include "render/html/sanitizer/entities.h"
#include "render/safety.h"

namespace cmarkly {
namespace {

// A copy of raw HTML with other URLs. It takes no memory until one differs.
class RewrittenHtml {
 public:
  RewrittenHtml(std::string_view html, UrlHook& hook, Region& region)
      : uncopied_(html),
        hook_(hook),
        region_(region),
        copy_(region),
        decoded_(region),
        list_(region) {}

  void rewriteTag(std::string_view attributes) {
    while (const auto attribute = takeAttribute(attributes)) {
      const AttributeRole role = roleOfAttribute(Name(attribute->name));
      const auto kind = urlKindOf(role);
      if (!kind || attribute->written.empty()) continue;
      const auto value = decodeEntities(attribute->value, TextContext::Attribute, decoded_);
      const auto changed =
          role == AttributeRole::ImageList ? rewriteList(value) : rewriteUrl(value, *kind);
      if (changed) replace(attribute->written, *changed);
    }
  }

  std::string_view finish() {
    if (copy_.text().empty()) return uncopied_;
    copy_.put(uncopied_);
    return copy_.text();
  }

 private:
  // These two return nothing if nothing changes.

  std::optional<std::string_view> rewriteUrl(std::string_view value, UrlKind kind) {
    const std::string_view url = cleanUrl(value, region_);
    const std::string_view rewritten = hook_.ask(url, kind).url;
    return rewritten == url ? std::nullopt : std::optional(rewritten);
  }

  std::optional<std::string_view> rewriteList(std::string_view value) {
    bool changed = false;
    list_.clear();
    while (const auto candidate = takeCandidate(value)) {
      const auto url = rewriteUrl(candidate->url, UrlKind::Image);
      changed = changed || url;
      putCandidate(list_, {url.value_or(candidate->url), candidate->descriptor});
    }
    return changed ? std::optional(list_.text()) : std::nullopt;
  }

  void replace(std::string_view written, std::string_view value) {
    const auto start = static_cast<std::size_t>(written.data() - uncopied_.data());
    copy_.put(uncopied_.substr(0, start));
    uncopied_.remove_prefix(start + written.size());
    copy_.put('"');
    for (const char c : value) {
      const auto byte = static_cast<std::uint8_t>(c);
      if (kHtmlSpecials.contains(byte)) {
        std::array<std::uint8_t, 8> entity{};
        const std::uint8_t* end = putHtmlEntity(byte, entity.data());
        copy_.put(view({entity.data(), static_cast<bufsize_t>(end - entity.data()), 0}));
      } else {
        copy_.put(c);
      }
    }
    copy_.put('"');
  }

  std::string_view uncopied_;
  UrlHook& hook_;
  Region& region_;
  Scratch copy_;
  Scratch decoded_;
  Scratch list_;
};

std::string_view withRewrittenUrls(std::string_view html, UrlHook& hook, bool hasTagfilter,
                                   Region& region) {
  RewrittenHtml rewritten(html, hook, region);
  while (!html.empty()) {
    const Token token = takeToken(html);
    if (token.kind != Token::kStartTag) continue;
    // The tag filter turns a script's tags into text, and so its content into markup.
    const Opaque content = contentAfter(token);
    if (content != Opaque::None && hasTagfilter) continue;
    rewritten.rewriteTag(token.attributes);
    if (content != Opaque::None) skipOpaque(html, content);
  }
  return rewritten.finish();
}

}  // namespace

void putUnsafeHtml(const message::RawHtmlPayload& raw, const Settings& settings, UrlHook* hook,
                   Output& out, Region& region) {
  const std::size_t start = out.size();
  const bool hasTagfilter = settings.has(Flag::Tagfilter);
  const std::string_view html =
      hook != nullptr ? withRewrittenUrls(raw.html, *hook, hasTagfilter, region) : raw.html;
  if (hasTagfilter) {
    putFilteredHtml(out, html, raw.isBlock);
  } else {
    out.put(html);
  }
  if (hook != nullptr) hook->addHole(start, raw);
}

}  // namespace cmarkly
