#include "tui/command.h"

#include "core/base/output.h"
#include "tui/session.h"
#include "tui/startup/state_name.h"
#include "tui/views/parse/parse.h"

bool operand_number(Session *session, const char *word, int least, int most, int *number) {
    return parse_number(word, least, most, number) ||
           session_fail(session, "'%s' is not a number from %d to %d", word, least, most);
}

bool operand_state(Session *session, const char *word, StateId *state) {
    Buffer problem = {0};
    const bool is_state = state_from_name(session->machine, word, state, &problem) ||
                          session_fail(session, "%s", buffer_text(&problem));
    buffer_free(&problem);
    return is_state;
}

bool operand_symbol(Session *session, const char *word, SymbolId *symbol) {
    const Grammar *grammar = session->grammar;
    *symbol = grammar_find_symbol(grammar, word);
    if (*symbol != NO_SYMBOL)
        return true;
    SymbolId near = grammar_nearest_symbol(grammar, word);
    if (near == NO_SYMBOL)
        return session_fail(session, "the grammar has no symbol %s", word);
    return session_fail(session, "the grammar has no symbol %s; did you mean %s?", word,
                        grammar->symbols[near].name);
}

bool operand_token(Session *session, const char *word, SymbolId *token) {
    return operand_symbol(session, word, token) &&
           (grammar_is_token(session->grammar, *token) ||
            session_fail(session, "%s is a nonterminal, and a token is needed here", word));
}

char *operand_path(const char *word) {
    size_t length = strlen(word);
    if (length >= 2 && (word[0] == '"' || word[0] == '\'') && word[length - 1] == word[0]) {
        word++;
        length -= 2;
    }
    Buffer path = {0};
    const char *home = getenv("HOME");
    size_t tilde = home && strncmp(word, "~/", 2) == 0;
    buffer_string(&path, tilde ? home : "");
    buffer_append(&path, word + tilde, length - tilde);
    return path.data;
}

char *operand_output(Session *session, const char *word) {
    char *path = operand_path(word);
    const Session *real = session->outer ? session->outer : session;
    const ScannerSetup *setup = real->loaded.scanning;
    int step = 0;
    const Run *run = parse_view_run(real, &step);
    const char *const inputs[][2] = {
        {real->grammar->source->path, "grammar"},
        {setup ? setup->path : NULL, "scanner"},
        {setup ? setup->settings.path : NULL, "settings file"},
        {run && run->text.source ? run->text.source->path : NULL, "input"}};
    int i = 0;
    while (i < COUNT_OF(inputs) && !(inputs[i][0] && is_same_file(path, inputs[i][0])))
        i++;
    if (i == COUNT_OF(inputs))
        return path;
    session_fail(session, "%s is the %s, and would be lost; name another file", path, inputs[i][1]);
    free(path);
    return NULL;
}
