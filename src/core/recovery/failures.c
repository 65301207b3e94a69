#include "core/recovery/failures.h"

#include "core/derive/engine/probe.h"
#include "core/derive/reach/reach.h"
#include "core/lr/tools/tools.h"

enum { MOST_EXPECTED = 4 };

/* Runs up to the last token, and then as far as that goes. `before` gets the stack in between. */
static StackId run_to_error(Engine *engine, const IntVector *tokens, bool by_default,
                            StackId *before) {
    Track track = {.stack = engine_push(engine, NO_STACK, 0, NO_SUBTOKEN)};
    for (int position = 0; position < tokens->count;) {
        const Upcoming upcoming = {
            {tokens->items[position], NO_SUBTOKEN}, upcoming_of_ints, tokens, position};
        if (position + 1 < tokens->count) {
            if ((track.stack = engine_shift(engine, track.stack, &upcoming)) == NO_STACK)
                break;
            position++;
            continue;
        }
        *before = track.stack;
        Action action;
        TrackOutcome outcome;
        do {
            action = engine_choose(engine, track.stack, &upcoming).action;
            action = by_default ? engine_or_default(engine, track.stack, action) : action;
        } while ((outcome = engine_take(engine, &track, action, NO_SUBTOKEN)) == TRACK_GOES_ON &&
                 action.kind != ACTION_SHIFT);
        return outcome == TRACK_STOPS ? track.stack : NO_STACK;
    }
    return NO_STACK;
}

/* One that the scanner can give reads best. */
static SymbolId failing_token(const Reachability *reach, StateId state, int set) {
    const Grammar *grammar = reach->machine->grammar;
    SymbolId best = NO_SYMBOL;
    int least = 4;
    BITSET_FOR_EACH (token, token_set(&reach->sets, set), reach->sets.words) {
        const int rank = token == SYMBOL_UNDEFINED                      ? 3
                         : token == SYMBOL_END                          ? 1
                         : token_sort(grammar, token) == SORT_UNSCANNED ? 2
                                                                        : 0;
        const ActionKind kind = token == SYMBOL_ERROR || rank >= least
                                    ? ACTION_SHIFT
                                    : machine_action_or_fallback(reach->machine, state, token).kind;
        if (kind == ACTION_NONE || kind == ACTION_FORBID) {
            least = rank;
            best = token;
        }
    }
    return best;
}

/* The analysis allows each action that is chosen at run time, so an input is tried before it is
 * kept. */
Failures failures_find(const Machine *machine, const BuildOptions *options) {
    Reachability *reach = reachability_find(machine);
    Facts prefixes = reach_prefixes(reach);
    Failures failures = {
        reach->machine, .messages = error_messages_find(reach->machine, NULL),
        .is_of_bison = !grammar_needs_ltyacc(machine->grammar) &&
                       (options->algorithm_is_default || options->algorithm == ALGORITHM_LALR)};
    Engine engine = {.machine = reach->machine, .keeps_one_stack = true};
    IntVector tokens = {0};
    for (StateId state = 0; state < reach->machine->state_count; state++)
        FOR_EACH_FINAL_FACT (id, &prefixes, state) {
            const SymbolId token = failing_token(reach, state, prefixes.list.items[id].set);
            StackId before;
            tokens.count = 0;
            if (state == reach->machine->final_state || token == NO_SYMBOL ||
                !prefix_tokens(reach, &prefixes, id, &tokens))
                continue;
            VECTOR_PUSH(&tokens, token);
            const StackId stack = run_to_error(&engine, &tokens, false, &before);
            if (stack != NO_STACK && engine_top(&engine, stack).state == state) {
                VECTOR_PUSH(&failures.list,
                            (Failure){state,
                                      {ARENA_COPY(&failures.arena, tokens.items, tokens.count),
                                       tokens.count, 0}});
                break;
            }
        }
    VECTOR_FREE(&tokens);
    engine_free(&engine);
    facts_free(&prefixes);
    reachability_free(reach);
    return failures;
}

