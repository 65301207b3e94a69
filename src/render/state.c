#include "render/state.h"

#include "core/lr/run_time.h"
#include "render/names.h"
#include "render/steps/lanes/contrast.h"

enum { LABEL_WIDTH = 12 };

static void add_heading(Text *text, const char *heading, const char *gloss) {
    text_add(text, STYLE_HEADING, "\n%s", heading);
    text_add(text, STYLE_DIM, "%s%s\n", gloss[0] ? "  " : "", gloss);
}

static void add_label(Text *text, const char *label) {
    text_add(text, STYLE_DIM, "%-*s", LABEL_WIDTH, label);
    text_hang(text);
}

static void add_path(Text *text, const StateLayout *layout, StateId state) {
    const Machine *machine = layout->machine;
    IntVector path = {0};
    paths_to(layout->shortest, state, &path);
    add_label(text, "Reached by");
    for (int i = 1; i < path.count; i++) {
        text_symbol(text, machine->grammar, machine->states[path.items[i]].symbol);
        text_add(text, STYLE_PLAIN, " ");
    }
    if (path.count <= 1)
        text_add(text, STYLE_PLAIN,
                 state ? "run-time decisions only" : "nothing: parsing starts here");
    text_newline(text);
    VECTOR_FREE(&path);
}

static void add_states(Text *text, const StateLayout *layout, const char *label,
                       const IntVector *states) {
    if (!states->count)
        return;
    int shown = layout->set_limit ? int_min(states->count, layout->set_limit) : states->count;
    add_label(text, label);
    text_add(text, STYLE_DIM, "state%s ", plural(states->count));
    for (int i = 0; i < shown; i++) {
        text_state_name(text, layout->machine, states->items[i]);
        text_add(text, STYLE_PLAIN, " ");
    }
    if (shown < states->count)
        text_add(text, STYLE_DIM, "and %d more", states->count - shown);
    text_newline(text);
}

static void find_copies(const Machine *machine, StateId state, IntVector *copies) {
    for (StateId other = 0; other < machine->state_count; other++)
        if (other != state && machine->states[other].origin == machine->states[state].origin)
            VECTOR_PUSH(copies, other);
}

/* A copy is known by how it differs from its original. */
static void add_contrast(Text *text, const StateLayout *layout, StateId state) {
    const Machine *machine = layout->machine;
    if (machine->plain || !machine_is_copy(machine, state))
        return;
    IntVector copies = {0};
    find_copies(machine, state, &copies);
    Text differences = {0};
    if (copies.count)
        render_contrast(&differences, machine, state, copies.items[0], layout->width);
    if (differences.lines.count) {
        text_add(text, STYLE_HEADING, "\nDiffers from ");
        text_state_name(text, machine, copies.items[0]);
        text_add(text, STYLE_DIM, "  :split tells why\n");
        text_append(text, &differences);
    }
    text_free(&differences);
    VECTOR_FREE(&copies);
}

/* Eliminating unit rules makes one state of several. */
static void add_members(Text *text, const Machine *machine, const Combination *combination) {
    add_label(text, "Combines");
    text_add(text, STYLE_PLAIN, "LALR");
    for (int i = 0; i < combination->member_count; i++)
        text_add(text, STYLE_PLAIN, " %d", machine->plain->states[combination->members[i]].origin);
    text_newline(text);
}

static void add_relatives(Text *text, const StateLayout *layout, StateId state) {
    const Machine *machine = layout->machine;
    const Predecessors *before = layout->predecessors;
    IntVector states = {0};
    for (int i = before->starts[state]; i < before->starts[state + 1]; i++)
        if (before->states[i] < machine->state_count &&
            (!states.count || VECTOR_LAST(&states) != before->states[i]))
            VECTOR_PUSH(&states, before->states[i]);
    add_states(text, layout, "Comes from", &states);
    states.count = 0;
    if (machine->plain && machine->combinations[state].member_count > 1)
        add_members(text, machine, &machine->combinations[state]);
    else
        find_copies(machine, state, &states);
    add_states(text, layout, "Copies", &states);
    VECTOR_FREE(&states);
}

/* The items of LR(0) and SLR(1) have no lookaheads; only their reductions do. */
static bool shows_contexts(const StateLayout *layout) {
    return layout->machine->context_kind == CONTEXTS_EXACT;
}

/* The context goes beside the item where it fits, else below it. */
static void add_item(Text *text, const StateLayout *layout, ItemId item, const Word *context) {
    const Grammar *grammar = layout->machine->grammar;
    text_add(text, STYLE_PLAIN, "  ");
    text_item(text, grammar, item);
    if (context && shows_contexts(layout) && !bitset_empty(context, grammar->set_words)) {
        Text set = {0};
        text_token_set(&set, grammar, context, layout->set_limit);
        if (text_column(text) + 3 + text_column(&set) > layout->width)
            text_add(text, STYLE_PLAIN, "\n   ");
        text_add(text, STYLE_PLAIN, "   ");
        text_append(text, &set);
        text_free(&set);
    }
    text_newline(text);
}

/* A long context that repeats the one above it is not written again. */
static void add_kernel(Text *text, const StateLayout *layout, const State *state) {
    enum { SHORT_SET = 8 };
    const Grammar *grammar = layout->machine->grammar;
    for (int i = 0; i < state->kernel_count; i++) {
        const Word *context = state->kernel_contexts[i];
        if (i && shows_contexts(layout) && bitset_count(context, grammar->set_words) > SHORT_SET &&
            bitset_equal(context, state->kernel_contexts[i - 1], grammar->set_words)) {
            text_add(text, STYLE_PLAIN, "  ");
            text_item(text, grammar, state->kernel[i]);
            text_add(text, STYLE_DIM, "   {as above}\n");
        } else {
            add_item(text, layout, state->kernel[i], context);
        }
    }
}

