#define _DEFAULT_SOURCE /* for madvise */

#include "core/base/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

/* The address sanitizer has a heap of its own, on which this would only waste time. */
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>

enum { LARGE_PAGE = 2 << 20, HEAP_SIZE = 24 << 20 };

/* A block is taken from the heap, marked, and given back for later allocations to share, all but
 * its start up to the first large page. Pages that are never used cost nothing, and if any step
 * fails the heap just stays as it was. */
void *heap_prefer_large_pages(void) {
    mallopt(M_MMAP_THRESHOLD, HEAP_SIZE + LARGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP_SIZE);
    char *block = malloc(HEAP_SIZE);
    if (!block)
        return NULL;
    size_t start = LARGE_PAGE - (uintptr_t)block % LARGE_PAGE;
    madvise(block + start, HEAP_SIZE - LARGE_PAGE, MADV_HUGEPAGE);
    char *padding = realloc(block, start);
    return padding ? padding : block;
}
#else
void *heap_prefer_large_pages(void) {
    return NULL;
}
#endif
