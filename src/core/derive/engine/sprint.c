#include "core/derive/engine/sprint.h"

#include "core/lr/deferred.h"

enum { MOST_IDLE_REDUCTIONS = 1000000 };

typedef enum { ENTRY_UNKNOWN, ENTRY_ENTERS, ENTRY_REDUCES, ENTRY_STOPS } EntryKind;

/* A row is indexed by symbol. Before it stand an entry for NO_SYMBOL, and one whose `value` is the
 * row's state. */
typedef struct SprintEntry {
    EntryKind kind;
    int value; /* the rule, or the SprintStop */
    union {
        struct SprintEntry *target;
        struct {
            int length;
            SymbolId lhs;
        };
    };
} SprintEntry;

enum { STATE_ENTRY = NO_SYMBOL - 1 };

static SprintEntry *row_of(Sprint *sprint, StateId state) {
    SprintEntry **row = &sprint->rows[state];
    if (!*row) {
        *row = NEW(SprintEntry, sprint->engine.machine->grammar->symbol_count - STATE_ENTRY) -
               STATE_ENTRY;
        (*row)[STATE_ENTRY].value = state;
    }
    return *row;
}

Sprint sprint_open(const Machine *machine, const bool *halts) {
    Sprint sprint = {{.machine = machine},
                     NEW(SprintEntry *, machine->total_count),
                     .halts = halts,
                     .lookahead = NO_SYMBOL};
    VECTOR_PUSH(&sprint.stack, row_of(&sprint, 0));
    return sprint;
}

void sprint_free(Sprint *sprint) {
    for (StateId state = 0; state < sprint->engine.machine->total_count; state++)
        if (sprint->rows[state])
            free(sprint->rows[state] + STATE_ENTRY);
    free(sprint->rows);
    VECTOR_FREE(&sprint->stack);
    engine_free(&sprint->engine);
}

static SprintEntry stop_entry(SprintStop stop) {
    return (SprintEntry){ENTRY_STOPS, .value = (int)stop};
}

static SprintEntry ask_engine(Sprint *sprint, StateId state, SymbolId symbol) {
    Engine *engine = &sprint->engine;
    const Machine *machine = sprint->engine.machine;
    const Grammar *grammar = machine->grammar;
    const StackId stack = engine_push(engine, NO_STACK, state, NO_SUBTOKEN);
    if (symbol != NO_SYMBOL && !grammar_is_token(grammar, symbol))
        return (SprintEntry){ENTRY_ENTERS,
                             .target = row_of(sprint, machine_successor(machine, state, symbol))};
    if (state == machine->final_state || grammar->extensions)
        return stop_entry(state == machine->final_state ? SPRINT_ACCEPTS : SPRINT_GIVES_UP);
    if (engine_reads_token(engine, stack) && symbol == NO_SYMBOL)
        return stop_entry(SPRINT_WANTS_TOKEN);
    const Upcoming upcoming = upcoming_alone((Terminal){symbol, NO_SUBTOKEN});
    const Choice choice =
        engine_reads_token(engine, stack) ? engine_choose(engine, stack, &upcoming) : (Choice){0};
    if (decision_is_deferred(choice.decision) ||
        (grammar->is_glr && choice.decision && choice.decision->is_conflict))
        return stop_entry(SPRINT_GIVES_UP);
    const Action action = engine_or_default(engine, stack, choice.action);
    if (action.kind == ACTION_SHIFT)
        return (SprintEntry){ENTRY_ENTERS, .target = row_of(sprint, action.target)};
    if (action.kind != ACTION_REDUCE)
        return stop_entry(SPRINT_REJECTS);
    const Rule *rule = &grammar->rules[action.target];
    return (SprintEntry){ENTRY_REDUCES, action.target, .length = rule->length, .lhs = rule->lhs};
}

__attribute__((noinline)) static void learn(Sprint *sprint, SprintEntry *row, SymbolId symbol) {
    row[symbol] = ask_engine(sprint, row[STATE_ENTRY].value, symbol);
}

static inline const SprintEntry *entry_of(Sprint *sprint, SprintEntry *row, SymbolId symbol) {
    if (row[symbol].kind == ENTRY_UNKNOWN)
        learn(sprint, row, symbol);
    return &row[symbol];
}

SprintStop sprint_run(Sprint *sprint) {
    int top = sprint->stack.count - 1;
    SprintEntry *row = sprint->stack.items[top];
    for (int left = MOST_IDLE_REDUCTIONS + top; left > 0; left--) {
        const SprintEntry *entry = entry_of(sprint, row, sprint->lookahead);
        if (entry->kind == ENTRY_STOPS)
            return (SprintStop)entry->value;
        if (entry->kind == ENTRY_REDUCES) {
            top -= entry->length;
            row = entry_of(sprint, sprint->stack.items[top], entry->lhs)->target;
        } else {
            row = entry->target;
            sprint->lookahead = NO_SYMBOL;
        }
        sprint->stack.count = ++top;
        VECTOR_PUSH(&sprint->stack, row);
        if (sprint->halts && entry->kind == ENTRY_REDUCES && sprint->halts[entry->value]) {
            sprint->rule = entry->value;
            return SPRINT_HALTS;
        }
    }
    return SPRINT_GIVES_UP;
}

bool sprint_agrees_with_lalr(const Sprint *sprint) {
    const Machine *machine = sprint->engine.machine;
    if (machine->plain)
        return false;
    for (StateId state = 0; machine != machine->lalr && state < machine->state_count; state++) {
        const SprintEntry *row = sprint->rows[state];
        for (SymbolId token = 0; row && token < machine->grammar->token_count; token++) {
            /* A state that reduces without reading may have met any token. */
            if (row[token].kind == ENTRY_UNKNOWN && row[NO_SYMBOL].kind != ENTRY_REDUCES)
                continue;
            const Action own = machine_action(machine, state, token);
            if (own.kind != ACTION_NONE &&
                !action_alike(own,
                              machine_action(machine->lalr, machine->states[state].origin, token)))
                return false;
        }
    }
    return true;
}
