/* Growing arrays. A zeroed vector is empty. The macros evaluate `vector` more than once. */
#ifndef LANETRACE_BASE_VECTOR_H
#define LANETRACE_BASE_VECTOR_H

#include "core/base/memory.h"

#include <stdlib.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be parenthesised. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        int count, capacity;                                                                       \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

typedef VECTOR(int) IntVector;

int vector_capacity_for(size_t needed);

/* Makes room for `extra` more items. */
#define VECTOR_RESERVE(vector, extra)                                                              \
    do {                                                                                           \
        if (!(vector)->items || (vector)->capacity - (vector)->count < (extra)) {                  \
            (vector)->capacity = vector_capacity_for((size_t)(vector)->count + (size_t)(extra));   \
            (vector)->items = memory_resize((vector)->items, (size_t)(vector)->capacity,           \
                                            sizeof *(vector)->items);                              \
        }                                                                                          \
    } while (0)

#define VECTOR_PUSH(vector, ...)                                                                   \
    do {                                                                                           \
        VECTOR_RESERVE(vector, 1);                                                                 \
        (vector)->items[(vector)->count] = (__VA_ARGS__);                                          \
        (vector)->count++;                                                                         \
    } while (0)

#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])
#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])
#define VECTOR_FREE(vector)                                                                        \
    (free((vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

void ints_sort(int *values, int count);

/* The index of `value` among sorted values, or -1. */
int ints_find(const int *values, int count, int value);

#endif
