/* Finds the files that a path stands for, in the order of their names. */
#include "core/base/unicode.h"
#include "core/suite/inputs.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <sys/stat.h>

typedef VECTOR(const char *) Paths;

static void add_file(UserInputs *inputs, const char *path, bool is_invalid, const char *cause) {
    Buffer shown = {0};
    escape_for_terminal(&shown, path, strlen(path));
    VECTOR_PUSH(&inputs->list,
                (UserInput){path, .is_invalid = is_invalid,
                            .problem = cause ? arena_printf(&inputs->arena, "%s: error: %s\n",
                                                            buffer_text(&shown), cause)
                                             : NULL});
    buffer_free(&shown);
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int compare_backward(const struct dirent **a, const struct dirent **b) {
    return strcmp((*b)->d_name, (*a)->d_name);
}

/* Links to folders are not followed, since they can go round. Pipes and devices are no inputs. */
static void add_below(UserInputs *inputs, const char *root, const char *pattern, bool is_invalid) {
    Paths waiting = {0};
    VECTOR_PUSH(&waiting, root);
    while (waiting.count > 0) {
        const char *path = VECTOR_POP(&waiting);
        struct stat status;
        if (path != root && (lstat(path, &status) != 0 || !S_ISDIR(status.st_mode))) {
            if ((!pattern || fnmatch(pattern, path, 0) == 0) &&
                (stat(path, &status) != 0 || S_ISREG(status.st_mode)))
                add_file(inputs, path, is_invalid, NULL);
            continue;
        }
        struct dirent **entries = NULL;
        const int count = scandir(*path ? path : ".", &entries, is_visible, compare_backward);
        if (count < 0)
            add_file(inputs, path, is_invalid, strerror(errno));
        for (int i = 0; i < count; i++) {
            VECTOR_PUSH(&waiting, arena_printf(&inputs->arena, "%s%s%s", path,
                                               *path && path[strlen(path) - 1] != '/' ? "/" : "",
                                               entries[i]->d_name));
            free(entries[i]);
        }
        free(entries);
    }
    VECTOR_FREE(&waiting);
}

void inputs_add(UserInputs *inputs, const char *given, bool is_invalid) {
    const char *path = arena_string(&inputs->arena, given, strlen(given));
    const int before = inputs->list.count;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    size_t plain = strcspn(path, "*?[");
    if (exists && S_ISDIR(status.st_mode)) {
        add_below(inputs, path, NULL, is_invalid);
    } else if (exists || !path[plain]) {
        add_file(inputs, path, is_invalid, NULL);
    } else {
        while (plain > 0 && path[plain - 1] != '/')
            plain--;
        add_below(inputs, arena_string(&inputs->arena, path, plain), path, is_invalid);
    }
    if (inputs->list.count == before)
        add_file(inputs, path, is_invalid,
                 exists ? "the folder has no files" : "no file matches this");
}

void inputs_add_named(UserInputs *inputs, const Settings *settings, bool with_invalid) {
    for (int i = 0; i < settings->inputs.count; i++)
        inputs_add(inputs, settings->inputs.items[i], false);
    for (int i = 0; with_invalid && i < settings->invalid.count; i++)
        inputs_add(inputs, settings->invalid.items[i], true);
}
