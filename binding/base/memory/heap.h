// The part of a region that cmark-gfm's C sees.

#pragma once

#include "cmark-gfm.h"

#ifdef __cplusplus
extern "C" {
#endif

// `mem` is first, so the `cmark_mem*` that cmark-gfm hands around leads to the cursor.
struct cmarkly_heap {
  cmark_mem mem;
  unsigned char* next;
  unsigned char* limit;
};

void* cmarkly_allocate_in_next_chunk(struct cmarkly_heap* heap, size_t size);

void cmarkly_fail_out_of_memory(void);

// The memory is aligned to 8 bytes and not cleared.
static inline void* cmarkly_allocate(cmark_mem* mem, size_t size) {
  struct cmarkly_heap* heap = (struct cmarkly_heap*)mem;
  const size_t aligned = (size + 7) & ~(size_t)7;
  if (aligned >= (size_t)(heap->limit - heap->next))
    return cmarkly_allocate_in_next_chunk(heap, size);
  heap->next += aligned;
  return heap->next - aligned;
}

#ifdef __cplusplus
}
#endif
