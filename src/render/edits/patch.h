#ifndef LANETRACE_RENDER_EDITS_PATCH_H
#define LANETRACE_RENDER_EDITS_PATCH_H

#include "core/base/buffer.h"

#include <stdbool.h>

/* A unified diff from one file's bytes to another's, as git and patch -p1 take it. With
 * `is_from_top` it tells git that the path starts at the top of the work tree. */
void write_patch(Buffer *out, const char *path, bool is_from_top, const Buffer *before,
                 const Buffer *after);

#endif
