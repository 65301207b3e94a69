#include "core/base/builtin.h"
#include "core/base/heap.h"
#include "render/json.h"
#include "tui/cli/subcommands.h"
#include "tui/screen/terminal.h"
#include "tui/startup/console.h"

#include <locale.h>
#include <signal.h>
#include <unistd.h>

_Noreturn void out_of_memory(void) {
    terminal_restore();
    fputs("lanetrace: error: out of memory\n", stderr);
    _Exit(STATUS_TROUBLE);
}

/* "lanetrace help" does too, unless a grammar has that name. */
static bool asks_for_help(const Arguments *arguments) {
    const char *word = arguments->grammar_path;
    return arguments_value(arguments, "help") ||
           (word && strcmp(word, "help") == 0 && access(word, F_OK) != 0);
}

static Status run(const Arguments *arguments) {
    if (asks_for_help(arguments))
        subcommand_print_help(arguments->subcommand);
    else if (arguments_value(arguments, "version"))
        puts("lanetrace " LANETRACE_VERSION);
    else
        return arguments->subcommand->run(arguments);
    return STATUS_OK;
}

int main(int count, char **words) {
    void *heap_padding = heap_prefer_large_pages();
    setlocale(LC_CTYPE, "");
    start_json();
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is a failed write like any other */
    signal(SIGCHLD, SIG_DFL); /* if our parent ignores it, no child would have an exit status */
    const Subcommand *subcommand = subcommand_for(count > 1 ? words[1] : "");
    int skipped = subcommand->name[0] ? 2 : 1;
    Arguments arguments;
    Status status = STATUS_TROUBLE;
    if (arguments_parse(subcommand, count - skipped, words + skipped, &arguments))
        status = run(&arguments);
    arguments_free(&arguments);
    free(heap_padding);
    return console_flush() ? (int)status : STATUS_TROUBLE;
}
