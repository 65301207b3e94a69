#include "core/base/builtin.h"

#include <string.h>

const char *builtin_text(const char *path) {
    for (const BuiltinFile *file = builtin_files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return (const char *)file->text;
    return NULL;
}
