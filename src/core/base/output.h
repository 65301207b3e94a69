/* Writes files whole or not at all. */
#ifndef LANETRACE_BASE_OUTPUT_H
#define LANETRACE_BASE_OUTPUT_H

#include "core/base/buffer.h"

#include <stdbool.h>

typedef struct {
    const char *path;
    const Buffer *contents;
    bool is_precious; /* it cannot be made again, so it is on the disk before the old one goes */
} OutputFile;

/* Changes all the files or none. Each keeps its links, owner, permissions and attributes; a device,
 * a pipe or /dev/stdout is written to directly. On failure `problem` gets "cannot write PATH:
 * reason".
 *
 * A signal takes effect before or after, provided that other threads hold theirs (signals.h). */
bool output_write_all(const OutputFile *files, int count, Buffer *problem);
bool output_write(const char *path, const Buffer *contents, Buffer *problem);

/* The same for the user's grammar, which a crash of the computer must not leave empty. */
bool output_write_precious(const char *path, const Buffer *contents, Buffer *problem);

/* Whether both name one existing file. Devices do not count: many outputs may go to /dev/null. */
bool is_same_file(const char *a, const char *b);

#endif
