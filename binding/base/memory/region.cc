#include "base/memory/region.h"

#include <algorithm>

#include "base/memory/checks.h"

namespace cmarkly {
namespace {

constexpr std::size_t kLastGrowth = 4;
// One of the largest too, since the tree of a long manual needs it and fresh pages are slow.
constexpr std::size_t kKeptChunks = kLastGrowth + 1;

// 16 KiB, then four times as much up to 4 MiB. The padding comes out of it, to fill whole pages.
std::size_t usualChunkSize(std::size_t index) {
  return (std::size_t{16} << (10 + 2 * std::min(index, kLastGrowth))) - kPadding;
}

}  // namespace

void* Region::allocateInNextChunk(std::size_t size) {
  if (!checks::kEnabled) size = (size + 7) / 8 * 8;
  const std::size_t chunkSize =
      checks::kEnabled ? size : std::max(size, usualChunkSize(chunksInUse_));
  budget_.charge(chunkSize);
  if (chunksInUse_ == chunks_.size()) chunks_.emplace_back();
  Block& chunk = chunks_[chunksInUse_];
  if (chunk.size() != chunkSize || chunk.data() == nullptr) {
    hasNewChunks_ = true;
    chunk = Block(chunkSize);
  }
  chunksInUse_++;
  next = chunk.data() + size;
  limit = chunk.data() + chunkSize;
  checks::poisonFrom(limit);
  return chunk.data();
}

void Region::rewind(const Mark& mark) {
  while (chunksInUse_ > mark.chunksInUse) budget_.refund(chunks_[--chunksInUse_].size());
  if (checks::kEnabled) chunks_.resize(chunksInUse_);
  next = mark.next;
  limit = mark.limit;
}

void Region::trim() {
  hasNewChunks_ = false;
  std::size_t kept = 0;
  while (kept < std::min(kKeptChunks, chunks_.size()) &&
         chunks_[kept].size() == usualChunkSize(kept)) {
    kept++;
  }
  chunks_.resize(kept);
}

}  // namespace cmarkly

void* cmarkly_allocate_in_next_chunk(cmarkly_heap* heap, size_t size) {
  return static_cast<cmarkly::Region*>(heap)->allocateInNextChunk(size);
}
