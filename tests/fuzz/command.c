/* Runs each line of the input as a debugger command, and completes it as Tab would. The session is
 * sealed, so it writes no files and runs no programs. */
#include "tui/batch.h"
#include "tui/completion.h"

#include <stdint.h>

enum { MOST_COMMANDS = 12, WIDTH = 80 };

static const char grammar[] =
    "%token id \"two words\"\n"
    "%left '+'\n"
    "%%\n"
    "s: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' | e | e '+' | error ';' ;\n"
    "x: id ;\n"
    "y: id ;\n"
    "e: e '+' e | e '*' e | \"two words\" ;\n";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

_Noreturn void out_of_memory(void) {
    abort();
}

static Session *open_session(void) {
    Buffer problem = {0};
    Loaded loaded = {.options = {.algorithm = ALGORITHM_LANE_TABLE}};
    loaded.source = source_from_bytes("fuzz.y", grammar, sizeof grammar - 1, &problem);
    loaded.grammar = grammar_read(loaded.source, &loaded.diagnostics);
    loaded.machine = machine_build(loaded.grammar, &loaded.options, &problem);
    buffer_free(&problem);
    return session_open(&loaded, SESSION_SEALED, WIDTH);
}

static void complete_last_word(const Session *session, const char *line) {
    const char *space = strrchr(line, ' '), *word = space ? space + 1 : line;
    Completions found = {0};
    completions_find(session, completion_kind(session, line, (int)(word - line)), word, &found);
    VECTOR_FREE(&found);
}

/* Whatever was typed, only line ends may reach the terminal as control characters. */
static void run_line(Session *session, const char *line) {
    Text output = {0};
    Buffer printed = {0};
    if (!batch_run(session, line, &output))
        text_append(&output, &session->message);
    text_print(&output, (PrintStyle){.width = WIDTH}, &printed);
    for (size_t i = 0; i < printed.length; i++)
        if ((unsigned char)printed.data[i] < ' ' && printed.data[i] != '\n')
            abort();
    buffer_free(&printed);
    text_free(&output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Session *session = open_session();
    Buffer input = {0};
    buffer_append(&input, (const char *)data, size);
    char *rest = NULL, *line = strtok_r(input.data, "\n", &rest);
    for (int i = 0; line && i < MOST_COMMANDS; i++, line = strtok_r(NULL, "\n", &rest)) {
        complete_last_word(session, line);
        run_line(session, line);
    }
    buffer_free(&input);
    session_free(session);
    return 0;
}
