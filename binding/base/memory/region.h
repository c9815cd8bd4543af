#pragma once

#include <vector>

#include "base/memory/block.h"
#include "base/memory/heap.h"

namespace cmarkly {

// A bump allocator: it hands out consecutive bytes of its current block, and takes another block
// when that one is full. Nothing in it is freed alone, and no destructor runs.
class Region : public cmarkly_heap {
 public:
  // A state of the region to `rewind` to.
  struct Mark {
    std::size_t blocksInUse;
    unsigned char* next;
    unsigned char* limit;
  };

  explicit Region(Budget& budget) : cmarkly_heap{}, budget_(budget) {}

  void* allocate(std::size_t size) { return cmarkly_allocate(&mem, size); }
  void* allocateInNextBlock(std::size_t size);

  Mark mark() const { return {blocksInUse_, next, limit}; }
  // Frees all that was allocated since the mark.
  void rewind(const Mark& mark);
  // Frees everything, and gives all but the first few blocks back to the system.
  void clear() {
    if (blocksInUse_ > 0) rewind({});
    if (hasNewBlocks_) trim();
  }

 private:
  void trim();

  Budget& budget_;
  std::vector<Block> blocks_;
  std::size_t blocksInUse_ = 0;
  bool hasNewBlocks_ = false;
};

// Lets a standard container live in a region.
template <typename T>
class RegionAllocator {
 public:
  using value_type = T;

  RegionAllocator(Region& region) : region_(&region) {}
  template <typename Other>
  RegionAllocator(const RegionAllocator<Other>& other) : region_(&other.region()) {}

  Region& region() const { return *region_; }
  // NOLINTNEXTLINE(bugprone-sizeof-expression): `T` may well be a pointer.
  T* allocate(std::size_t count) { return static_cast<T*>(region_->allocate(count * sizeof(T))); }
  void deallocate(T* /*items*/, std::size_t /*count*/) {}

  bool operator==(const RegionAllocator& other) const { return region_ == other.region_; }
  bool operator!=(const RegionAllocator& other) const { return region_ != other.region_; }

 private:
  Region* region_;
};

template <typename T>
using RegionVector = std::vector<T, RegionAllocator<T>>;

}  // namespace cmarkly
