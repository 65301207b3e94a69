#include "tui/completion.h"

#include "tui/session.h"

Completion completion_kind(const Session *session, const char *line, int start) {
    size_t indent = strspn(line, " ");
    if (indent >= (size_t)start)
        return COMPLETE_COMMAND;
    Buffer name = {0};
    buffer_append(&name, line + indent, strcspn(line + indent, " "));
    const Command *command = command_find(session, name.data);
    buffer_free(&name);
    return command ? command->completion : COMPLETE_NOTHING;
}

static void offer(const char *name, const char *word, Completions *out) {
    if (name && strncmp(name, word, strlen(word)) == 0)
        VECTOR_PUSH(out, name);
}

static void offer_symbols(const Grammar *grammar, int count, const char *word, Completions *out) {
    for (const Symbol *symbol = grammar->symbols; symbol < grammar->symbols + count; symbol++) {
        offer(symbol->name, word, out);
        offer(symbol->identifier, word, out);
    }
}

void completions_find(const Session *session, Completion kind, const char *word, Completions *out) {
    const Grammar *grammar = session->grammar;
    const Command *command;
    out->count = 0;
    switch (kind) {
    case COMPLETE_SYMBOL:
        offer_symbols(grammar, grammar->symbol_count, word, out);
        break;
    case COMPLETE_TOKEN:
        offer_symbols(grammar, grammar->token_count, word, out);
        break;
    case COMPLETE_ALGORITHM:
        for (int i = 0; i < ALGORITHM_COUNT; i++)
            offer(algorithm_name((Algorithm)i), word, out);
        break;
    case COMPLETE_COMMAND:
        for (int i = 1; (command = command_table(session, i)); i++)
            for (; command->help; command++)
                offer(command->name, word, out);
        break;
    case COMPLETE_FILE:
    case COMPLETE_NOTHING:
        break;
    }
}
