/* A text file in memory: the one place where grammars, token lists and traces are decoded. */
#ifndef LANETRACE_BASE_SOURCE_H
#define LANETRACE_BASE_SOURCE_H

#include "core/base/buffer.h"

#include <stdbool.h>
#include <stdint.h>

/* A stretch of Source.text, in bytes. */
typedef struct {
    int offset, length;
} Location;

typedef enum { ENCODING_BYTES, ENCODING_UTF8_BOM, ENCODING_UTF16LE, ENCODING_UTF16BE } Encoding;

typedef struct {
    char *path;
    char *text; /* ends in a NUL; lines end in '\n' alone; no byte-order mark; never UTF-16 */
    int length;
    int *line_starts;
    int line_count;
    /* The file as it was read, so that saving an edit changes nothing else. */
    Encoding encoding;
    char *saved; /* NULL if `text` is the same bytes */
    int saved_length;
    Location saved_text; /* within `saved`: without the byte-order mark and a DOS end mark */
} Source;

/* Reads a file of at most `size_limit` bytes, or standard input for "-". On failure returns NULL,
 * and `problem` gets one line, "PATH: error: cause". */
Source *source_load(const char *path, size_t size_limit, Buffer *problem);

/* A scanner's input: `text` has the bytes as they are, which may include NUL. */
Source *source_load_raw(const char *path, size_t size_limit, Buffer *problem);
Source *source_from_raw(const char *path, const char *bytes, size_t length);

/* As source_load, for bytes that are already in memory. */
Source *source_from_bytes(const char *path, const char *bytes, size_t length, Buffer *problem);

Source *source_copy(const Source *source);

/* The file as it was read: source->saved_length bytes. */
static inline const char *source_bytes(const Source *source) {
    return source->saved ? source->saved : source->text;
}

bool source_same_bytes(const Source *a, const Source *b);

/* Appends the bytes to save for `text`, an edited form of source->text. Lines that the edit left
 * alone keep their bytes; the others get the file's encoding and the line end of their place. */
void source_encode(const Source *source, const char *text, size_t length, Buffer *out);

static inline bool encoding_is_utf16(Encoding encoding) {
    return encoding == ENCODING_UTF16LE || encoding == ENCODING_UTF16BE;
}

/* The byte, or in UTF-16 the pair of bytes, at `bytes`. */
uint32_t source_code_unit(const char *bytes, Encoding encoding);

/* Appends the UTF-8 for UTF-16, or the other way round. Returns how many bytes were valid. */
size_t convert_utf16(Buffer *out, const char *bytes, size_t length, Encoding encoding,
                     bool decodes);

/* Lines and columns count from 1. */
int source_line_of(const Source *source, int offset);
int source_column_of(const Source *source, int offset);

/* A zeroed one is the start. */
typedef struct {
    int offset, line, column;
} SourcePlace;

/* Counts on where the offset lies later in the same line, so that a long line is read once. */
void source_move_place(const Source *source, SourcePlace *place, int offset);

/* A line without its end. */
Location source_line(const Source *source, int line);
void source_free(Source *source);

#endif
