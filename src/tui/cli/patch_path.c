#include "tui/cli/patch_path.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The length of the folder that holds `path` and a .git, with its slash; 0 if there is none. */
static size_t work_tree_length(const char *path) {
    Buffer probe = {0};
    size_t length = strlen(path);
    for (; length > 0; length--) {
        buffer_truncate(&probe, 0);
        buffer_printf(&probe, "%.*s.git", (int)length, path);
        if (path[length - 1] == '/' && access(probe.data, F_OK) == 0)
            break;
    }
    buffer_free(&probe);
    return length;
}

/* git apply refuses `..`, an absolute name and a symbolic link. */
PatchPath patch_path_of(const char *path) {
    PatchPath result = {0};
    char *file = realpath(path, NULL), *present = realpath(".", NULL);
    Buffer here = {0};
    buffer_printf(&here, "%s/", present && present[1] ? present : "");
    if (file) {
        const bool is_below = strncmp(file, here.data, here.length) == 0;
        size_t length = work_tree_length(is_below ? here.data : file);
        result.is_from_top = length > 0;
        if (length == 0)
            length = is_below ? here.length : (size_t)(strrchr(file, '/') + 1 - file);
        buffer_string(&result.name, file + length);
        buffer_append(&result.folder, file, is_below ? 0 : length);
    } else {
        buffer_string(&result.name, path);
    }
    buffer_free(&here);
    free(present);
    free(file);
    return result;
}
