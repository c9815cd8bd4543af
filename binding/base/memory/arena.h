#pragma once

#include <memory>

#include "base/memory/budget.h"
#include "base/memory/buffer.h"
#include "base/memory/region.h"

namespace cmarkly {

// All the native memory of one call.
struct Arena {
  Arena();

  Budget budget;
  // cmark-gfm's allocations. A block's inlines may be rewound once they are written.
  Region nodes{budget};
  // What must outlive such a rewind.
  Region persistent{budget};
  Buffer source{budget};
  Buffer output{budget};
  // A JavaScript string on its way in or out.
  Buffer utf16{budget};
};

// The use of this thread's arena for one call. A call made from inside another, as by a getter on
// an argument, gets an arena of its own.
class ArenaLease {
 public:
  explicit ArenaLease(std::uint64_t maxMemoryBytes);
  ArenaLease(const ArenaLease&) = delete;
  ArenaLease& operator=(const ArenaLease&) = delete;
  ~ArenaLease();

  Arena& operator*() const { return *arena_; }
  Arena* operator->() const { return arena_.get(); }

 private:
  // This thread's, kept because each look-up of a thread-local variable is a call.
  std::unique_ptr<Arena>& idle_;
  Arena*& current_;
  std::unique_ptr<Arena> arena_;
  Arena* outer_;
};

}  // namespace cmarkly
