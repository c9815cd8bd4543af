#pragma once

#include "base/text/scratch.h"
#include "render/html/links/tag_writer.h"
#include "render/html/sanitizer/allow_list.h"

namespace cmarkly {

// Reads the attributes of a start tag in raw HTML, and keeps those that are allowed. Their URLs are
// left for `TagWriter` to check.
class AttributeFilter {
 public:
  AttributeFilter(const AllowList& allowed, Region& region)
      : allowed_(allowed), region_(region), seen_(region), kept_(region), scratch_(region) {}

  // Whether the tag has the attributes that it needs to be kept: an `input` must be a checkbox.
  static bool accepts(const Tag& tag, std::string_view attributes);
  // The result lasts until the next call. A heading's tag gets no ending, since its id may follow.
  SanitizedTag filter(const Tag& tag, std::string_view attributes);

 private:
  bool isFirst(std::string_view name);
  std::string_view decode(std::string_view value);
  std::string_view prefixed(std::string_view value, AttributeRole role);
  void keepLanguage(std::string_view classes);

  const AllowList& allowed_;
  Region& region_;
  RegionVector<std::string_view> seen_;
  RegionVector<TagAttribute> kept_;
  Scratch scratch_;
};

// Whether the element has no end tag.
inline bool isVoid(const Tag& tag) {
  return tag.role == TagRole::Void || tag.role == TagRole::Rule || tag.role == TagRole::Column;
}

}  // namespace cmarkly
