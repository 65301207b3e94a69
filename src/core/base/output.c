/* Between the first draft and the last removal nothing waits for another process, so signals can be
 * put off for all that time: no handler is needed, and none finds the work half done. Streams,
 * which may wait and cannot be undone, are written before it. */
#include "core/base/output.h"

#include "core/base/saving/destination.h"
#include "core/base/signals.h"
#include "core/base/unicode.h"

#include <stdlib.h>
#include <string.h>

typedef int Step(Destination *destination);

static void explain(Buffer *problem, const char *what, const Destination *destination, int error) {
    buffer_string(problem, what);
    escape_for_terminal(problem, destination->file.path, strlen(destination->file.path));
    buffer_printf(problem, ": %s", strerror(error));
}

static bool for_each(Step *step, Destination *all, int count, Buffer *problem) {
    for (int i = 0; i < count; i++) {
        const int error = step(&all[i]);
        if (error) {
            explain(problem, "cannot write ", &all[i], error);
            return false;
        }
    }
    return true;
}

bool output_write_all(const OutputFile *files, int count, Buffer *problem) {
    Destination *all = NEW(Destination, count);
    for (int i = 0; i < count; i++)
        all[i] = (Destination){.file = files[i], .descriptor = -1, .may_be_undone = count > 1};
    bool good = for_each(destination_examine, all, count, problem) &&
                for_each(destination_send, all, count, problem);

    const sigset_t signals = signals_hold();
    good = good && for_each(destination_prepare, all, count, problem) &&
           for_each(destination_overwrite, all, count, problem) &&
           for_each(destination_rename, all, count, problem) &&
           for_each(destination_trim, all, count, problem);
    for (int i = count - 1; i >= 0; i--) {
        const int error = good ? 0 : destination_undo(&all[i]);
        if (error)
            explain(problem, "; and cannot restore ", &all[i], error);
        destination_close(&all[i]);
    }
    signals_release(&signals);
    free(all);
    return good;
}

bool output_write(const char *path, const Buffer *contents, Buffer *problem) {
    return output_write_all(&(OutputFile){path, contents, false}, 1, problem);
}

bool output_write_precious(const char *path, const Buffer *contents, Buffer *problem) {
    return output_write_all(&(OutputFile){path, contents, true}, 1, problem);
}

bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
