/* UTF-8, and the escapes that keep a grammar's text mere text wherever it is written. */
#ifndef LANETRACE_BASE_UNICODE_H
#define LANETRACE_BASE_UNICODE_H

#include "core/base/buffer.h"

#include <stdint.h>

/* Decodes one character of a non-empty string and returns its length in bytes. A byte that starts
 * no valid sequence is read as Latin-1. */
size_t utf8_decode(const char *bytes, size_t length, uint32_t *code);
void utf8_encode(Buffer *out, uint32_t code);

/* Terminal columns, whatever the locale: 0 for combining marks, 2 for wide characters. */
int unicode_width(uint32_t code);
int utf8_width(const char *bytes, size_t length);

/* Valid UTF-8 in which control characters are spelt out, as in \x1b. */
void escape_for_terminal(Buffer *out, const char *bytes, size_t length);

/* The same for any bytes of a scanner's input, as C would write them: \n, \0, \xEF. */
void escape_bytes(Buffer *out, const char *bytes, size_t length);

/* A JSON string, with its quotes. */
void escape_for_json(Buffer *out, const char *text);

/* One word of a command that the user can paste. */
void escape_for_shell(Buffer *out, const char *word);

#endif
