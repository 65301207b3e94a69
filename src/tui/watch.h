/* Notices that a file has been saved. */
#ifndef LANETRACE_TUI_WATCH_H
#define LANETRACE_TUI_WATCH_H

#include "core/base/source.h"

#include <sys/stat.h>

bool status_is_same(const struct stat *a, const struct stat *b);

/* Whether the file is there, and has other bytes than `known`, which may be NULL. It is read only
 * if it has changed since `seen`, which starts zeroed. */
bool file_differs(const char *path, const Source *known, struct stat *seen);

#endif
