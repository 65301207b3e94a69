/* A priority queue of ids. The lowest priority comes first. A zeroed Queue is empty. */
#ifndef LANETRACE_BASE_QUEUE_H
#define LANETRACE_BASE_QUEUE_H

#include "core/base/vector.h"

#include <stdint.h>

typedef VECTOR(uint64_t) Queue;

/* Neither may be negative. Among equal priorities the lowest id comes first. */
void queue_push(Queue *queue, int priority, int id);
int queue_pop(Queue *queue);

#endif
