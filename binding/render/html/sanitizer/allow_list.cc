// Looks up tags and attributes in the generated tables and in the caller's additions.

#include "render/html/sanitizer/allow_list.h"

#include <algorithm>

#include "base/text/ascii.h"
#include "render/html/sanitizer/open_elements.h"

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

// `words` have a space between each two.
bool hasWord(std::string_view words, std::string_view wanted) {
  while (!words.empty()) {
    if (takeWhile(words, [](char c) { return c != ' '; }) == wanted) return true;
    takeWhile(words, [](char c) { return c == ' '; });
  }
  return false;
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
  const auto* added = std::find(added_.tags.begin(), added_.tags.end(), name.text());
  const TagRole role = known != nullptr ? known->role : TagRole::Phrasing;
  if (added == added_.tags.end() || added->empty() || role == TagRole::Refused) return std::nullopt;
  return Tag{*added, role};
}

bool AllowList::matchesDisabled(const Tag& tag) const {
  struct Row {
    Flag flag;
    std::string_view tags;
  };
  static constexpr Row kRows[] = {
      {Flag::NoHeading, "h1 h2 h3 h4 h5 h6"},
      {Flag::NoImage, "img picture source"},
      {Flag::NoLink, "a area"},
      {Flag::NoBlockQuote, "blockquote"},
      {Flag::NoList, "dir li menu ol ul"},
      {Flag::NoThematicBreak, "hr"},
      {Flag::NoFencedCode, "pre"},
      {Flag::NoCode, "code tt"},
      {Flag::NoEmphasis, "em i"},
      {Flag::NoStrong, "b strong"},
  };
  if (flags_.has(Flag::Inline) && !kPhrasing.has(tag.role)) return true;
  return std::any_of(std::begin(kRows), std::end(kRows), [&](const Row& row) {
    return flags_.has(row.flag) && hasWord(row.tags, tag.name);
  });
}

std::optional<AllowedAttribute> AllowList::findAttribute(const Tag& tag, const Name& name) const {
  const KnownAttribute* known = findRow(kKnownAttributes, name.text());
  if (known != nullptr && (known->allowedOn == "*" || hasWord(known->allowedOn, tag.name))) {
    return AllowedAttribute{known->name, known->role};
  }
  const AttributeRole role = roleOfAttribute(name);
  for (const message::AddedAttribute& added : added_.attributes) {
    const bool isMeant = added.name == name.text() && (added.tag == "*" || added.tag == tag.name);
    if (isMeant && role != AttributeRole::Refused) return AllowedAttribute{added.name, role};
  }
  return std::nullopt;
}

}  // namespace cmarkly
