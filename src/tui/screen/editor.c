#include "tui/screen/editor.h"

#include "tui/screen/terminal.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COMMAND_NOT_FOUND = 127 };

static const char *chosen_editor(void) {
    const char *visual = getenv("VISUAL"), *editor = getenv("EDITOR");
    return visual && visual[0] ? visual : editor && editor[0] ? editor : "vi";
}

/* Returns the exit status, or -1. While the child has the terminal, Ctrl-C and Ctrl-\ are for it.
 */
static int run_shell(const char *script, const char *first, const char *second) {
    struct sigaction ignore = {.sa_handler = SIG_IGN}, interrupt, quit;
    sigaction(SIGINT, &ignore, &interrupt);
    sigaction(SIGQUIT, &ignore, &quit);
    terminal_leave();
    pid_t child = fork();
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        signal(SIGQUIT, SIG_DFL);
        signal(SIGXFSZ, SIG_DFL);
        execl("/bin/sh", "sh", "-c", script, "sh", first, second, (char *)NULL);
        _exit(COMMAND_NOT_FOUND);
    }
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    terminal_resume();
    sigaction(SIGINT, &interrupt, NULL);
    sigaction(SIGQUIT, &quit, NULL);
    return child > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* The editor's setting is shell text, so that it can carry options. The file's name is not: it goes
 * in as a parameter, and with ./ if it could pass for an option. */
void editor_run(Session *session, const char *path, int line) {
    const char *editor = chosen_editor();
    Arena arena = {0};
    int status =
        run_shell(arena_printf(&arena, "%s \"$@\"", editor), arena_printf(&arena, "+%d", line),
                  arena_printf(&arena, "%s%s", strchr("-+", path[0]) ? "./" : "", path));
    arena_free(&arena);
    if (status == COMMAND_NOT_FOUND)
        session_fail(session, "cannot run the editor '%s'; set VISUAL or EDITOR", editor);
    else if (status != 0)
        session_fail(session, "the editor '%s' failed", editor);
}
