#include "core/derive/engine/engine.h"

#include "core/lr/deferred.h"
#include "core/lr/tools/tools.h"

#include <assert.h>

Engine engine_borrow(const Engine *owner) {
    assert(!owner->lent && !owner->shares_equal_stacks);
    return (Engine){.machine = owner->machine,
                    .lent = owner->entries.items,
                    .lent_count = owner->entries.count};
}

void engine_free(Engine *engine) {
    VECTOR_FREE(&engine->entries);
    interner_free(&engine->known);
    free(engine->defaults);
}

StackId engine_share(Engine *engine, StackEntry entry) {
    const StackId id = interner_add(&engine->known, &entry, sizeof entry, NULL);
    if (id == engine->entries.count)
        VECTOR_PUSH(&engine->entries, entry);
    return id;
}

Upcoming upcoming_after(Upcoming upcoming, int count) {
    upcoming.position += count;
    if (count > 0)
        upcoming.next = upcoming.read ? upcoming.read(upcoming.input, upcoming.position)
                                      : (Terminal){NO_SYMBOL, NO_SUBTOKEN};
    return upcoming;
}

static void look_further(Choice *choice, const Upcoming *upcoming) {
    for (const LookaheadNode *node = choice->decision->tree; node;) {
        choice->action = node->action;
        if (node->branch_count == 0)
            return;
        const SymbolId token = upcoming_after(*upcoming, choice->peeked + 1).next.token;
        choice->open = token == NO_SYMBOL ? node : NULL;
        choice->peeked += token != NO_SYMBOL;
        node = lookahead_branch(node, token);
    }
}

typedef struct {
    const Engine *engine;
    StackId stack;
} StackOf;

static SubtokenId subtoken_at(const void *context, int depth) {
    const StackOf *of = context;
    return engine_top(of->engine, engine_pop(of->engine, of->stack, depth)).subtoken;
}

Choice engine_decide(const Engine *engine, StackId stack, const Upcoming *upcoming) {
    const Machine *machine = engine->machine;
    const StateId state = engine_top(engine, stack).state;
    Choice choice = {.token = token_or_fallback(machine, state, upcoming->next.token)};
    choice.decision = machine_decision(machine, state, choice.token);
    if (!choice.decision) {
        choice.action = machine_uncontested_action(machine, state, choice.token);
    } else if (choice.decision->at_run_time) {
        choice.ruling = run_time_decide(machine->grammar, choice.decision, upcoming->next.subtoken,
                                        subtoken_at, &(StackOf){engine, stack});
        choice.action = choice.ruling.action;
    } else {
        choice.action = choice.decision->winner;
        look_further(&choice, upcoming);
    }
    return choice;
}

/* Rule 0 is never a default, so a zeroed entry is one that is not known yet. */
static StateDefault default_of(Engine *engine, StackId stack) {
    const Machine *machine = engine->machine;
    const StateId state = engine_top(engine, stack).state;
    if (state >= machine->state_count)
        return (StateDefault){NO_RULE, true};
    if (!engine->defaults)
        engine->defaults = NEW(StateDefault, machine->state_count);
    if (engine->defaults[state].rule == 0)
        engine->defaults[state] = state_default(machine, state, default_policy(machine->grammar));
    return engine->defaults[state];
}

bool engine_reads_token(Engine *engine, StackId stack) {
    return default_of(engine, stack).reads_token;
}

Action engine_or_default(Engine *engine, StackId stack, Action action) {
    const RuleId rule = action.kind == ACTION_NONE ? default_of(engine, stack).rule : NO_RULE;
    return rule == NO_RULE ? action : (Action){ACTION_REDUCE, rule};
}

Terminal upcoming_of_ints(const void *tokens, int position) {
    const IntVector *list = tokens;
    return (Terminal){position < list->count ? list->items[position] : SYMBOL_END, NO_SUBTOKEN};
}

/* Nested nullable rules can make finite runs of reductions exponentially long. */
StackId engine_shift(Engine *engine, StackId stack, const Upcoming *upcoming) {
    enum { MOST_REDUCTIONS = 1 << 16 };
    Track track = {.stack = stack};
    for (int left = MOST_REDUCTIONS + 8 * engine_top(engine, stack).depth; left > 0; left--) {
        const Action action = engine_choose(engine, track.stack, upcoming).action;
        if (engine_take(engine, &track, action, upcoming->next.subtoken) != TRACK_GOES_ON)
            break;
        if (action.kind == ACTION_SHIFT)
            return track.stack;
    }
    return NO_STACK;
}
