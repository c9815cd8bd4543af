// Reads and writes the URLs in the values of raw HTML's attributes.

#pragma once

#include <optional>

#include "base/text/scratch.h"
#include "messages.h"
#include "sanitizer_tables.h"

namespace cmarkly {

// Nothing if the attribute holds no URL.
std::optional<message::UrlKind> urlKindOf(AttributeRole role);

// Leaves out what a browser ignores in a URL. The result is a part of `url`, or is in `region`.
std::string_view cleanUrl(std::string_view url, Region& region);

// An entry of a `srcset`.
struct ImageCandidate {
  std::string_view url;
  // Such as `2x`. It may be empty.
  std::string_view descriptor;

  bool hasPlainDescriptor() const;
};

// Removes a candidate from the start of `list`.
std::optional<ImageCandidate> takeCandidate(std::string_view& list);

// Adds a candidate to `list`, so that it is read as one whatever its URL holds.
void putCandidate(Scratch& list, const ImageCandidate& candidate);

}  // namespace cmarkly
