#pragma once

#include <memory>

#include "base/memory/buffer.h"
#include "base/memory/region.h"

namespace cmarkly {

// All the native memory of one call.
struct Arena {
  Arena();

  Budget budget;
  // The tree, and all else that cmark-gfm allocates. Once a block has been written, this region may
  // be rewound to free the block's inlines.
  Region nodes{budget};
  // Data that must survive those rewinds, such as the ids that headings have taken.
  Region persistent{budget};
  // The input as UTF-8.
  Buffer source{budget};
  Buffer output{budget};
  // The UTF-16 of a JavaScript string: the input before it is converted, or the result after.
  Buffer utf16{budget};
};

struct ThreadArenas {
  // Kept from the last call for the next one.
  Arena* idle = nullptr;
  // cmark-gfm's allocation functions take no context argument, so they find the arena here.
  Arena* current = nullptr;
};

// Borrows this thread's arena for one call, and empties it at the end. A call can start inside
// another, for example from a getter on an argument. It then gets an arena of its own.
class ArenaLease {
 public:
  explicit ArenaLease(std::uint64_t maxMemoryBytes);
  ArenaLease(const ArenaLease&) = delete;
  ArenaLease& operator=(const ArenaLease&) = delete;
  ~ArenaLease();

  Arena& operator*() const { return *arena_; }
  Arena* operator->() const { return arena_.get(); }

 private:
  ThreadArenas& thread_;
  std::unique_ptr<Arena> arena_;
  Arena* outer_;
};

}  // namespace cmarkly
