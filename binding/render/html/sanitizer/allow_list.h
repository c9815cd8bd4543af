#pragma once

#include <array>
#include <optional>

#include "base/settings.h"
#include "sanitizer_tables.h"

namespace cmarkly {

// The name of a tag or an attribute, in lower case. It is empty if the written name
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

// The tags and attributes that are allowed: the built-in ones, and those that the `sanitize` option
// adds. What the schema marks as refused, such as `script`, cannot be added.
class AllowList {
 public:
  explicit AllowList(const Settings& settings)
      : added_(settings.values.sanitize.value_or(message::SanitizeAdditions{})),
        flags_(settings.flags()) {}

  std::optional<Tag> findTag(const Name& name) const;
  std::optional<AllowedAttribute> findAttribute(const Tag& tag, const Name& name) const;

  // Whether `disable` or `inline` takes the tag away, whichever list has it.
  bool isDisabled(const Tag& tag) const {
    return (flags_.has(Flag::DisablesMarkup) || flags_.has(Flag::Inline)) && matchesDisabled(tag);
  }

 private:
  bool matchesDisabled(const Tag& tag) const;

  message::SanitizeAdditions added_;
  FlagSet flags_;
};

}  // namespace cmarkly
