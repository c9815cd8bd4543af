#pragma once

#include "base/memory/block.h"
#include "base/text/js_text.h"

namespace cmarkly {

// Many texts in one block, so that a batch of small ones makes few allocations. A thread keeps a
// few blocks for its next stores, since touching fresh pages costs about as much as rendering does.
class TextStore {
 public:
  // Where one text is in the store. `length` counts UTF-16 units or bytes.
  struct Entry {
    std::size_t offset;
    std::size_t length;
    bool isUtf16;
  };

  TextStore();
  TextStore(TextStore&&) = default;
  TextStore& operator=(TextStore&&) = default;
  ~TextStore();

  // Makes room for a text, to be written at `data(entry)`. One more unit fits, for a terminator.
  Entry add(std::size_t length, bool isUtf16);
  Entry add(const JsText& text);
  void* data(const Entry& entry) const { return block_.data() + entry.offset; }
  JsText text(const Entry& entry) const;

 private:
  Block block_;
  std::size_t used_ = 0;
};

}  // namespace cmarkly
