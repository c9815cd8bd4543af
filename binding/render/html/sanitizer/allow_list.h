#pragma once

#include <array>
#include <optional>

#include "render/url_rewriter.h"
#include "sanitizer_tables.h"

namespace cmarkly {

// The name of a tag, an attribute or a URL scheme, in lower case. It is empty if the written name
// is too long or has a character that no allowed name has.
class Name {
 public:
  explicit Name(std::string_view written);
  std::string_view text() const { return {letters_.data(), size_}; }

 private:
  std::array<char, kLongestName> letters_;
  std::size_t size_ = 0;
};

// In these two structs, `name` views the allow list and not the input, so it lasts for the call.
struct Tag {
  std::string_view name;
  TagRole role;
};
struct AllowedAttribute {
  std::string_view name;
  AttributeRole role;
};

TagRole roleOfTag(const Name& name);
AttributeRole roleOfAttribute(const Name& name);

// The tags, attributes and URL schemes that are allowed: the built-in ones, and those that the
// `sanitize` option adds. What the schema marks as refused, such as `script`, cannot be added.
class AllowList {
 public:
  // `extension` has the additions with spaces between them, as in `video video=src *=lang tel:`.
  explicit AllowList(std::string_view extension) : extension_(extension) {}

  std::optional<Tag> findTag(const Name& name) const;
  std::optional<AllowedAttribute> findAttribute(const Tag& tag, const Name& name) const;
  bool allowsUrl(std::string_view url, UrlKind kind) const;

 private:
  std::string_view extension_;
};

}  // namespace cmarkly
