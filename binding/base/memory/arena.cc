// Each thread's arena, and the allocation functions that let cmark-gfm use it.

#include "base/memory/arena.h"

#include <algorithm>
#include <cstring>

#include "base/memory/checks.h"

namespace cmarkly {
namespace {

thread_local std::unique_ptr<Arena> idleArena;
// cmark-gfm's allocation functions take no context argument, so they find the arena here.
thread_local Arena* currentArena = nullptr;

void* allocateCleared(std::size_t count, std::size_t size) {
  return std::memset(currentArena->nodes.allocate(count * size), 0, count * size);
}

// Stands in for `free`. A region frees nothing alone, so this only tells AddressSanitizer that the
// memory must not be used again.
void abandon(void* block) { checks::poisonFrom(block); }

// `realloc` needs the old size, so each allocation made here starts with its size. The others need
// no such header, because cmark-gfm only reallocates what this function gave it.
void* reallocate(void* old, std::size_t size) {
  auto* block =
      static_cast<std::uint64_t*>(currentArena->nodes.allocate(sizeof(std::uint64_t) + size));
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
    : idle_(idleArena),
      current_(currentArena),
      arena_(idle_ ? std::move(idle_) : std::make_unique<Arena>()),
      outer_(current_) {
  arena_->budget.reset(maxMemoryBytes);
  current_ = arena_.get();
}

ArenaLease::~ArenaLease() {
  arena_->nodes.clear();
  arena_->persistent.clear();
  arena_->source.clear();
  arena_->output.clear();
  arena_->utf16.clear();
  current_ = outer_;
  idle_ = std::move(arena_);
}

}  // namespace cmarkly

void cmarkly_fail_out_of_memory(void) { throw cmarkly::Failure{cmarkly::FailureKind::OutOfMemory}; }
