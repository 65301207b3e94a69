/* Heap allocation that never returns NULL. */
#ifndef LANETRACE_BASE_MEMORY_H
#define LANETRACE_BASE_MEMORY_H

#include <stddef.h>

/* Each program defines this, since only it knows what to clean up before it says so and exits. */
_Noreturn void out_of_memory(void);

void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *memory_string(const char *text) __attribute__((returns_nonnull));

/* A zeroed array, to be released with free(). */
#define NEW(Type, count) ((Type *)memory_zeroed((size_t)(count), sizeof(Type)))

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

static inline int int_min(int a, int b) {
    return a < b ? a : b;
}

static inline int int_max(int a, int b) {
    return a > b ? a : b;
}

#endif
