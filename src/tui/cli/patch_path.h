/* The name under which git apply finds a file, however the user has spelt its path. */
#ifndef LANETRACE_TUI_CLI_PATCH_PATH_H
#define LANETRACE_TUI_CLI_PATCH_PATH_H

#include "core/base/buffer.h"

#include <stdbool.h>

/* The caller frees both buffers. */
typedef struct {
    Buffer name;
    bool is_from_top; /* of a work tree, and not from the folder in which the diff is applied */
    Buffer folder;    /* where to apply it; empty if the present folder will do */
} PatchPath;

PatchPath patch_path_of(const char *path);

#endif
