#pragma once

#include <algorithm>
#include <utility>

#include "base/memory/block.h"
#include "base/memory/checks.h"

namespace cmarkly {

// An array of bytes that can grow, followed by `kPadding` bytes. It is charged to the call's
// budget.
class Buffer {
 public:
  explicit Buffer(Budget& budget) : budget_(budget) {}

  std::uint8_t* data() const { return block_.data(); }
  std::size_t capacity() const { return capacity_; }

  // Makes room for `size` bytes. It keeps the contents, but may move them to another address.
  void reserve(std::size_t size) {
    if (size <= capacity_ && data() != nullptr) return;
    const std::size_t capacity = std::max(size, capacity_ + capacity_ / 2);
    budget_.charge(capacity - capacity_);
    if (capacity > block_.size() || data() == nullptr) block_.resize(capacity);
    capacity_ = capacity;
  }

  // Empties `other`. If its memory is large, this buffer, which must be empty, takes over up to
  // `size` bytes of it. The system clears each fresh page when it is first touched, which costs a
  // large document a fifth of its time, and these pages have been touched already.
  void inherit(Buffer& other, std::size_t size) {
    if (std::min(size, other.block_.size()) >= kLeastInherited && capacity_ == 0) {
      std::swap(block_, other.block_);
      if (size < block_.size()) block_.resize(size);
    }
    other.clear();
  }

  // Empties the buffer. Its memory is kept for the next call, unless it is large.
  void clear() {
    budget_.refund(capacity_);
    capacity_ = 0;
    if (block_.size() > kKeptBytes || checks::kEnabled) block_ = Block();
  }

 private:
  static constexpr std::size_t kKeptBytes = std::size_t{1} << 20U;
  static constexpr std::size_t kLeastInherited = std::size_t{2} << 20U;

  Budget& budget_;
  Block block_;
  std::size_t capacity_ = 0;
};

}  // namespace cmarkly
