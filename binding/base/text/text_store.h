#pragma once

#include "base/memory/block.h"
#include "base/text/js_text.h"

namespace cmarkly {

// Many texts in one block, so that a batch of small ones makes few allocations. A thread keeps a
// few blocks for its next stores, since touching fresh pages costs about as much as rendering does.
class TextStore {
 public:
  struct Place {
    std::size_t offset;
    std::size_t length;
    bool isUtf16;
  };

  TextStore();
  TextStore(TextStore&&) = default;
  TextStore& operator=(TextStore&&) = default;
  ~TextStore();

  // Makes room for a text, to be written at `data(place)`. One more unit fits, for a terminator.
  Place add(std::size_t length, bool isUtf16);
  Place add(const JsText& text);
  void* data(const Place& place) const { return block_.data() + place.offset; }
  JsText text(const Place& place) const;

 private:
  Block block_;
  std::size_t used_ = 0;
};

}  // namespace cmarkly
