// The slow paths of a region: taking its next block, rewinding, and giving memory back.

#include "base/memory/region.h"

#include <algorithm>

#include "base/memory/checks.h"

namespace cmarkly {
namespace {

// Blocks stop growing at this index.
constexpr std::size_t kLastGrowth = 4;
// How many blocks are kept between calls. That includes one of the largest size, since the tree of
// a long manual needs it, and the first touch of a fresh page is slow.
constexpr std::size_t kKeptBlocks = kLastGrowth + 1;

// The first block has 16 KiB, and each next one four times as much, up to 4 MiB. The padding is
// subtracted, so that a block and its padding fill whole pages.
std::size_t usualBlockSize(std::size_t index) {
  return (std::size_t{16} << (10 + 2 * std::min(index, kLastGrowth))) - kPadding;
}

}  // namespace

void* Region::allocateInNextBlock(std::size_t size) {
  if (!checks::kEnabled) size = (size + 7) / 8 * 8;
  const std::size_t blockSize =
      checks::kEnabled ? size : std::max(size, usualBlockSize(blocksInUse_));
  budget_.charge(blockSize);
  if (blocksInUse_ == blocks_.size()) blocks_.emplace_back();
  Block& block = blocks_[blocksInUse_];
  if (block.size() != blockSize || block.data() == nullptr) {
    hasNewBlocks_ = true;
    block = Block(blockSize);
  }
  blocksInUse_++;
  next = block.data() + size;
  limit = block.data() + blockSize;
  checks::poisonFrom(limit);
  return block.data();
}

void Region::rewind(const Mark& mark) {
  while (blocksInUse_ > mark.blocksInUse) budget_.refund(blocks_[--blocksInUse_].size());
  if (checks::kEnabled) blocks_.resize(blocksInUse_);
  next = mark.next;
  limit = mark.limit;
}

void Region::trim() {
  hasNewBlocks_ = false;
  // After a tree that needed still more, the largest block goes too. The result's string is made
  // next, and keeping the block would add to that peak.
  const std::size_t most = blocks_.size() > kKeptBlocks ? kKeptBlocks - 1 : blocks_.size();
  std::size_t kept = 0;
  while (kept < most && blocks_[kept].size() == usualBlockSize(kept)) {
    kept++;
  }
  blocks_.resize(kept);
}

}  // namespace cmarkly

void* cmarkly_allocate_in_next_block(cmarkly_heap* heap, size_t size) {
  return static_cast<cmarkly::Region*>(heap)->allocateInNextBlock(size);
}
