#include "core/base/output.h"

#include "core/base/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_NAME_ATTEMPTS = 1000 };

typedef struct {
    Buffer destination; /* the path with symbolic links followed */
    Buffer draft;       /* a file beside it that is ours to remove; empty if there is none */
    bool is_stream;     /* a device or pipe, which cannot be replaced */
} Pending;

/* These return 0 or an errno value. */

static int write_and_close(int descriptor, const Buffer *contents) {
    int error = 0;
    for (size_t done = 0; done < contents->length && !error;) {
        const ssize_t written = write(descriptor, contents->data + done, contents->length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            error = errno;
    }
    return close(descriptor) != 0 && !error ? errno : error;
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(const char *path, Buffer *destination) {
    buffer_string(destination, path);
    for (int i = 0; i < MOST_LINKS; i++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(destination->data, target, sizeof target);
        if (length <= 0)
            return 0;
        buffer_truncate(destination, target[0] == '/' ? 0 : folder_length(destination->data));
        buffer_append(destination, target, (size_t)length);
    }
    return ELOOP;
}

static int open_draft(Pending *pending, int *descriptor) {
    const char *destination = buffer_text(&pending->destination);
    for (int attempt = 0; attempt < MOST_NAME_ATTEMPTS; attempt++) {
        buffer_append(&pending->draft, destination, folder_length(destination));
        buffer_printf(&pending->draft, ".lanetrace-%ld-%d", (long)getpid(), attempt);
        *descriptor = open(pending->draft.data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (*descriptor >= 0)
            return 0;
        buffer_truncate(&pending->draft, 0);
        if (errno != EEXIST)
            break;
    }
    return errno;
}

static int write_draft(const OutputFile *file, Pending *pending) {
    struct stat old;
    const bool exists = stat(file->path, &old) == 0;
    if (!exists && (errno != ENOENT || !*file->path))
        return errno;
    if (exists && S_ISDIR(old.st_mode))
        return EISDIR;
    if (exists && access(file->path, W_OK) != 0)
        return errno;
    pending->is_stream = exists && !S_ISREG(old.st_mode);
    if (pending->is_stream)
        return 0;
    int descriptor = -1;
    int error = follow_links(file->path, &pending->destination);
    if (!error)
        error = open_draft(pending, &descriptor);
    if (error)
        return error;
    if (exists)
        fchmod(descriptor, old.st_mode & 07777);
    return write_and_close(descriptor, file->contents);
}

static int write_stream(const OutputFile *file, Pending *pending) {
    if (!pending->is_stream)
        return 0;
    const int descriptor = open(file->path, O_WRONLY | O_CLOEXEC);
    return descriptor < 0 ? errno : write_and_close(descriptor, file->contents);
}

static int replace(const OutputFile *file, Pending *pending) {
    (void)file;
    if (pending->draft.length && rename(pending->draft.data, pending->destination.data) != 0)
        return errno;
    buffer_truncate(&pending->draft, 0);
    return 0;
}

bool output_write_all(const OutputFile *files, int count, Buffer *problem) {
    /* What is likely to fail comes before anything that cannot be taken back. */
    static int (*const phases[])(const OutputFile *, Pending *) = {write_draft, write_stream,
                                                                   replace};
    Pending *pending = NEW(Pending, count);
    int error = 0;
    for (int phase = 0; phase < COUNT_OF(phases) && !error; phase++)
        for (int i = 0; i < count && !error; i++) {
            error = phases[phase](&files[i], &pending[i]);
            if (error) {
                buffer_string(problem, "cannot write ");
                escape_for_terminal(problem, files[i].path, strlen(files[i].path));
                buffer_printf(problem, ": %s", strerror(error));
            }
        }
    for (int i = 0; i < count; i++) {
        if (pending[i].draft.length)
            unlink(pending[i].draft.data);
        buffer_free(&pending[i].draft);
        buffer_free(&pending[i].destination);
    }
    free(pending);
    return !error;
}

bool output_write(const char *path, const Buffer *contents, Buffer *problem) {
    return output_write_all(&(OutputFile){path, contents}, 1, problem);
}

bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
