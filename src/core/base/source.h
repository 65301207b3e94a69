/* A text file in memory: the one place where grammars, token lists and traces are decoded. */
#ifndef LANETRACE_BASE_SOURCE_H
#define LANETRACE_BASE_SOURCE_H

#include "core/base/buffer.h"

#include <stdbool.h>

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
    Encoding encoding; /* as saved, so that an edit can be saved the same way */
    bool crlf;
} Source;

/* Reads a file of at most `size_limit` bytes, or standard input for "-". On failure returns NULL,
 * and `problem` gets one line, "PATH: error: cause". */
Source *source_load(const char *path, size_t size_limit, Buffer *problem);

/* The same for bytes that are already in memory. */
Source *source_from_bytes(const char *path, const char *bytes, size_t length, Buffer *problem);

/* Appends `text` with the encoding and line ends that `source` was saved with. */
void source_encode(const Source *source, const char *text, size_t length, Buffer *out);

/* Lines and columns count from 1. */
int source_line_of(const Source *source, int offset);
int source_column_of(const Source *source, int offset);

/* A line without its end. */
Location source_line(const Source *source, int line);
void source_free(Source *source);

#endif
