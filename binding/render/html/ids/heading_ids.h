#pragma once

#include <map>

#include "base/settings.h"
#include "render/node_forms.h"
#include "tree/text.h"

namespace cmarkly {

// What comes before every heading's id, and so before the fragment of a link to one.
std::string_view headingIdPrefix(const Settings& settings);

// Gives a document's headings their ids. lib/'s slugger counts the same way, for the
// options that need JavaScript.
class HeadingIds {
 public:
  HeadingIds(const Settings& settings, const TraitTable& traits, Region& persistent)
      : settings_(settings), traits_(traits), persistent_(persistent), repeats_(persistent) {}

  // Without the prefix. Call it once for each heading, in order.
  Chunk next(Node* heading);

 private:
  using Entry = std::pair<const std::string_view, int>;

  const Settings& settings_;
  const TraitTable& traits_;
  Region& persistent_;
  // How often each id has been asked for again. Not a hash table, since the input chooses the keys
  // and could make them collide.
  std::map<std::string_view, int, std::less<>, RegionAllocator<Entry>> repeats_;
};

}  // namespace cmarkly
