// Keeps a list of all live blocks in the build for AddressSanitizer. checks.h says what for.

#include "base/memory/checks.h"

#ifdef CMARKLY_CHECKED

#include <sanitizer/asan_interface.h>

#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>

#include "base/memory/block.h"

namespace cmarkly::checks {
namespace {

struct Registry {
  std::mutex mutex;
  // Maps each block's start to its end. LeakSanitizer would take real pointers here for references
  // and miss a leak, so the bits of both addresses are inverted.
  std::map<std::uintptr_t, std::uintptr_t> blocks;
};

// It is never destroyed, since a thread may free its arena after static destructors have run.
Registry& registry() {
  static auto* const kRegistry = new Registry;
  return *kRegistry;
}

std::uintptr_t inverted(const void* address) { return ~reinterpret_cast<std::uintptr_t>(address); }

// The number of bytes from `address` to the end of its block's padding, or 0 if it is in no block.
std::size_t roomFrom(const void* address) {
  const std::lock_guard lock(registry().mutex);
  const auto block = registry().blocks.lower_bound(inverted(address));
  if (block == registry().blocks.end() || block->second > inverted(address)) return 0;
  return inverted(address) - block->second;
}

thread_local long allocationsLeft = -1;

}  // namespace

void addBlock(const void* data, std::size_t size) {
  const std::lock_guard lock(registry().mutex);
  registry().blocks[inverted(data)] = inverted(data) - size - kPadding;
}

void removeBlock(const void* data) {
  if (data == nullptr) return;
  __asan_unpoison_memory_region(data, roomFrom(data));
  const std::lock_guard lock(registry().mutex);
  registry().blocks.erase(inverted(data));
}

void requirePadded(const void* data, std::size_t size) {
  // The byte after a source's end is where its last line gets an ending, so one less will do.
  if (roomFrom(data) + 1 >= size + kPadding) return;
  std::fprintf(stderr, "A vector routine was given %zu bytes that lack padding\n", size);
  __sanitizer_print_stack_trace();
  std::abort();
}

void poisonFrom(const void* address) { __asan_poison_memory_region(address, roomFrom(address)); }

void failAllocationAfter(long count) { allocationsLeft = count; }

bool shouldAllocationFail() { return allocationsLeft >= 0 && allocationsLeft-- == 0; }

}  // namespace cmarkly::checks

#endif
