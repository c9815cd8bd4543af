#pragma once

#include <algorithm>

#include "base/memory/block.h"
#include "base/memory/budget.h"
#include "base/memory/checks.h"

namespace cmarkly {

// One growing run of bytes, followed by padding.
class Buffer {
 public:
  explicit Buffer(Budget& budget) : budget_(budget) {}

  std::uint8_t* data() const { return block_.data(); }
  std::size_t capacity() const { return capacity_; }

  // Keeps the contents, perhaps at another address.
  void reserve(std::size_t size) {
    if (size <= capacity_ && data() != nullptr) return;
    const std::size_t capacity = std::max(size, capacity_ + capacity_ / 2);
    budget_.charge(capacity - capacity_);
    if (capacity > block_.size() || data() == nullptr) block_.grow(capacity);
    capacity_ = capacity;
  }

  // Drops the contents, and the memory too if it is large.
  void clear() {
    budget_.refund(capacity_);
    capacity_ = 0;
    if (block_.size() > kKeptBytes || checks::kEnabled) block_ = Block();
  }

 private:
  static constexpr std::size_t kKeptBytes = std::size_t{1} << 20U;

  Budget& budget_;
  Block block_;
  std::size_t capacity_ = 0;
};

}  // namespace cmarkly
