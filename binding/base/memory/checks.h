// AddressSanitizer cannot see an overrun from one object of a region into the next. So in its
// build, each allocation is a block of its own with poisoned padding, and these functions keep
// track of those blocks. In any other build they do nothing.

#pragma once

#include <cstddef>

namespace cmarkly::checks {

#ifdef CMARKLY_CHECKED

constexpr bool kEnabled = true;

// Registers a block. `size` does not include the padding that follows it.
void addBlock(const void* data, std::size_t size);
void removeBlock(const void* data);
// Aborts unless the range lies in one block, with `kPadding` bytes of that block after it.
void requirePadded(const void* data, std::size_t size);
// Makes the block that holds `address` inaccessible, from there to the end of its padding.
void poisonFrom(const void* address);

// For tests: lets `count` more allocations on this thread succeed, and fails the next one. With a
// negative count, none fails.
void failAllocationAfter(long count);
bool shouldAllocationFail();

#else

constexpr bool kEnabled = false;

inline void addBlock(const void* /*data*/, std::size_t /*size*/) {}
inline void removeBlock(const void* /*data*/) {}
inline void poisonFrom(const void* /*address*/) {}
inline bool shouldAllocationFail() { return false; }

#endif

}  // namespace cmarkly::checks
