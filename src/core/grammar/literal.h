/* Character and string literals. */
#ifndef LANETRACE_GRAMMAR_LITERAL_H
#define LANETRACE_GRAMMAR_LITERAL_H

#include "core/base/buffer.h"

#include <stdbool.h>

/* Appends the text between a literal's quotes with C's escapes decoded. Returns the offset of the
 * first escape that is invalid or stands for NUL, or -1. */
int literal_decode(const char *text, int length, Buffer *out);

/* The one name of a character token, however it was written: 'a', '\n', '\377'. */
typedef struct {
    char text[sizeof "'\\377'"];
} CharacterName;
CharacterName literal_character_name(unsigned char character);

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Of a C identifier. */
static inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/* The digit's value in bases up to 16; 16 if it is no digit. */
int digit_value(char c);

#endif
