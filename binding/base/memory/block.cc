// Gets blocks of memory from the system: from malloc, or for large blocks on Linux, from mmap.

#include "base/memory/block.h"

#include <cstdlib>
#include <cstring>

#include "base/memory/checks.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cmarkly {
namespace {

#ifdef __linux__

// For a large document, page faults cost more than parsing does, so large blocks ask for huge
// pages. Mapped memory also goes back to the system as soon as it is freed, which malloc does not
// promise.
constexpr std::size_t kHugePage = std::size_t{2} << 20U;

bool isMapped(std::size_t size) { return size >= kHugePage && !checks::kEnabled; }

std::size_t mappedLength(std::size_t size) {
  return (size + kPadding + kHugePage - 1) / kHugePage * kHugePage;
}

void release(void* data, std::size_t size) {
  if (isMapped(size)) {
    munmap(data, mappedLength(size));
  } else {
    std::free(data);
  }
}

void* reallocate(void* data, std::size_t oldSize, std::size_t size) {
  if (!isMapped(size)) return std::realloc(data, size + kPadding);
  const std::size_t length = mappedLength(size);
  void* mapped = isMapped(oldSize) ? mremap(data, mappedLength(oldSize), length, MREMAP_MAYMOVE)
                                   : mmap(nullptr, length, PROT_READ | PROT_WRITE,
                                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  madvise(mapped, length, MADV_HUGEPAGE);
  if (data != nullptr && !isMapped(oldSize)) {
    std::memcpy(mapped, data, oldSize);
    std::free(data);
  }
  return mapped;
}

#else

void release(void* data, std::size_t /*size*/) { std::free(data); }

void* reallocate(void* data, std::size_t /*oldSize*/, std::size_t size) {
  return std::realloc(data, size + kPadding);
}

#endif

}  // namespace

Block::~Block() {
  checks::removeBlock(data_);
  release(data_, size_);
}

void Block::resize(std::size_t size) {
  if (checks::shouldAllocationFail()) throw Failure{FailureKind::OutOfMemory};
  checks::removeBlock(data_);
  void* data = reallocate(data_, size_, size);
  if (data == nullptr) throw Failure{FailureKind::OutOfMemory};
  data_ = static_cast<std::uint8_t*>(data);
  size_ = size;
  checks::addBlock(data_, size_);
}

}  // namespace cmarkly
