#ifndef LANETRACE_BASE_HEAP_H
#define LANETRACE_BASE_HEAP_H

/* For a short-lived program, at its start: asks for a heap of large pages, where the system has
 * them. Page faults otherwise take a quarter of the time on a large grammar. */
void heap_prefer_large_pages(void);

#endif
