/* Shares independent tasks among the processors. ltyacc must not use this: it links no threads. */
#ifndef LANETRACE_BASE_PARALLEL_H
#define LANETRACE_BASE_PARALLEL_H

typedef void ParallelTask(void *context, int index);

/* Runs the task once for each index below `count`, and returns when all are done. Where no thread
 * can be had, the caller's does all the work. */
void run_in_parallel(ParallelTask *task, void *context, int count);

#endif
