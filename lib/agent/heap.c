/* Memory that steps ask for. Each worker cuts it from blocks that double in size. */
#include "agent/handle.h"

#include <stdalign.h>

enum { FIRST_BLOCK = 1 << 10, WORTH_CHECKING = 1 << 20, LARGEST_STEP = 16 << 20 };

static void add_block(struct heap *heap, size_t bytes) {
    const size_t step = heap->total < LARGEST_STEP ? heap->total + FIRST_BLOCK : LARGEST_STEP;
    const size_t size = bytes > step ? bytes : step;
    const memory_use now = size >= WORTH_CHECKING ? memory_now() : (memory_use){0, (double)size};
    heap->next =
        now.held + (double)size <= now.limit ? arena_allocate(&heap->blocks, 1, size) : NULL;
    heap->left = heap->next ? size : 0;
    heap->total += size;
    if (!heap->next) {
        dcg_misuse("ran out of memory in dcg_allocate, where only %.2g GB is available",
                   now.limit / 1e9);
    }
}

void *dcg_allocate(dcg_agent *me, size_t bytes) {
    struct heap *heap = &me->heap;
    const size_t padding = -(uintptr_t)heap->next % alignof(max_align_t);
    if (heap->left <= padding || bytes > heap->left - padding) {
        add_block(heap, bytes);
    } else {
        heap->next += padding;
        heap->left -= padding;
    }
    heap->left -= bytes;
    heap->next += bytes;
    return heap->next - bytes;
}
