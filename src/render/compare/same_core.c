#include "core/lr/paths.h"
#include "render/compare/comparison.h"
#include "render/names.h"

enum { MOST_STATES = 200, MOST_ITEMS = 6, MOST_ACTIONS = 4, MOST_TOKENS = 10, PATH_SYMBOLS = 8 };

/* A state of the user's machine, and one with its core in another. */
typedef struct {
    const Machine *machine, *other;
    StateId state, twin;
    const State *core;
} Twins;

static void add_path(Text *text, const Twins *twins, const StateId *shortest) {
    if (shortest[twins->twin] == NO_STATE)
        return;
    IntVector path = {0};
    paths_to(shortest, twins->twin, &path);
    int first = int_max(path.count - PATH_SYMBOLS, 1);
    text_add(text, STYLE_DIM, first > 1 ? "  after ..." : "  after");
    for (int i = first; i < path.count; i++)
        text_add(text, STYLE_DIM, " %s",
                 twins->other->grammar->symbols[twins->other->states[path.items[i]].symbol].name);
    VECTOR_FREE(&path);
}

static void add_surplus(Text *text, const Grammar *grammar, const char *label, const Word *tokens,
                        const Word *without) {
    Word *surplus = NEW(Word, grammar->set_words);
    bitset_copy(surplus, tokens, grammar->set_words);
    bitset_subtract(surplus, without, grammar->set_words);
    if (!bitset_empty(surplus, grammar->set_words)) {
        text_add(text, STYLE_MARK, "  %s ", label);
        text_token_set(text, grammar, surplus, MOST_TOKENS);
    }
    free(surplus);
}

static void add_contexts(Text *text, const Twins *twins) {
    const Grammar *grammar = twins->machine->grammar;
    if (twins->machine->context_kind == CONTEXTS_EVERY_TOKEN ||
        twins->other->context_kind == CONTEXTS_EVERY_TOKEN) {
        text_add(text, STYLE_DIM, "  the same items; in LR(0) they have no lookaheads\n");
        return;
    }
    /* In SLR(1), only a finished item has lookaheads. */
    const bool by_follow = twins->machine->context_kind == CONTEXTS_FOLLOW ||
                           twins->other->context_kind == CONTEXTS_FOLLOW;
    int differing = 0;
    for (int k = 0; k < twins->core->kernel_count; k++) {
        ItemId item = twins->core->kernel[k];
        const Word *own = machine_context(twins->machine, twins->state, item);
        const Word *theirs = machine_context(twins->other, twins->twin, item);
        if ((by_follow && grammar->items[item].next != NO_SYMBOL) ||
            bitset_equal(own, theirs, grammar->set_words) || ++differing > MOST_ITEMS)
            continue;
        text_add(text, STYLE_PLAIN, "  ");
        text_item(text, grammar, item);
        add_surplus(text, grammar, "adds", theirs, own);
        add_surplus(text, grammar, "lacks", own, theirs);
        text_newline(text);
    }
    if (differing == 0)
        text_add(text, STYLE_GOOD, "  the same lookaheads\n");
    else if (differing > MOST_ITEMS)
        text_add(text, STYLE_DIM, "  and %d more item%s\n", differing - MOST_ITEMS,
                 plural(differing - MOST_ITEMS));
}

/* The number of a state to shift to would mean little across machines. */
static void add_action(Text *text, const Machine *machine, Action action) {
    if (action.kind == ACTION_SHIFT)
        text_add(text, STYLE_PLAIN, "shift");
    else
        text_action(text, machine, action);
}

static void add_actions(Text *text, const Twins *twins) {
    int differing = 0;
    for (int i = 0; i < twins->core->decision_count; i++) {
        SymbolId token = twins->core->decisions[i].token;
        Action own = machine_action(twins->machine, twins->state, token);
        Action theirs = machine_action(twins->other, twins->twin, token);
        if (own.kind == ACTION_NONE || theirs.kind == ACTION_NONE || action_alike(own, theirs) ||
            ++differing > MOST_ACTIONS)
            continue;
        text_add(text, STYLE_WARNING, "  on ");
        text_symbol(text, twins->machine->grammar, token);
        text_add(text, STYLE_PLAIN, ": ");
        add_action(text, twins->other, theirs);
        text_add(text, STYLE_WARNING, "  instead of ");
        add_action(text, twins->machine, own);
        text_newline(text);
    }
    if (differing > MOST_ACTIONS)
        text_add(text, STYLE_DIM, "  and other actions on %d more token%s\n",
                 differing - MOST_ACTIONS, plural(differing - MOST_ACTIONS));
}

int render_same_core(Text *text, const Machine *machine, StateId state, const Machine *other,
                     const StateId *shortest) {
    StateId origin = machine->states[state].origin;
    int count = 0;
    for (StateId twin = 0; twin < other->state_count; twin++) {
        if (other->states[twin].origin != origin || ++count > MOST_STATES)
            continue;
        Twins twins = {machine, other, state, twin, &machine->lalr->states[origin]};
        text_link(text, STYLE_STATE, (Link){LINK_ENTRY, twin}, "state %d", twin);
        if (state_has_conflict(&other->states[twin]))
            text_add(text, STYLE_BAD, "  conflict");
        add_path(text, &twins, shortest);
        text_newline(text);
        add_contexts(text, &twins);
        add_actions(text, &twins);
    }
    if (count > MOST_STATES)
        text_add(text, STYLE_DIM, "and %d more\n", count - MOST_STATES);
    return count;
}
