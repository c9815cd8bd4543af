#pragma once

#include <string_view>

#include "base/memory/region.h"
#include "base/settings.h"
#include "messages.h"
#include "render/html/links/url_parts.h"

namespace cmarkly {

using message::UrlKind;

// Gives the `#fragment` that a link to one means.
class FragmentResolver {
 public:
  // The result is `fragment` itself, or lasts for the call and is followed by padding.
  virtual std::string_view resolve(std::string_view fragment) = 0;

 protected:
  ~FragmentResolver() = default;
};

// Whether raw HTML is sanitized. `unsafe` overrides the sanitizer.
inline bool sanitizesHtml(const Settings& settings) {
  return settings.has(Flag::SanitizeHtml) && !settings.has(Flag::Unsafe);
}

// What comes before every heading's id, and so before the fragment of a link to one.
std::string_view headingIdPrefix(const Settings& settings);

// What the options say about URLs, in Markdown and in raw HTML alike. Every URL that is passed in
// or given back is followed by padding.
class LinkRules {
 public:
  // Without `fragments`, a fragment keeps its spelling.
  LinkRules(const Settings& settings, FragmentResolver* fragments, Region& region)
      : settings_(settings),
        fragments_(fragments),
        region_(region),
        idPrefix_(headingIdPrefix(settings)) {}

  // A link's `#Fragment` as the document's ids spell it. Any other URL stays as it is.
  std::string_view foldFragment(std::string_view url) const;
  // A relative URL, resolved against `links.base` or `images.base`.
  std::string_view withBase(std::string_view url, UrlKind kind, UrlSpelling spelling) const;
  // Whether the page may have the URL, by its scheme. `kind` is `Link` only for what a reader
  // follows.
  bool allows(std::string_view url, UrlKind kind) const;
  // Whether `images.hosts` lets the page load the URL.
  bool allowsHost(std::string_view url, UrlSpelling spelling) const;
  // Leads `#usage` to the id `user-content-usage`, if ids have that prefix. GitHub leaves such a
  // link alone and follows it with a script, which a page of ours lacks.
  std::string_view withIdPrefix(std::string_view url) const;
  // What a link to the URL gets for leading to another site.
  struct Outside {
    bool isNofollow = false;
    ListView<message::SiteAttribute> attributes;
  };
  Outside judgeLink(std::string_view url, UrlSpelling spelling) const;
  ListView<message::SiteAttribute> imageAttributes() const {
    return settings_.values.images ? settings_.values.images->attributes
                                   : ListView<message::SiteAttribute>();
  }
  // Whether the options `links` or `images` are set.
  bool hasSiteRules() const { return settings_.values.links || settings_.values.images; }
  // Whether a link or a `src` whose URL is refused is left out, as on GitHub, rather than written
  // with an empty URL.
  bool omitsRefused() const { return settings_.has(Flag::GithubHtml) && sanitizesHtml(settings_); }

 private:
  bool isOwnHost(const Authority& authority) const;
  bool lacksIdPrefix(std::string_view url) const;

  const Settings& settings_;
  FragmentResolver* fragments_;
  Region& region_;
  std::string_view idPrefix_;
};

}  // namespace cmarkly
