#pragma once

#include <map>

#include "base/call_context.h"
#include "messages.h"
#include "tree/text.h"

namespace cmarkly {

// Gives a document's headings their ids. A repeated id gets a number: `a`, `a-1`, `a-2`.
// lib/options/slugger.ts counts the same way, for the options that need JavaScript.
class HeadingIds {
 public:
  explicit HeadingIds(const CallContext& call)
      : settings_(call.settings),
        stream_(call.stream),
        given_(call.request.givenIds),
        persistent_(call.arena.persistent),
        repeats_(persistent_) {}

  // Whether lib/ has worked out the ids. A heading's own `id` is then final.
  bool areGiven() const { return given_.has_value(); }

  // Call one of these three for each heading, in order. An id comes without the prefix.

  // `wanted` is the heading's own id. If that is empty, the text makes one.
  Chunk take(std::string_view wanted, const Text& text);
  // For a raw heading that keeps its `id` attribute.
  void reserve(std::string_view id);
  // For a raw heading without one, if the ids are given.
  Chunk takeGiven();

 private:
  using Entry = std::pair<const std::string_view, int>;

  // How often an id that is taken has been asked for again, or null. Another segment may have it.
  int* findRepeats(std::string_view id);
  void share(std::string_view id, int repeats) const;
  Chunk add(std::string_view id);

  const Settings& settings_;
  Stream* stream_;
  const std::optional<message::GivenIds>& given_;
  std::size_t nextGiven_ = 0;
  Region& persistent_;
  // How often each id has been asked for again. Not a hash table, since the input chooses the keys
  // and could make them collide.
  std::map<std::string_view, int, std::less<>, RegionAllocator<Entry>> repeats_;
};

}  // namespace cmarkly