static void add_lookahead(Text *text, const StateLayout *layout, const Reduction *reduction) {
    const Grammar *grammar = layout->machine->grammar;
    const bool is_whole =
        bitset_equal(reduction->lookahead, reduction->context, grammar->set_words);
    if (layout->machine->context_kind == CONTEXTS_EVERY_TOKEN) {
        Word *lost = NEW(Word, grammar->set_words);
        bitset_copy(lost, reduction->context, grammar->set_words);
        bitset_subtract(lost, reduction->lookahead, grammar->set_words);
        text_add(text, STYLE_PLAIN, is_whole ? "every token" : "every token but ");
        if (!is_whole)
            text_token_set(text, grammar, lost, layout->set_limit);
        free(lost);
        return;
    }
    text_token_set(text, grammar, reduction->lookahead, layout->set_limit);
    if (layout->machine->context_kind == CONTEXTS_FOLLOW) {
        text_add(text, STYLE_DIM, ", which is FOLLOW(%s)%s",
                 grammar->symbols[grammar->rules[reduction->rule].lhs].name,
                 is_whole ? "" : " without the tokens on which it loses");
    }
}

static void add_reductions(Text *text, const StateLayout *layout, const State *state) {
    const Grammar *grammar = layout->machine->grammar;
    for (int i = 0; i < state->reduction_count; i++) {
        const Reduction *reduction = &state->reductions[i];
        text_add(text, STYLE_PLAIN, "  reduce ");
        text_rule(text, grammar, reduction->rule);
        if (bitset_empty(reduction->lookahead, grammar->set_words)) {
            text_add(text, STYLE_WARNING, "\n      on no token");
        } else {
            text_add(text, STYLE_PLAIN, "\n      on ");
            text_hang(text);
            add_lookahead(text, layout, reduction);
        }
        text_newline(text);
    }
}

/* In as many columns as fit. */
static void add_transitions(Text *text, const StateLayout *layout, StateId state, const char *verb,
                            const Transition *transitions, int count) {
    enum { INDENT = 9, ARROW_AND_STATE = 10 };
    const Machine *machine = layout->machine;
    const Grammar *grammar = machine->grammar;
    int widest = 0, shown = 0;
    for (int i = 0; i < count; i++)
        widest = int_max(widest, string_width(grammar->symbols[transitions[i].symbol].name));
    int cell = widest + ARROW_AND_STATE, columns = int_max((layout->width - INDENT + 2) / cell, 1);
    for (int i = 0; i < count; i++) {
        SymbolId symbol = transitions[i].symbol;
        if (grammar_is_token(grammar, symbol) &&
            machine_action(machine, state, symbol).kind != ACTION_SHIFT)
            continue;
        if (shown % columns == 0)
            text_add(text, STYLE_PLAIN, shown ? "\n" : "  %s", verb);
        text_pad(text, INDENT + shown++ % columns * cell);
        text_symbol(text, grammar, symbol);
        text_add(text, STYLE_DIM, " → ");
        text_state(text, machine, transitions[i].target);
    }
    if (shown)
        text_newline(text);
}

static void add_oracles(Text *text, const Machine *machine, StateId state) {
    const Grammar *grammar = machine->grammar;
    bool is_first = true;
    for (int i = 0; grammar->extensions && i < grammar->extensions->oracle_count; i++) {
        const Oracle *oracle = &grammar->extensions->oracles[i];
        if (!oracle_applies_in(machine, state, oracle))
            continue;
        if (is_first)
            add_heading(text, "Oracles", "code that may replace the next token");
        is_first = false;
        int line = source_line_of(grammar->source, oracle->location.offset);
        text_add(text, STYLE_TOKEN, "  %s", terminal_name(grammar, oracle->from));
        text_add(text, STYLE_PLAIN, " may become ");
        text_add(text, STYLE_TOKEN, "%s ", terminal_name(grammar, oracle->to));
        text_link(text, STYLE_DIM, (Link){LINK_LINE, line}, "(line %d)\n", line);
    }
}

void render_state(Text *text, const StateLayout *layout, StateId id) {
    const Machine *machine = layout->machine;
    const State *state = &machine->states[id];
    add_path(text, layout, id);
    add_relatives(text, layout, id);
    add_contrast(text, layout, id);
    add_heading(text, "Kernel",
                shows_contexts(layout) ? "rules read up to •, and the {tokens} that can follow"
                                       : "rules read up to •");
    add_kernel(text, layout, state);
    render_decisions(text, layout, id, true);
    add_oracles(text, machine, id);
    add_heading(text, "Actions", "");
    if (id == machine->final_state)
        text_add(text, STYLE_GOOD, "  accept\n");
    add_reductions(text, layout, state);
    add_transitions(text, layout, id, "shift", state->shifts, state->shift_count);
    add_transitions(text, layout, id, "go to", state->gotos, state->goto_count);
    render_decisions(text, layout, id, false);
}

/* All rules of one nonterminal have the same context here, so it is written once. */
void render_closure(Text *text, const StateLayout *layout, StateId state) {
    const Machine *machine = layout->machine;
    const Grammar *grammar = machine->grammar;
    IntVector items = {0};
    machine_closure(machine, state, &items);
    SymbolId previous = NO_SYMBOL;
    for (int i = machine->states[state].kernel_count; i < items.count; i++) {
        SymbolId lhs = item_rule(grammar, items.items[i])->lhs;
        add_item(text, layout, items.items[i],
                 lhs == previous ? NULL : machine_context(machine, state, items.items[i]));
        previous = lhs;
    }
    VECTOR_FREE(&items);
}
