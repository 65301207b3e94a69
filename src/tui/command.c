#include "tui/command.h"

#include "core/grammar/suggestion.h"
#include "tui/commands/tables.h"
#include "tui/session.h"

#include <limits.h>

static const Command no_commands[] = {{0}};

const Command *command_table(const Session *session, int index) {
    const Command *general[] = {moving_commands, building_commands, editing_commands};
    if (index >= 1 && index <= COUNT_OF(general))
        return general[index - 1];
    int view = index ? index - 1 - COUNT_OF(general) : (int)session->view;
    if (view >= VIEW_COUNT)
        return NULL;
    return views[view]->commands ? views[view]->commands : no_commands;
}

const Command *command_find(const Session *session, const char *name) {
    const Command *command;
    for (int i = 0; (command = command_table(session, i)); i++)
        for (; command->help; command++)
            if (command->name && strcmp(command->name, name) == 0)
                return command;
    return NULL;
}

bool key_is(const Call *call, const char *one, const char *other) {
    return strcmp(call->key, one) == 0 || strcmp(call->key, other) == 0;
}

static bool has_word(const char *words, const char *word) {
    size_t length = strlen(word);
    for (const char *at = words; at && (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

const Command *command_for_key(const Session *session, const char *key) {
    const Command *command;
    for (int i = session->page ? 1 : 0; (command = command_table(session, i)); i++)
        for (; command->help; command++)
            if ((i == 0 || command->everywhere) && has_word(command->keys, key))
                return command;
    return NULL;
}

typedef struct {
    int least, most;
} OperandCount;

static OperandCount count_operands(const char *usage) {
    OperandCount count = {0, 0};
    for (int depth = 0, i = 0; usage && usage[i]; i++) {
        depth += (usage[i] == '[') - (usage[i] == ']');
        if (usage[i] != ' ' && (i == 0 || usage[i - 1] == ' ')) {
            count.most++;
            count.least += depth == 0;
        }
    }
    if (usage && strstr(usage, "..."))
        count.most = INT_MAX;
    return count;
}

static bool run(Session *session, const Command *command, const Call *call) {
    if (command->external && session->kind == SESSION_SEALED)
        return session_fail(session, "this session cannot use files or programs");
    session->needs_drawing |= !command->only_scrolls;
    return command->run(session, call);
}

bool command_press_key(Session *session, const char *key) {
    const Command *command = command_for_key(session, key);
    if (command && count_operands(command->operands).least)
        session_prompt(session, "%s ", command->name);
    else if (command)
        run(session, command, &(Call){.rest = "", .key = key, .name = command->name});
    return command != NULL;
}

static bool is_space(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

/* A quote that nothing closes is an ordinary character. */
static size_t word_length(const char *word) {
    size_t end = 0;
    if (word[0] == '\'' || word[0] == '"') {
        for (end = 1; word[end] && word[end] != word[0]; end++)
            end += word[end] == '\\' && word[end + 1];
        if (!word[end])
            end = 0;
    }
    while (word[end] && !is_space(word[end]))
        end++;
    return end;
}

static const char *skip_spaces(const char *text) {
    while (is_space(*text))
        text++;
    return text;
}

bool command_refuse_name(Session *session, const char *name) {
    Suggester suggester = suggester_for(name);
    const Command *command;
    for (int i = 0; (command = command_table(session, i)); i++)
        for (; command->help; command++)
            if (command->name)
                suggester_offer(&suggester, command->name);
    if (suggester.best)
        return session_fail(session, "no command is called '%s'; did you mean '%s'?", name,
                            suggester.best);
    return session_fail(session, "no command is called '%s'; 'help' lists them", name);
}

static bool run_named(Session *session, const char *name, const Call *call) {
    const Command *command = command_find(session, name);
    if (!command && strcmp(name, "q") == 0)
        command = command_find(session, "quit");
    if (!command)
        return command_refuse_name(session, name);
    OperandCount count = count_operands(command->operands);
    if (call->count < count.least || call->count > count.most)
        return session_fail(session, "usage: %s%s%s", name, command->operands ? " " : "",
                            command->operands ? command->operands : "");
    return run(session, command, call);
}

bool command_run_line(Session *session, const char *line) {
    Arena arena = {0};
    VECTOR(const char *) words = {0};
    const char *rest = NULL, *end = NULL;
    line = skip_spaces(line);
    for (const char *at = skip_spaces(line + (*line == ':')); *at; at = skip_spaces(end)) {
        end = at + word_length(at);
        if (words.count == 1)
            rest = at;
        VECTOR_PUSH(&words, arena_string(&arena, at, (size_t)(end - at)));
    }
    bool good = true;
    if (words.count) {
        Call call = {words.items + 1, words.count - 1,
                     rest ? arena_string(&arena, rest, (size_t)(end - rest)) : "", NULL,
                     words.items[0]};
        good = run_named(session, words.items[0], &call);
    }
    VECTOR_FREE(&words);
    arena_free(&arena);
    return good;
}
