/* ltyacc: a replacement for yacc and Bison. */
#include "core/base/builtin.h"
#include "core/base/heap.h"
#include "core/yacc/invocation.h"
#include "core/yacc/manual.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

_Noreturn void out_of_memory(void) {
    fputs("ltyacc: error: out of memory\n", stderr);
    _Exit(STATUS_FAILED);
}

/* The program lies in PREFIX/bin, or in a folder of the checkout, which has skeletons/ itself. */
static void write_folder(Task task, Buffer *out) {
    char *program = realpath("/proc/self/exe", NULL);
    buffer_string(out, program ? program : "/usr/local/bin/ltyacc");
    free(program);
    for (int i = 0; i < 2 && strrchr(out->data, '/'); i++)
        buffer_truncate(out, (size_t)(strrchr(out->data, '/') - out->data));
    size_t prefix = out->length;
    buffer_string(out, "/skeletons/c");
    bool is_checkout = access(out->data, F_OK) == 0;
    buffer_truncate(out, prefix);
    buffer_string(out, task == TASK_LOCALE_FOLDER ? "/share/locale\n"
                       : is_checkout              ? "\n"
                                                  : "/share/lanetrace\n");
}

static int print_information(const Options *options) {
    Task task = options->task;
    Buffer text = {0};
    /* Build systems look for this line before they use a program called bison. */
    if (task == TASK_VERSION && options->called_bison)
        buffer_string(&text, "bison (GNU Bison) " BISON_VERSION "\nis the version emulated by ");
    if (task == TASK_HELP)
        options_write_help(&text);
    else if (task == TASK_MANUAL)
        manual_write(&text);
    else if (task != TASK_VERSION)
        write_folder(task, &text);
    else
        buffer_string(&text, "ltyacc (Lanetrace) " LANETRACE_VERSION "\n");
    bool printed = fputs(buffer_text(&text), stdout) != EOF && fflush(stdout) == 0;
    if (!printed)
        perror("ltyacc: error: cannot write to standard output");
    buffer_free(&text);
    return printed ? 0 : STATUS_FAILED;
}

static void show_progress(const char *line) {
    fprintf(stderr, "\r%s\033[K", line);
}

static bool generate(Invocation *run) {
    return invocation_read_grammar(run) && invocation_plan_outputs(run) &&
           invocation_build_machine(run) && invocation_emit_parser(run) &&
           invocation_write_outputs(run);
}

int main(int argc, char **argv) {
    void *heap_padding = heap_prefer_large_pages();
    /* A file that grows past its limit is then a failed write like any other. */
    signal(SIGXFSZ, SIG_IGN);
    Invocation run = {.posixly_correct = getenv("POSIXLY_CORRECT") != NULL,
                      .meter = isatty(STDERR_FILENO) ? show_progress : NULL};
    if (invocation_read_options(&run, argc, argv)) {
        if (run.options.task == TASK_GENERATE)
            generate(&run);
        else
            run.status = print_information(&run.options);
    }
    fputs(buffer_text(&run.messages), stderr);
    int status = run.status;
    invocation_free(&run);
    free(heap_padding);
    return status;
}
