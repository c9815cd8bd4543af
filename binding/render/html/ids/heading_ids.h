#pragma once

#include <map>

#include "base/call_context.h"
#include "tree/text.h"

namespace cmarkly {

// What comes before every heading's id, and so before the fragment of a link to one.
std::string_view headingIdPrefix(const Settings& settings);

// Gives a document's headings their ids. lib/'s slugger counts the same way, for the
// options that need JavaScript.
class HeadingIds {
 public:
  explicit HeadingIds(const CallContext& call)
      : settings_(call.settings),
        stream_(call.stream),
        givenRawIds_(settings_.text(Value::RawHeadingIds)),
        persistent_(call.arena.persistent),
        repeats_(persistent_) {}

  // Call one of these three for each heading, in order. An id comes without the prefix.

  // `wanted` is the heading's own id. If that is empty, the text makes one.
  Chunk take(std::string_view wanted, const Text& text);
  // For a raw heading that keeps its `id` attribute.
  void reserve(std::string_view id);
  // For a raw heading without one, under `GivenIds`.
  Chunk takeGiven();

 private:
  using Entry = std::pair<const std::string_view, int>;

  // How often an id that is taken has been asked for again, or null. Another segment may have it.
  int* findRepeats(std::string_view id);
  void share(std::string_view id, int repeats) const;
  Chunk add(std::string_view id);

  const Settings& settings_;
  Stream* stream_;
  std::string_view givenRawIds_;
  Region& persistent_;
  // How often each id has been asked for again. Not a hash table, since the input chooses the keys
  // and could make them collide.
  std::map<std::string_view, int, std::less<>, RegionAllocator<Entry>> repeats_;
};

}  // namespace cmarkly
