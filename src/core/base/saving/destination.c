#include "core/base/saving/destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { MOST_LINKS = 40, MOST_NAME_ATTEMPTS = 1000, READ_SIZE = 64 << 10 };

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static Buffer folder_of(const char *path) {
    Buffer folder = {0};
    buffer_append(&folder, path, folder_length(path));
    buffer_char(&folder, '.');
    return folder;
}

/* N for /dev/fd/N under any name of that folder; else -1. */
static int descriptor_named(const char *path) {
    const char *name = path + folder_length(path);
    if (!*name || name[strspn(name, "0123456789")] || strlen(name) > 9)
        return -1;
    Buffer folder = folder_of(path);
    struct stat own, given;
    const bool is_own = (stat("/dev/fd", &own) == 0 || stat("/proc/self/fd", &own) == 0) &&
                        stat(folder.data, &given) == 0 && same_inode(&own, &given);
    buffer_free(&folder);
    return is_own ? (int)strtol(name, NULL, 10) : -1;
}

/* Unlike realpath, this follows a link to a file that does not exist yet, and stops at the name of
 * a descriptor. */
static int follow_links(Destination *destination) {
    Buffer *path = &destination->path;
    buffer_string(path, destination->file.path);
    for (int i = 0; i < MOST_LINKS; i++) {
        char target[PATH_MAX];
        destination->descriptor = descriptor_named(path->data);
        const ssize_t length = readlink(path->data, target, sizeof target);
        if (destination->descriptor >= 0 || length <= 0)
            return 0;
        buffer_truncate(path, target[0] == '/' ? 0 : folder_length(path->data));
        buffer_append(path, target, (size_t)length);
    }
    return ELOOP;
}

static int examine_new(const Destination *destination) {
    Buffer folder = folder_of(destination->path.data);
    const int error = access(folder.data, W_OK | X_OK) != 0 ? errno : 0;
    buffer_free(&folder);
    return error;
}

int destination_examine(Destination *destination) {
    const char *path = destination->file.path;
    const int error = follow_links(destination);
    destination->method = destination->descriptor >= 0 ? WRITE_TO_DESCRIPTOR : WRITE_BY_RENAMING;
    if (error || destination->method == WRITE_TO_DESCRIPTOR)
        return error;
    destination->exists = stat(path, &destination->old) == 0;
    if (!destination->exists)
        return errno == ENOENT && *path ? examine_new(destination) : errno;
    if (S_ISDIR(destination->old.st_mode))
        return EISDIR;
    if (!S_ISREG(destination->old.st_mode))
        destination->method = WRITE_TO_STREAM;
    else if (destination->old.st_nlink != 1)
        destination->method = WRITE_IN_PLACE;
    return access(path, W_OK) != 0 ? errno : 0;
}

