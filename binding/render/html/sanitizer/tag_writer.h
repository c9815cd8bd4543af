#pragma once

#include "base/text/output.h"
#include "render/html/sanitizer/allow_list.h"
#include "render/html/sanitizer/scratch.h"
#include "render/link_policy.h"

namespace cmarkly {

// Writes start tags anew, with the attributes that are allowed: decoded, checked and escaped.
class TagWriter {
 public:
  // `rewriter` may be null.
  TagWriter(const AllowList& allowed, Output& out, Region& region, UrlRewriter* rewriter,
            const LinkPolicy& links)
      : allowed_(allowed),
        out_(out),
        rewriter_(rewriter),
        links_(links),
        seen_(region),
        decoded_(region),
        cleaned_(region),
        list_(region) {}

  // Whether the tag has the attributes that it needs to be kept: an `input` must be a checkbox.
  static bool accepts(const Tag& tag, std::string_view attributes);
  // Writes all but the end of the tag. If the policy says so, it returns false and writes nothing
  // for an `a` whose URL is refused and which is no link's target, or has no attribute with a
  // value.
  bool put(const Tag& tag, std::string_view attributes);

 private:
  std::string_view decode(std::string_view value);
  std::string_view finalUrl(std::string_view url, UrlKind kind);
  bool isFirst(std::string_view name);
  void start(std::string_view name);
  void finish(std::string_view value);
  void putAttribute(const AllowedAttribute& attribute, std::string_view value);
  void putId(std::string_view id);
  void putIdList(std::string_view ids);
  void putUrlAttribute(const AllowedAttribute& attribute, std::string_view value);
  void putImageList(std::string_view name, std::string_view value);
  void putLanguage(std::string_view classes);
  void putRelation(std::string_view relation);

  const AllowList& allowed_;
  Output& out_;
  UrlRewriter* rewriter_;
  LinkPolicy links_;
  // These are about the current tag.
  RegionVector<std::string_view> seen_;
  bool needsNofollow_ = false;
  bool hasPurpose_ = false;
  Scratch decoded_;
  Scratch cleaned_;
  Scratch list_;
};

}  // namespace cmarkly
