// Blocks of memory from the system, and the budget that counts a call's use of them.

#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/failure.h"

namespace cmarkly {

// Every block owns this many bytes past its size, so that a vector routine may load or store a
// whole register at any address inside it.
constexpr std::size_t kPadding = 128;

// Owns one allocation from the system. Its bytes are not cleared.
class Block {
 public:
  Block() = default;
  explicit Block(std::size_t size) { resize(size); }
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;
  Block(Block&& other) noexcept { swap(other); }
  Block& operator=(Block&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Block();

  std::uint8_t* data() const { return data_; }
  std::size_t size() const { return size_; }

  // Keeps the contents, but may move them to another address. If it throws `OutOfMemory`, the block
  // is unchanged. A block of 2 MiB or more must not be made smaller than that.
  void resize(std::size_t size);

 private:
  void swap(Block& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
  }

  std::uint8_t* data_ = nullptr;
  std::size_t size_ = 0;
};

// Counts a call's memory against `maxMemoryBytes`. Memory kept from an earlier call is charged when
// it is used again, so whether a document fits never depends on what came before it.
class Budget {
 public:
  void reset(std::uint64_t limit) {
    limit_ = limit;
    used_ = 0;
  }

  void charge(std::uint64_t bytes) {
    if (bytes > limit_ - used_) throw Failure{FailureKind::MaxMemoryBytes, limit_};
    used_ += bytes;
  }

  void refund(std::uint64_t bytes) { used_ -= bytes; }

 private:
  std::uint64_t limit_ = 0;
  std::uint64_t used_ = 0;
};

}  // namespace cmarkly
