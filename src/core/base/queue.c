#include "core/base/queue.h"

void queue_push(Queue *queue, int priority, int id) {
    uint64_t entry = (uint64_t)priority << 32 | (uint32_t)id;
    VECTOR_RESERVE(queue, 1);
    int hole = queue->count++;
    for (; hole > 0 && queue->items[(hole - 1) / 2] > entry; hole = (hole - 1) / 2)
        queue->items[hole] = queue->items[(hole - 1) / 2];
    queue->items[hole] = entry;
}

int queue_pop(Queue *queue) {
    uint64_t first = queue->items[0];
    uint64_t last = VECTOR_POP(queue);
    int hole = 0;
    for (int child = 1; child < queue->count; child = 2 * hole + 1) {
        if (child + 1 < queue->count && queue->items[child + 1] < queue->items[child])
            child++;
        if (last <= queue->items[child])
            break;
        queue->items[hole] = queue->items[child];
        hole = child;
    }
    queue->items[hole] = last;
    return (int)(uint32_t)first;
}
