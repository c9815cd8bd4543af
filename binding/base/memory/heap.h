// The part of a `Region` that cmark-gfm's C code sees, so that it can allocate without a call.

#pragma once

#include "cmark-gfm.h"

#ifdef __cplusplus
extern "C" {
#endif

// `mem` is the first member, so the `cmark_mem*` that cmark-gfm passes around can be cast to this
// struct. The bytes from `next` to `limit` are free.
struct cmarkly_heap {
  cmark_mem mem;
  unsigned char* next;
  unsigned char* limit;
};

// The slow path of `cmarkly_allocate`, for when the current block is full.
void* cmarkly_allocate_in_next_block(struct cmarkly_heap* heap, size_t size);

// Throws the `OutOfMemory` failure, which C cannot do itself.
void cmarkly_fail_out_of_memory(void);

// The memory is aligned to 8 bytes and not cleared.
static inline void* cmarkly_allocate(cmark_mem* mem, size_t size) {
  struct cmarkly_heap* heap = (struct cmarkly_heap*)mem;
  const size_t aligned = (size + 7) & ~(size_t)7;
  if (aligned >= (size_t)(heap->limit - heap->next))
    return cmarkly_allocate_in_next_block(heap, size);
  heap->next += aligned;
  return heap->next - aligned;
}

#ifdef __cplusplus
}
#endif
