#include "core/derive/engine/sprint.h"

#include "core/lr/deferred.h"

/* An entry of a row is 0 until it is known. A state is itself plus ENTRY_STATES, and a reduction
 * its rule negated. Entry 0 is for having no lookahead, and the symbols come after it. */
enum { ENTRY_READS = 1, ENTRY_REJECTS, ENTRY_GIVES_UP, ENTRY_STATES };
enum { MOST_IDLE_REDUCTIONS = 1000000 };

Sprint sprint_open(const Machine *machine) {
    Sprint sprint = {{machine, .keeps_one_stack = true},
                     NEW(int *, machine->total_count),
                     NULL,
                     NO_SYMBOL,
                     NO_RULE};
    engine_push(&sprint.engine, NO_STACK, 0, NO_SUBTOKEN);
    return sprint;
}

void sprint_free(Sprint *sprint) {
    for (StateId state = 0; state < sprint->engine.machine->total_count; state++)
        free(sprint->rows[state]);
    free(sprint->rows);
    engine_free(&sprint->engine);
}

static int ask_engine(Engine *engine, StackId stack, SymbolId symbol) {
    const Machine *machine = engine->machine;
    Choice choice = {0};
    if (symbol != NO_SYMBOL && !grammar_is_token(machine->grammar, symbol))
        return machine_successor(machine, engine_top(engine, stack).state, symbol) + ENTRY_STATES;
    if (engine_reads_token(engine, stack) && symbol == NO_SYMBOL)
        return ENTRY_READS;
    if (engine_reads_token(engine, stack)) {
        const Upcoming upcoming = upcoming_alone((Terminal){symbol, NO_SUBTOKEN});
        choice = engine_choose(engine, stack, &upcoming);
    }
    if (decision_is_deferred(choice.decision) || machine->grammar->extensions ||
        (machine->grammar->is_glr && choice.decision && choice.decision->is_conflict))
        return ENTRY_GIVES_UP;
    const Action action = engine_or_default(engine, stack, choice.action);
    return action.kind == ACTION_SHIFT    ? action.target + ENTRY_STATES
           : action.kind == ACTION_REDUCE ? -action.target
                                          : ENTRY_REJECTS;
}

static int learn(Sprint *sprint, StackId stack, SymbolId symbol) {
    int **row = &sprint->rows[engine_top(&sprint->engine, stack).state];
    if (!*row)
        *row = NEW(int, sprint->engine.machine->grammar->symbol_count + 1);
    return (*row)[symbol + 1] = ask_engine(&sprint->engine, stack, symbol);
}

static inline int entry_of(Sprint *sprint, StackId stack, StateId state, SymbolId symbol) {
    const int *row = sprint->rows[state];
    return row && row[symbol + 1] ? row[symbol + 1] : learn(sprint, stack, symbol);
}

SprintStop sprint_run(Sprint *sprint) {
    Engine *engine = &sprint->engine;
    const Rule *rules = engine->machine->grammar->rules;
    const StateId final_state = engine->machine->final_state;
    StackId top = engine->entries.count - 1;
    StateId state = engine->entries.items[top].state;
    for (int left = MOST_IDLE_REDUCTIONS + top; state != final_state; left--) {
        int entry = entry_of(sprint, top, state, sprint->lookahead);
        const RuleId rule = -entry;
        if (entry < 0) {
            top -= rules[rule].length;
            entry = entry_of(sprint, top, engine->entries.items[top].state, rules[rule].lhs);
        } else if (entry >= ENTRY_STATES) {
            sprint->lookahead = NO_SYMBOL;
        }
        if (entry < ENTRY_STATES || left == 0)
            return entry == ENTRY_READS     ? SPRINT_WANTS_TOKEN
                   : entry == ENTRY_REJECTS ? SPRINT_REJECTS
                                            : SPRINT_GIVES_UP;
        state = entry - ENTRY_STATES;
        engine->entries.count = ++top;
        VECTOR_PUSH(&engine->entries, (StackEntry){state, NO_SUBTOKEN, top - 1, top});
        if (sprint->halts && rule > 0 && sprint->halts[rule]) {
            sprint->rule = rule;
            return SPRINT_HALTS;
        }
    }
    return SPRINT_ACCEPTS;
}
