// What the build for AddressSanitizer adds, so that the arena hides nothing from it. Each
// allocation is then a block of its own with poisoned padding. In any other build these do nothing.

#pragma once

#include <cstddef>

namespace cmarkly::checks {

#ifdef CMARKLY_CHECKED

constexpr bool kEnabled = true;

// `size` leaves out the padding, which the block must have.
void addBlock(const void* data, std::size_t size);
void removeBlock(const void* data);
// Ends the program unless a block holds the range, and padding after it.
void requirePadded(const void* data, std::size_t size);
// Makes the block that holds `address` inaccessible, from there to the end of its padding.
void poisonFrom(const void* address);

// Makes this thread's allocation fail after that many more have succeeded. Negative for none.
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
