/* Writes files whole or not at all. */
#ifndef LANETRACE_BASE_OUTPUT_H
#define LANETRACE_BASE_OUTPUT_H

#include "core/base/buffer.h"

#include <stdbool.h>

typedef struct {
    const char *path;
    const Buffer *contents;
} OutputFile;

/* Replaces the files only once every one of them is written in full. Symbolic links and
 * permissions are kept; a device or pipe is written to directly. On failure `problem` gets
 * "cannot write PATH: reason". */
bool output_write_all(const OutputFile *files, int count, Buffer *problem);
bool output_write(const char *path, const Buffer *contents, Buffer *problem);

/* Whether both name one existing file. Devices do not count: many outputs may go to /dev/null. */
bool is_same_file(const char *a, const char *b);

#endif
