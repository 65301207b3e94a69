#include "core/base/arena.h"

#include "core/base/buffer.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, SMALLEST_BLOCK = 4 << 10, LARGEST_BLOCK = 4 << 20 };

struct ArenaBlock {
    struct ArenaBlock *previous;
    uint64_t data[];
};

static char *add_block(Arena *arena, size_t bytes) {
    struct ArenaBlock *block = memory_resize(NULL, 1, sizeof *block + bytes);
    block->previous = arena->blocks;
    arena->blocks = block;
    arena->total += bytes;
    return (char *)block->data;
}

/* Pieces are cleared as they are taken, so the unused end of a block is never touched. */
static void *take(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        out_of_memory();
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes > arena->room || !arena->next) {
        /* Blocks double, so small results stay small and large ones need few blocks. */
        const size_t block_size =
            SMALLEST_BLOCK + (arena->total < LARGEST_BLOCK ? arena->total : LARGEST_BLOCK);
        if (bytes > block_size / 2)
            return add_block(arena, bytes);
        arena->next = add_block(arena, block_size);
        arena->room = block_size;
    }
    char *piece = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    return piece;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size) {
    void *piece = take(arena, count, size);
    return memset(piece, 0, count * size);
}

void *arena_copy(Arena *arena, const void *data, size_t count, size_t size) {
    void *copy = take(arena, count, size);
    return count ? memcpy(copy, data, count * size) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = take(arena, length + 1, 1);
    copy[length] = '\0';
    return length ? memcpy(copy, text, length) : copy;
}

char *arena_printf(Arena *arena, const char *format, ...) {
    Buffer buffer = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&buffer, format, arguments);
    va_end(arguments);
    char *text = arena_string(arena, buffer.data, buffer.length);
    buffer_free(&buffer);
    return text;
}

void arena_absorb(Arena *arena, Arena *from) {
    struct ArenaBlock **end = &from->blocks;
    while (*end)
        end = &(*end)->previous;
    *end = arena->blocks;
    arena->blocks = from->blocks;
    arena->total += from->total;
    *from = (Arena){0};
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *previous = arena->blocks->previous;
        free(arena->blocks);
        arena->blocks = previous;
    }
    *arena = (Arena){0};
}
