/* A growing string. A zeroed Buffer is empty; once written to, `data` ends in a NUL. */
#ifndef LANETRACE_BASE_BUFFER_H
#define LANETRACE_BASE_BUFFER_H

#include "core/base/memory.h"

#include <stdarg.h>

typedef struct {
    char *data;
    size_t length, capacity;
} Buffer;

/* Makes room for `extra` bytes and a NUL, and returns where they go. */
char *buffer_reserve(Buffer *buffer, size_t extra);
void buffer_append(Buffer *buffer, const char *bytes, size_t length);
void buffer_string(Buffer *buffer, const char *text);
void buffer_char(Buffer *buffer, char character);
void buffer_repeat(Buffer *buffer, char character, int count);
void buffer_int(Buffer *buffer, int value);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void buffer_truncate(Buffer *buffer, size_t length);

/* The contents, never NULL. */
const char *buffer_text(const Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
