#include "tui/watch.h"

#include "core/scan/scanner.h"

bool status_is_same(const struct stat *a, const struct stat *b) {
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

bool file_differs(const char *path, const Source *known, struct stat *seen) {
    struct stat now;
    if (!path || stat(path, &now) != 0 || !S_ISREG(now.st_mode) || status_is_same(&now, seen))
        return false;
    *seen = now;
    Buffer problem = {0};
    Source *source = source_load_raw(path, INPUT_SIZE_LIMIT, &problem);
    const bool differs = !source || !known || !source_same_bytes(source, known);
    source_free(source);
    buffer_free(&problem);
    return differs;
}
