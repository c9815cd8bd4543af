#pragma once

#include <array>
#include <optional>

#include "render/url_rewriter.h"
#include "sanitizer_tables.h"

namespace cmarkly {

// A name in lower case. It is empty if it is too long, or has a character that no allowed name has.
class Name {
 public:
  explicit Name(std::string_view written);
  std::string_view text() const { return {letters_.data(), size_}; }

 private:
  std::array<char, kLongestName> letters_;
  std::size_t size_ = 0;
};

// The names in these two last for the call.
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

// The built-in lists, and what the caller adds to them. Nothing that is refused can be added.
class AllowList {
 public:
  // `extension` is packed by lib/options/sanitize.ts.
  explicit AllowList(std::string_view extension) : extension_(extension) {}

  std::optional<Tag> findTag(const Name& name) const;
  std::optional<AllowedAttribute> findAttribute(const Tag& tag, const Name& name) const;
  bool allowsUrl(std::string_view url, UrlKind kind) const;

 private:
  std::string_view extension_;
};

}  // namespace cmarkly
