#ifndef LANETRACE_BASE_HEAP_H
#define LANETRACE_BASE_HEAP_H

/* For the start of main: asks for a heap of large pages, where the system has them. Page faults
 * otherwise take a quarter of the time to build a machine. Returns padding that keeps allocations
 * off the small pages; free it last. */
void *heap_prefer_large_pages(void);

#endif
