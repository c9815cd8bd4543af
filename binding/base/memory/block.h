#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace cmarkly {

// Every block owns this many bytes past its size, so that a vector routine may load or store a
// whole register at any address inside it.
constexpr std::size_t kPadding = 128;

// Memory from the system, not cleared.
class Block {
 public:
  Block() = default;
  explicit Block(std::size_t size) { grow(size); }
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

  // Keeps the contents, perhaps at another address. Throws `OutOfMemory`, and is then unchanged.
  void grow(std::size_t size);

 private:
  void swap(Block& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
  }

  std::uint8_t* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace cmarkly
