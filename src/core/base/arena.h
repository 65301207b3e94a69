/* Memory that is handed out piece by piece and released at once. A zeroed Arena is empty. */
#ifndef LANETRACE_BASE_ARENA_H
#define LANETRACE_BASE_ARENA_H

#include "core/base/memory.h"

typedef struct {
    struct ArenaBlock *blocks;
    char *next;
    size_t room;
    size_t total; /* bytes taken from the heap */
} Arena;

void *arena_zeroed(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *data, size_t count, size_t size);
char *arena_string(Arena *arena, const char *text, size_t length);
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);

/* Moves all of `from` into `arena`; what was handed out stays valid. */
void arena_absorb(Arena *arena, Arena *from);
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_zeroed(arena, (size_t)(count), sizeof(Type)))
#define ARENA_COPY(arena, array, count) arena_copy(arena, array, (size_t)(count), sizeof *(array))

#endif
