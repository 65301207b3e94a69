#include "core/run/errors/messages.h"

#include "core/derive/shortest.h"
#include "core/run/interpret.h"
#include "core/run/stops.h"

typedef struct {
    const Machine *machine;
    Shortest shortest;
    Diagnostics *diagnostics;
    ErrorMessages messages;
} Reading;

/* A nonterminal stands for its shortest text. */
static bool spell_example(Reading *reading, const ErrorExample *example, IntVector *tokens) {
    const Grammar *grammar = reading->machine->grammar;
    for (int i = 0; i < example->symbol_count; i++) {
        const char *name = example->symbols[i];
        const SymbolId symbol = strcmp(name, "YYEOF") == 0     ? SYMBOL_END
                                : strcmp(name, "YYUNDEF") == 0 ? SYMBOL_UNDEFINED
                                                               : grammar_find_symbol(grammar, name);
        if (symbol == NO_SYMBOL) {
            diagnose_warning(reading->diagnostics, "other", example->location,
                             "this message is never given: the grammar has no %s", name);
            return false;
        }
        shortest_tokens(&reading->shortest, symbol, tokens);
    }
    return true;
}

static void add_message(Reading *reading, ErrorMessage message) {
    for (int i = 0; i < reading->messages.count; i++) {
        const ErrorMessage *other = &reading->messages.items[i];
        if (other->state != message.state || other->token != message.token)
            continue;
        if (strcmp(other->example->message, message.example->message) != 0) {
            diagnose_warning(reading->diagnostics, "other", message.example->location,
                             "this message is never given: the parser cannot tell its example from "
                             "an earlier one");
            diagnose_note(reading->diagnostics, other->example->location,
                          "this fails on the same token, also in state %d", message.state);
        }
        return;
    }
    VECTOR_PUSH(&reading->messages, message);
}

static void run_example(Reading *reading, const ErrorExample *example, const IntVector *tokens) {
    const Grammar *grammar = reading->machine->grammar;
    Run *run = run_tokens(reading->machine, tokens);
    const int step = run_seek(run, -1, 1, STOP_AT_ERRORS, NULL);
    const int at = step == NO_STEP || run->steps.items[step].kind != STEP_ERROR
                       ? tokens->count + 1
                       : run->steps.items[step].position;
    if (at == tokens->count - 1)
        add_message(reading,
                    (ErrorMessage){run_state(run, step), run->input.items[at].token, example});
    else if (at < tokens->count)
        diagnose_warning(
            reading->diagnostics, "other", example->location,
            "this message is never given: its example fails too early, at token %d, %s", at + 1,
            grammar->symbols[run->input.items[at].token].name);
    else
        diagnose_warning(
            reading->diagnostics, "other", example->location,
            "this message is never given: its example does not fail at its last token%s",
            at == tokens->count ? "; for an error at the end of the input, add YYEOF" : "");
    run_free(run);
}

ErrorMessages error_messages_find(const Machine *machine, Diagnostics *diagnostics) {
    const Declarations *declarations = machine->grammar->declarations;
    if (declarations->example_count == 0)
        return (ErrorMessages){0};
    Diagnostics unwanted = {0};
    Reading reading = {machine, shortest_find(machine->grammar),
                       .diagnostics = diagnostics ? diagnostics : &unwanted};
    IntVector tokens = {0};
    for (int i = 0; i < declarations->example_count; i++) {
        tokens.count = 0;
        if (spell_example(&reading, &declarations->examples[i], &tokens))
            run_example(&reading, &declarations->examples[i], &tokens);
    }
    VECTOR_FREE(&tokens);
    shortest_free(&reading.shortest);
    diagnostics_free(&unwanted);
    return reading.messages;
}

const ErrorExample *error_message_for(const ErrorMessages *messages, StateId state,
                                      SymbolId token) {
    const ErrorExample *found = NULL;
    for (int i = 0; i < messages->count; i++)
        if (messages->items[i].state == state && (!found || messages->items[i].token == token))
            found = messages->items[i].example;
    return found;
}