void failures_free(Failures *failures) {
    VECTOR_FREE(&failures->list);
    VECTOR_FREE(&failures->messages);
    arena_free(&failures->arena);
}

/* Those that would be shifted from the stack, if it is given, and that the state names, if that is.
 */
static void list_expected(const Engine *engine, StackId stack, StateId state, IntVector *tokens) {
    const Machine *machine = engine->machine;
    const RuleId by_default =
        state == NO_STATE ? NO_RULE
                          : state_default(machine, state, default_policy(machine->grammar)).rule;
    tokens->count = 0;
    for (SymbolId token = 0;
         token < machine->grammar->token_count && tokens->count <= MOST_EXPECTED; token++) {
        const Action action =
            state == NO_STATE ? (Action){ACTION_SHIFT, 0} : machine_action(machine, state, token);
        if (token != SYMBOL_ERROR &&
            (action.kind == ACTION_SHIFT ||
             (action.kind == ACTION_REDUCE && action.target != by_default)) &&
            (stack == NO_STACK ||
             probe_shifts(engine, stack, upcoming_alone((Terminal){token, NO_SUBTOKEN}), 1)))
            VECTOR_PUSH(tokens, token);
    }
}

/* Bison lists the tokens of the failing state. ltyacc lists the exact ones; see
 * skeletons/c/messages.skel. */
static void word_expected(const Failures *failures, const Engine *engine, StackId before,
                          StateId state, Buffer *out) {
    const Grammar *grammar = failures->machine->grammar;
    const bool is_verbose = strcmp(grammar_define(grammar, "parse.error"), "verbose") == 0;
    IntVector tokens = {0};
    if (!failures->is_of_bison || grammar_tries_tokens(grammar))
        list_expected(engine, before, NO_STATE, &tokens);
    if (!grammar_tries_tokens(grammar) &&
        (failures->is_of_bison || (is_verbose && tokens.count > MOST_EXPECTED))) {
        list_expected(engine, NO_STACK, state, &tokens);
        if (!failures->is_of_bison && tokens.count <= MOST_EXPECTED)
            list_expected(engine, before, state, &tokens);
    }
    for (int i = 0; i < tokens.count && tokens.count <= MOST_EXPECTED; i++)
        buffer_printf(out, "%s%s", i == 0 ? ", expecting " : " or ",
                      symbol_label(grammar, tokens.items[i], is_verbose));
    VECTOR_FREE(&tokens);
}

const ErrorExample *failure_message(const Failures *failures, const Failure *failure, Buffer *out) {
    const Grammar *grammar = failures->machine->grammar;
    const char *style = grammar_define(grammar, "parse.error");
    const SymbolId token = VECTOR_LAST(&failure->tokens);
    Engine engine = {.machine = failures->machine};
    StackId before = NO_STACK, stack = run_to_error(&engine, &failure->tokens, true, &before);
    if (grammar_tries_tokens(grammar) || stack == NO_STACK)
        for (Track track = {.stack = stack = before};
             !engine_reads_token(&engine, stack) &&
             engine_take(&engine, &track, engine_or_default(&engine, stack, (Action){0}),
                         NO_SUBTOKEN) == TRACK_GOES_ON;)
            stack = track.stack;
    const StateId state = engine_top(&engine, stack).state;
    const ErrorExample *example = error_message_for(&failures->messages, state, token);
    if (style && strcmp(style, "custom") == 0) {
        buffer_string(out, example ? example->message : "what yyreport_syntax_error says");
    } else if (example) {
        buffer_printf(out, "syntax error: %s", example->message);
    } else if (style && strcmp(style, "simple") != 0) {
        buffer_printf(out, "syntax error, unexpected %s",
                      symbol_label(grammar, token, strcmp(style, "verbose") == 0));
        word_expected(failures, &engine, before, state, out);
    } else {
        buffer_string(out, "syntax error");
    }
    engine_free(&engine);
    return example;
}
