#include "render/graph/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { CANCEL_CHECK_MS = 20, READ_SIZE = 1 << 16, STATUS_NOT_LOADED = 127 };

#define PROGRAM "lanetrace-layout"

/* Looks where it is in the build tree and under a PREFIX, if lanetrace is in the folder. */
static bool find_near(const char *folder, size_t length, Buffer *path) {
    static const char *const places[] = {"/" PROGRAM, "/../libexec/lanetrace/" PROGRAM};
    for (int i = 0; folder[0] == '/' && i < COUNT_OF(places); i++) {
        buffer_truncate(path, 0);
        buffer_append(path, folder, length);
        buffer_string(path, places[i]);
        if (access(path->data, X_OK) == 0)
            return true;
    }
    return false;
}

/* PATH serves where there is no /proc, and for a lanetrace that has been copied elsewhere. */
static bool find_program(Buffer *path) {
    char own[PATH_MAX] = "";
    const char *slash =
        readlink("/proc/self/exe", own, sizeof own - 1) > 0 ? strrchr(own, '/') : NULL;
    if (slash && find_near(own, (size_t)(slash - own), path))
        return true;
    for (const char *folder = getenv("PATH"); folder && *folder; folder += strspn(folder, ":")) {
        const size_t length = strcspn(folder, ":");
        if (find_near(folder, length, path))
            return true;
        folder += length;
    }
    return false;
}

/* Returns 0 or an errno value. The child starts with no signal blocked or ignored. */
static int spawn_child(char *program, int channel, const char *format, int seconds, pid_t *child) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, channel, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, channel, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

    posix_spawnattr_t attributes;
    sigset_t signals;
    posix_spawnattr_init(&attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    char limit[16];
    snprintf(limit, sizeof limit, "%d", seconds);
    char *words[] = {program, (char *)format, limit, NULL};
    const int error = posix_spawn(child, program, &files, &attributes, words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

/* If this fails the child has died, and its status says why. */
static void send_graphs(int channel, const Buffer *dot) {
    const char *next = buffer_text(dot), *end = next + dot->length + 1;
    while (next < end) {
        ssize_t sent = send(channel, next, (size_t)(end - next), MSG_NOSIGNAL);
        if (sent >= 0)
            next += sent;
        else if (errno != EINTR)
            return;
    }
}

/* Returns whether it read to the end. */
static bool receive_reply(int channel, const Budget *budget, Buffer *reply) {
    while (!budget_cancelled(budget)) {
        struct pollfd waiting = {.fd = channel, .events = POLLIN};
        if (poll(&waiting, 1, CANCEL_CHECK_MS) <= 0)
            continue;
        char bytes[READ_SIZE];
        ssize_t count = read(channel, bytes, sizeof bytes);
        if (count > 0)
            buffer_append(reply, bytes, (size_t)count);
        else if (count == 0 || errno != EINTR)
            return true;
    }
    return false;
}

static GraphvizResult judge(int status, const Buffer *reply, int seconds, Buffer *problem) {
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0 && reply->length > 0)
        return GRAPHVIZ_DONE;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF) {
        buffer_printf(problem, "Graphviz did not finish the layout in %d s", seconds);
        return GRAPHVIZ_TOO_SLOW;
    }
    const char *message = buffer_text(reply);
    if (WIFSIGNALED(status))
        buffer_printf(problem, "Graphviz failed: %s", strsignal(WTERMSIG(status)));
    else if (*message)
        buffer_printf(problem, "Graphviz failed: %.*s", (int)strcspn(message, "\n"), message);
    else if (WEXITSTATUS(status) == STATUS_NOT_LOADED)
        buffer_string(problem, PROGRAM " cannot load Graphviz's libraries; install Graphviz");
    else
        buffer_printf(problem, "Graphviz failed with status %d", WEXITSTATUS(status));
    return GRAPHVIZ_FAILED;
}

static GraphvizResult cannot_start(int error, Buffer *problem) {
    buffer_printf(problem, "cannot start a process for Graphviz: %s", strerror(error));
    return GRAPHVIZ_FAILED;
}

static GraphvizResult run(char *program, const Buffer *dot, const char *format, int seconds,
                          const Budget *budget, Buffer *out, Buffer *problem) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return cannot_start(errno, problem);
    pid_t child;
    int error = spawn_child(program, ends[1], format, seconds, &child);
    close(ends[1]);
    if (error) {
        close(ends[0]);
        return cannot_start(error, problem);
    }

    Buffer reply = {0};
    send_graphs(ends[0], dot);
    bool finished = receive_reply(ends[0], budget, &reply);
    if (!finished)
        kill(child, SIGKILL);
    int status = 0;
    do
        error = waitpid(child, &status, 0) < 0 ? errno : 0;
    while (error == EINTR);
    close(ends[0]);

    GraphvizResult result = GRAPHVIZ_FAILED;
    if (!finished)
        buffer_string(problem, "the layout was cancelled");
    else if (error)
        buffer_printf(problem, "cannot tell how Graphviz ended: %s", strerror(error));
    else
        result = judge(status, &reply, seconds, problem);
    if (result == GRAPHVIZ_DONE)
        buffer_append(out, reply.data, reply.length);
    buffer_free(&reply);
    return result;
}

GraphvizResult graphviz_run(const Buffer *dot, const char *format, int seconds, Budget *budget,
                            Buffer *out, Buffer *problem) {
    Buffer program = {0};
    GraphvizResult result = GRAPHVIZ_FAILED;
    if (find_program(&program))
        result = run(program.data, dot, format, seconds, budget, out, problem);
    else
        buffer_string(problem,
                      "pictures need the program " PROGRAM ", which is not beside lanetrace, "
                      "in ../libexec/lanetrace or on PATH; a .dot file needs no layout");
    buffer_free(&program);
    return result;
}