static int write_all(int descriptor, const Buffer *contents) {
    for (size_t done = 0; done < contents->length;) {
        const ssize_t written = write(descriptor, contents->data + done, contents->length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

/* Some file systems tell of a failed write only when it is closed. */
static int write_and_close(int descriptor, const Buffer *contents, bool syncs) {
    if (descriptor < 0)
        return errno;
    int error = write_all(descriptor, contents);
    if (!error && syncs && fsync(descriptor) != 0 && errno != EINVAL)
        error = errno;
    return close(descriptor) != 0 && !error ? errno : error;
}

int destination_send(Destination *destination) {
    const OutputFile *file = &destination->file;
    if (destination->method == WRITE_TO_DESCRIPTOR)
        return write_all(destination->descriptor, file->contents);
    if (destination->method == WRITE_TO_STREAM)
        return write_and_close(open(file->path, O_WRONLY | O_CLOEXEC), file->contents, false);
    return 0;
}

/* Makes a new name beside the file: a link to it, or else an empty file, whose descriptor is the
 * result. On failure returns -1 and leaves `name` empty. */
static int create_beside(const char *path, bool as_link, Buffer *name) {
    for (int attempt = 0; attempt < MOST_NAME_ATTEMPTS; attempt++) {
        buffer_append(name, path, folder_length(path));
        buffer_printf(name, ".lanetrace-%ld-%d", (long)getpid(), attempt);
        const int result = as_link
                               ? link(path, name->data)
                               : open(name->data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (result >= 0)
            return result;
        buffer_truncate(name, 0);
        if (errno != EEXIST)
            break;
    }
    return -1;
}

static void remove_name(Buffer *name) {
    if (name->length)
        unlink(name->data);
    buffer_truncate(name, 0);
}

/* Such as an access control list. Under SELinux every file has a label, which does not count. */
static bool has_attributes(const char *path) {
#ifdef __linux__
    static const char label[] = "security.selinux";
    char names[sizeof label];
    const ssize_t size = listxattr(path, names, sizeof names);
    return size < 0 ? errno == ERANGE : size > 0 && strcmp(names, label) != 0;
#else
    (void)path;
    return false;
#endif
}

/* Whether the draft can be made all that the old file is, and the old file be kept if need be. */
static bool can_stand_in(Destination *destination, int draft) {
    const struct stat *old = &destination->old;
    const char *path = destination->path.data;
    struct stat new;
    return fstat(draft, &new) == 0 && new.st_dev == old->st_dev && !has_attributes(path) &&
           !has_attributes(destination->draft.data) &&
           ((new.st_uid == old->st_uid &&new.st_gid == old->st_gid) ||
            fchown(draft, old->st_uid, old->st_gid) == 0) &&
           fchmod(draft, old->st_mode & 07777) == 0 &&
           (!destination->may_be_undone || create_beside(path, true, &destination->backup) == 0);
}

static int open_in_place(Destination *destination) {
    destination->method = WRITE_IN_PLACE;
    remove_name(&destination->draft);
    destination->descriptor = open(destination->file.path, O_RDWR | O_CLOEXEC);
    if (destination->descriptor < 0)
        return errno;
    Buffer *old = &destination->old_contents;
    for (;;) {
        const ssize_t count =
            read(destination->descriptor, buffer_reserve(old, READ_SIZE), READ_SIZE);
        if (count <= 0)
            return count < 0 ? errno : 0;
        old->length += (size_t)count;
    }
}

int destination_prepare(Destination *destination) {
    if (destination->method != WRITE_BY_RENAMING)
        return destination->method == WRITE_IN_PLACE ? open_in_place(destination) : 0;
    const int draft = create_beside(destination->path.data, false, &destination->draft);
    if (!destination->exists || (draft >= 0 && can_stand_in(destination, draft)))
        return write_and_close(draft, destination->file.contents, destination->file.is_precious);
    if (draft >= 0)
        close(draft);
    return open_in_place(destination);
}

static int write_from_start(const Destination *destination, const Buffer *contents) {
    if (lseek(destination->descriptor, 0, SEEK_SET) != 0)
        return errno;
    return write_and_close(dup(destination->descriptor), contents, destination->file.is_precious);
}

int destination_overwrite(Destination *destination) {
    if (destination->method != WRITE_IN_PLACE)
        return 0;
    destination->is_changed = true;
    return write_from_start(destination, destination->file.contents);
}

int destination_rename(Destination *destination) {
    if (destination->method != WRITE_BY_RENAMING)
        return 0;
    if (rename(destination->draft.data, destination->path.data) == 0) {
        buffer_truncate(&destination->draft, 0);
        destination->is_changed = true;
        return 0;
    }
    if (errno != EBUSY || !destination->exists)
        return errno;
    /* The file is a mount point, as when a container is given a single file. */
    const int error = open_in_place(destination);
    return error ? error : destination_overwrite(destination);
}

int destination_trim(Destination *destination) {
    const off_t length = (off_t)destination->file.contents->length;
    return destination->method == WRITE_IN_PLACE && ftruncate(destination->descriptor, length) != 0
               ? errno
               : 0;
}

/* With its time, or make would take the old text for a new one. */
static int undo_in_place(const Destination *destination) {
    Buffer overwritten = destination->old_contents;
    /* A write that failed got no further than the offset, and this one could not either. */
    const off_t reached = lseek(destination->descriptor, 0, SEEK_CUR);
    if (reached >= 0 && (size_t)reached < destination->file.contents->length &&
        (size_t)reached < overwritten.length)
        overwritten.length = (size_t)reached;
    int error = write_from_start(destination, &overwritten);
    if (ftruncate(destination->descriptor, (off_t)destination->old_contents.length) != 0)
        error = errno;
    futimens(destination->descriptor,
             (struct timespec[]){destination->old.st_atim, destination->old.st_mtim});
    return error;
}

int destination_undo(Destination *destination) {
    if (!destination->is_changed)
        return 0;
    if (destination->method == WRITE_IN_PLACE)
        return undo_in_place(destination);
    if (!destination->exists)
        return unlink(destination->path.data) != 0 ? errno : 0;
    return rename(buffer_text(&destination->backup), destination->path.data) != 0 ? errno : 0;
}

void destination_close(Destination *destination) {
    if (destination->method == WRITE_IN_PLACE && destination->descriptor >= 0)
        close(destination->descriptor);
    remove_name(&destination->draft);
    remove_name(&destination->backup);
    buffer_free(&destination->draft);
    buffer_free(&destination->backup);
    buffer_free(&destination->path);
    buffer_free(&destination->old_contents);
}
