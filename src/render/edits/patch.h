#ifndef LANETRACE_RENDER_EDITS_PATCH_H
#define LANETRACE_RENDER_EDITS_PATCH_H

#include "core/base/buffer.h"
#include "core/base/interner.h"

#include <stdbool.h>

/* A unified diff from one file's bytes to another's, as git and patch -p1 take it. With
 * `is_from_top` it tells git that the path starts at the top of the work tree. */
void write_patch(Buffer *out, const char *path, bool is_from_top, const Buffer *before,
                 const Buffer *after);

/* A line of a diff. */
typedef struct {
    char sign;
    int line;          /* in the interner */
    int before, after; /* the lines of each file above it */
} Row;

typedef VECTOR(Row) Rows;

/* Lines the two texts up, and keeps their lines in `lines`. */
Rows rows_line_up(Interner *lines, const char *text, size_t length, const Buffer *edited);

#endif
