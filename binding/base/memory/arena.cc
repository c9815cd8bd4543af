#include "base/memory/arena.h"

#include <algorithm>
#include <cstring>

#include "base/memory/checks.h"

namespace cmarkly {
namespace {

thread_local std::unique_ptr<Arena> idleArena;
// cmark-gfm's allocation functions take no context.
thread_local Arena* currentArena = nullptr;

void* allocateCleared(std::size_t count, std::size_t size) {
  return std::memset(currentArena->nodes.allocate(count * size), 0, count * size);
}

void keep(void* block) { checks::poisonFrom(block); }

// cmark-gfm only grows what it got from here, so only these blocks need to carry their size.
void* reallocate(void* old, std::size_t size) {
  auto* block =
      static_cast<std::uint64_t*>(currentArena->nodes.allocate(sizeof(std::uint64_t) + size));
  block[0] = size;
  if (old != nullptr) {
    std::memcpy(block + 1, old, std::min(block[0], static_cast<std::uint64_t*>(old)[-1]));
    keep(old);
  }
  return block + 1;
}

}  // namespace

// Whichever region cmark-gfm is handed, what it allocates lies among the nodes.
Arena::Arena() { nodes.mem = persistent.mem = {allocateCleared, reallocate, keep}; }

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
