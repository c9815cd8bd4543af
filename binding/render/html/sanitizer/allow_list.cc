// Looks up tags, attributes and URL schemes in the generated tables and in the caller's additions.

#include "render/html/sanitizer/allow_list.h"

#include "base/text/ascii.h"
#include "render/safety.h"

namespace cmarkly {
namespace {

template <typename Row, std::size_t kCount>
const Row* findRow(const Row (&rows)[kCount], std::string_view name) {
  if (name.empty()) return nullptr;
  const Row* row = std::partition_point(rows, rows + kCount, [name](const Row& other) {
    return other.name[0] != name[0] ? other.name[0] < name[0] : other.name < name;
  });
  return row != rows + kCount && row->name == name ? row : nullptr;
}

// The first word of a space-separated list that passes the test, or an empty view.
template <typename Test>
std::string_view findWord(std::string_view words, Test test) {
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    if (!word.empty() && test(word)) return word;
    words.remove_prefix(std::min(word.size() + 1, words.size()));
  }
  return {};
}

std::string_view findEqualWord(std::string_view words, std::string_view wanted) {
  return findWord(words, [wanted](std::string_view word) { return word == wanted; });
}

bool hasWord(std::string_view words, std::string_view wanted) {
  return !findEqualWord(words, wanted).empty();
}

}  // namespace

Name::Name(std::string_view written) {
  if (written.empty() || written.size() > kLongestName || !isLetter(written[0])) return;
  for (std::size_t at = 0; at < written.size(); at++) {
    const char c = written[at];
    if (!isAlphanumeric(c) && c != '-' && c != '_' && c != '+' && c != '.') return;
    letters_[at] = toLower(c);
  }
  size_ = written.size();
}

TagRole roleOfTag(const Name& name) {
  const KnownTag* known = findRow(kKnownTags, name.text());
  return known != nullptr ? known->role : TagRole::Phrasing;
}

AttributeRole roleOfAttribute(const Name& name) {
  if (const KnownAttribute* known = findRow(kKnownAttributes, name.text())) return known->role;
  const bool isRefused = name.text().empty() || startsWith(name.text(), "on");
  return isRefused ? AttributeRole::Refused : AttributeRole::Text;
}

std::optional<Tag> AllowList::findTag(const Name& name) const {
  const KnownTag* known = findRow(kKnownTags, name.text());
  if (known != nullptr && known->allowed) return Tag{known->name, known->role};
  const Tag added{findEqualWord(extension_, name.text()),
                  known != nullptr ? known->role : TagRole::Phrasing};
  if (added.name.empty() || added.role == TagRole::Refused) return std::nullopt;
  return added;
}

std::optional<AllowedAttribute> AllowList::findAttribute(const Tag& tag, const Name& name) const {
  const KnownAttribute* known = findRow(kKnownAttributes, name.text());
  if (known != nullptr && (known->allowedOn == "*" || hasWord(known->allowedOn, tag.name))) {
    return AllowedAttribute{known->name, known->role};
  }
  const std::string_view added = findWord(extension_, [&](std::string_view word) {
    const std::size_t sign = word.find('=');
    if (sign == std::string_view::npos || word.substr(sign + 1) != name.text()) return false;
    return word.substr(0, sign) == "*" || word.substr(0, sign) == tag.name;
  });
  if (added.empty() || roleOfAttribute(name) == AttributeRole::Refused) return std::nullopt;
  return AllowedAttribute{added.substr(added.find('=') + 1), roleOfAttribute(name)};
}

// Everything before the first colon counts as the scheme, unless a `/`, `?` or `#` comes first. So
// `java\tscript:` is an unknown scheme and is refused, whichever characters a browser would ignore.
bool AllowList::allowsUrl(std::string_view url, UrlKind kind) const {
  const bool isCut = url.size() > kLongestUnwritten;
  url = url.substr(0, kLongestUnwritten);
  const auto end = std::find_if(
      url.begin(), url.end(), [](char c) { return c == ':' || c == '/' || c == '?' || c == '#'; });
  if (end == url.end()) return !isCut;
  if (*end != ':') return true;
  const Name name(url.substr(0, static_cast<std::size_t>(end - url.begin())));
  const std::string_view scheme = name.text();
  if (hasWord(kWebSchemes, scheme)) return true;
  if (kind == UrlKind::Link && hasWord(kLinkSchemes, scheme)) return true;
  if (scheme.empty() || hasWord(kRefusedSchemes, scheme)) return false;
  const auto isScheme = [scheme](std::string_view word) {
    return word.back() == ':' && word.substr(0, word.size() - 1) == scheme;
  };
  return !findWord(extension_, isScheme).empty();
}

}  // namespace cmarkly
