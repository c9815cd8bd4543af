#pragma once

#include <map>

#include "core/settings.h"
#include "tree/text.h"

namespace cmarkly {

// What comes before every heading's id, and so before the fragment of a link to one.
std::string_view headingIdPrefix(const Settings& settings);

// Gives a document's headings their ids. lib/headings/slugger.ts counts the same way, for the
// options that need JavaScript.
class HeadingIds {
 public:
  HeadingIds(const Settings& settings, Region& lasting)
      : settings_(settings), lasting_(lasting), repeats_(lasting) {}

  // Without the prefix. Call it once for each heading, in order.
  Chunk next(Node* heading);

 private:
  using Entry = std::pair<const std::string_view, int>;

  const Settings& settings_;
  Region& lasting_;
  // How often each id has been asked for again. A tree, since strangers choose the keys.
  std::map<std::string_view, int, std::less<>, RegionAllocator<Entry>> repeats_;
};

}  // namespace cmarkly
