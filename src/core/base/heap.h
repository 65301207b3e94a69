#ifndef LANETRACE_BASE_HEAP_H
#define LANETRACE_BASE_HEAP_H

/* For the start of main: asks for a heap of large pages, where the system has them. In a virtual
 * machine, page faults can otherwise take half of a run. Returns padding that keeps allocations off
 * the small pages; free it last. */
void *heap_prefer_large_pages(void);

#endif
