/* ltyacc: a replacement for yacc and Bison. */
#include "core/base/builtin.h"
#include "core/base/heap.h"
#include "core/yacc/job.h"
#include "core/yacc/manual.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

_Noreturn void out_of_memory(void) {
    fputs("ltyacc: error: out of memory\n", stderr);
    _Exit(STATUS_FAILED);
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
    else
        buffer_string(&text, "ltyacc (Lanetrace) " LANETRACE_VERSION "\n");
    bool printed = fputs(buffer_text(&text), stdout) != EOF && fflush(stdout) == 0;
    if (!printed)
        perror("ltyacc: error: cannot write to standard output");
    buffer_free(&text);
    return printed ? 0 : STATUS_FAILED;
}

static bool generate(Job *job) {
    return job_read_grammar(job) && job_plan_outputs(job) && job_build_machine(job) &&
           job_emit_parser(job) && job_write_outputs(job);
}

int main(int argc, char **argv) {
    void *heap_padding = heap_prefer_large_pages();
    /* A file that grows past its limit is then a failed write like any other. */
    signal(SIGXFSZ, SIG_IGN);
    Job job = {.posixly_correct = getenv("POSIXLY_CORRECT") != NULL,
               .meter = isatty(STDERR_FILENO) ? stderr : NULL};
    if (job_read_options(&job, argc, argv)) {
        if (job.options.task == TASK_GENERATE)
            generate(&job);
        else
            job.status = print_information(&job.options);
    }
    fputs(buffer_text(&job.messages), stderr);
    int status = job.status;
    job_free(&job);
    free(heap_padding);
    return status;
}
