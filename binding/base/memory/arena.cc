// Each thread's arena, and the allocation functions that let cmark-gfm use it.

#include "base/memory/arena.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/memory/checks.h"

namespace cmarkly {
namespace {

// In a shared library, each look-up of a thread-local variable is a function call, and one with a
// destructor takes two. So a call uses only this one, and `IdleArenaOwner` frees the arena.
thread_local ThreadArenas arenas;

struct IdleArenaOwner {
  ~IdleArenaOwner() { delete std::exchange(arenas.idle, nullptr); }
};

std::unique_ptr<Arena> newArena() {
  thread_local const IdleArenaOwner owner;
  return std::make_unique<Arena>();
}

void* allocateCleared(std::size_t count, std::size_t size) {
  return std::memset(arenas.current->nodes.allocate(count * size), 0, count * size);
}

// Stands in for `free`. A region frees nothing alone, so this only tells AddressSanitizer that the
// memory must not be used again.
void abandon(void* block) { checks::poisonFrom(block); }

// `realloc` needs the old size, so each allocation made here starts with its size. The others need
// no such header, because cmark-gfm only reallocates what this function gave it.
void* reallocate(void* old, std::size_t size) {
  auto* block =
      static_cast<std::uint64_t*>(arenas.current->nodes.allocate(sizeof(std::uint64_t) + size));
  block[0] = size;
  if (old != nullptr) {
    std::memcpy(block + 1, old, std::min(block[0], static_cast<std::uint64_t*>(old)[-1]));
    abandon(old);
  }
  return block + 1;
}

}  // namespace

// cmark-gfm may be handed the `mem` of either region. Its `calloc` and `realloc` allocate from
// `nodes` in both cases.
Arena::Arena() { nodes.mem = persistent.mem = {allocateCleared, reallocate, abandon}; }

ArenaLease::ArenaLease(std::uint64_t maxMemoryBytes)
    : thread_(arenas), arena_(std::exchange(thread_.idle, nullptr)), outer_(thread_.current) {
  if (!arena_) arena_ = newArena();
  arena_->budget.reset(maxMemoryBytes);
  thread_.current = arena_.get();
}

ArenaLease::~ArenaLease() {
  arena_->nodes.clear();
  arena_->persistent.clear();
  arena_->source.clear();
  arena_->output.clear();
  arena_->utf16.clear();
  thread_.current = outer_;
  // A call made from inside this one may have left its own arena there.
  delete std::exchange(thread_.idle, arena_.release());
}

}  // namespace cmarkly

void cmarkly_fail_out_of_memory(void) { throw cmarkly::Failure{cmarkly::FailureKind::OutOfMemory}; }
