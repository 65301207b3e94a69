#include "core/base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_PRINT_SIZE = 128 };

char *buffer_reserve(Buffer *buffer, size_t extra) {
    if (!buffer->data || buffer->capacity - buffer->length <= extra) {
        buffer->data = memory_resize(buffer->data, buffer->length + extra + 16, 2);
        buffer->capacity = (buffer->length + extra + 16) * 2;
    }
    return buffer->data + buffer->length;
}

static void advance(Buffer *buffer, size_t length) {
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void buffer_append(Buffer *buffer, const char *bytes, size_t length) {
    char *end = buffer_reserve(buffer, length);
    if (length)
        memcpy(end, bytes, length);
    advance(buffer, length);
}

void buffer_string(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_char(Buffer *buffer, char character) {
    *buffer_reserve(buffer, 1) = character;
    advance(buffer, 1);
}

void buffer_repeat(Buffer *buffer, char character, int count) {
    const size_t length = (size_t)int_max(count, 0);
    memset(buffer_reserve(buffer, length), character, length);
    advance(buffer, length);
}

void buffer_int(Buffer *buffer, int value) {
    unsigned magnitude = value < 0 ? 0U - (unsigned)value : (unsigned)value;
    size_t length = value < 0 ? 2 : 1;
    for (unsigned rest = magnitude; rest >= 10; rest /= 10)
        length++;
    char *start = buffer_reserve(buffer, length), *digit = start + length;
    *start = '-';
    do {
        *--digit = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude);
    advance(buffer, length);
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    char *end = buffer_reserve(buffer, USUAL_PRINT_SIZE);
    const size_t length = (size_t)int_max(0, vsnprintf(end, USUAL_PRINT_SIZE, format, arguments));
    if (length >= USUAL_PRINT_SIZE)
        vsnprintf(buffer_reserve(buffer, length), length + 1, format, again);
    va_end(again);
    advance(buffer, length);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_truncate(Buffer *buffer, size_t length) {
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
