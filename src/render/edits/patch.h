#ifndef LANETRACE_RENDER_EDITS_PATCH_H
#define LANETRACE_RENDER_EDITS_PATCH_H

#include "core/base/buffer.h"

/* A unified diff from one file's bytes to another's, as git and patch -p1 take it. */
void write_patch(Buffer *out, const char *path, const Buffer *before, const Buffer *after);

#endif
