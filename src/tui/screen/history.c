#include "tui/screen/history.h"

#include "core/base/output.h"
#include "core/base/source.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>

#define HEADER "lanetrace history 1\n"

enum { MOST_LINES = 500, SIZE_LIMIT = 16 << 20 };

static bool find_path(Buffer *path) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && state[0] == '/')
        buffer_printf(path, "%s/lanetrace/history", state);
    else if (home && home[0])
        buffer_printf(path, "%s/.local/state/lanetrace/history", home);
    return path->length > 0;
}

/* Adds the header and the newest lines. Returns false if the file is there but not ours to use. */
static bool read_saved(const char *path, Buffer *out) {
    Buffer problem = {0};
    Source *file = source_load(path, SIZE_LIMIT, &problem);
    buffer_free(&problem);
    buffer_string(out, HEADER);
    if (!file)
        return access(path, F_OK) != 0;
    bool is_known = !file->length || strncmp(file->text, HEADER, strlen(HEADER)) == 0;
    for (int i = int_max(2, file->line_count - MOST_LINES); is_known && i <= file->line_count;
         i++) {
        Location line = source_line(file, i);
        if (line.length)
            buffer_printf(out, "%.*s\n", line.length, file->text + line.offset);
    }
    source_free(file);
    return is_known;
}

void history_load(void) {
    Buffer path = {0}, saved = {0};
    if (find_path(&path) && read_saved(path.data, &saved)) {
        for (char *line = saved.data + strlen(HEADER), *end; (end = strchr(line, '\n'));
             line = end + 1) {
            *end = '\0';
            add_history(line);
        }
    }
    buffer_free(&path);
    buffer_free(&saved);
}

static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

/* The file is read again each time, to keep what other debuggers have added. Failing to save a
 * convenience is not worth interrupting the user for. */
void history_record(const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (last && strcmp(last->line, line) == 0)
        return;
    add_history(line);
    Buffer path = {0}, saved = {0}, problem = {0};
    if (find_path(&path) && read_saved(path.data, &saved)) {
        buffer_printf(&saved, "%s\n", line);
        make_folders(path.data);
        output_write(path.data, &saved, &problem);
    }
    buffer_free(&path);
    buffer_free(&saved);
    buffer_free(&problem);
}
