// The URLs in the values of attributes.

#pragma once

#include <optional>

#include "render/html/sanitizer/scratch.h"
#include "render/url_rewriter.h"
#include "sanitizer_tables.h"

namespace cmarkly {

// Nothing if the attribute holds no URL.
std::optional<UrlKind> urlKindOf(AttributeRole role);

// Leaves out what a browser ignores in a URL. The result is a part of `url`, or is in `scratch`.
std::string_view cleanUrl(std::string_view url, Scratch& scratch);

// An entry of a `srcset`.
struct ImageCandidate {
  std::string_view url;
  // Such as `2x`. It may be empty.
  std::string_view descriptor;
};

// Removes a candidate from the start of `list`.
std::optional<ImageCandidate> takeCandidate(std::string_view& list);

// Adds a candidate to `list`, so that it is read as one whatever its URL holds.
void putCandidate(Scratch& list, const ImageCandidate& candidate);

}  // namespace cmarkly
