/* A finished machine, whole or around one state. */
#include "core/lr/copies.h"
#include "core/lr/paths.h"
#include "render/graph/excerpt.h"
#include "render/graph/pictures.h"
#include "render/graph/twins.h"

/* With more transitions besides its shortest paths, a whole machine is a tangle. */
enum { MOST_SIDE_EDGES = 120, EXITS_WIDTH = 32 };

/* Who asks for more than the next neighbours wants more than a page holds. */
enum { WIDE_WHOLE = 40, WIDE_FAN = 12 };

/* Beyond what can be laid out, tooltips would only make a DOT file many times larger. */
enum { MOST_WITH_TOOLTIPS = 2000 };

typedef struct {
    const Machine *machine;
    const Scope *scope;
    StateId centre; /* NO_STATE for the whole machine, which needs no predecessors */
    Predecessors predecessors;
    Word *contested; /* in the centre */
    Naming naming;
    const Twins *twins; /* or NULL */
} Subject;

static int state_interest(const Machine *machine, StateId state) {
    return state_has_conflict(&machine->states[state]) ? 2 : 0;
}

/* Most successors of a large state only begin a rule; those that go on with its kernel say more. */
static int symbol_interest(const Subject *subject, const State *state, SymbolId symbol) {
    const Grammar *grammar = subject->machine->grammar;
    bool is_token = grammar_is_token(grammar, symbol);
    int interest = is_token ? 16 * bitset_has(subject->contested, symbol) : 1;
    for (int i = 0; i < state->kernel_count; i++)
        if (grammar->items[state->kernel[i]].next == symbol)
            return interest + 8;
    return interest;
}

static void add_successors(const Subject *subject, StateId from, Arcs *out) {
    const Machine *machine = subject->machine;
    const State *state = &machine->states[from];
    for (int i = 0; i < state_transition_count(state); i++) {
        Transition transition = state_transition(state, i);
        if (!transition_is_taken(machine, from, transition))
            continue;
        int interest = subject->centre == NO_STATE
                           ? 0
                           : state_interest(machine, transition.target) +
                                 symbol_interest(subject, state, transition.symbol);
        VECTOR_PUSH(out, (Arc){transition.target, machine->grammar->symbols[transition.symbol].name,
                               interest});
    }
}

/* The symbol of a transition that is taken between two states, or NO_SYMBOL. */
static SymbolId symbol_between(const Machine *machine, StateId from, StateId to) {
    const State *state = &machine->states[from];
    Transition usual = {machine->states[to].symbol, to};
    if (machine_successor(machine, from, usual.symbol) == to &&
        transition_is_taken(machine, from, usual))
        return usual.symbol;
    for (int i = 0; i < state_transition_count(state); i++) {
        Transition transition = state_transition(state, i);
        if (transition.target == to && transition_is_taken(machine, from, transition))
            return transition.symbol;
    }
    return NO_SYMBOL;
}

static void add_predecessors(const Subject *subject, StateId to, Arcs *out) {
    const Machine *machine = subject->machine;
    const Predecessors *all = &subject->predecessors;
    for (int i = all->starts[to]; i < all->starts[to + 1]; i++) {
        StateId from = all->states[i];
        if (from >= machine->state_count || (i > all->starts[to] && from == all->states[i - 1]))
            continue;
        SymbolId symbol = symbol_between(machine, from, to);
        if (symbol != NO_SYMBOL)
            VECTOR_PUSH(out, (Arc){from, machine->grammar->symbols[symbol].name,
                                   state_interest(machine, from)});
    }
}

static void add_arcs(const void *data, int state, Direction direction, Arcs *out) {
    if (direction == FORWARD)
        add_successors(data, state, out);
    else if (((const Subject *)data)->centre != NO_STATE)
        add_predecessors(data, state, out);
}

static NodeKey key_of(const void *data, int state) {
    (void)data;
    return (NodeKey){NODE_STATE, state, 0};
}

/* A brief predecessor shows the kernel items that go on to the centre, if it has any. */
static void add_plain_node(const Subject *subject, StateId state, Picture *picture) {
    const Machine *machine = subject->machine;
    Word *interesting = tokens_of_interest(machine->lalr, machine->states[state].origin);
    IntVector leading = {0};
    StateSubject shown = {.state = state, .interesting = interesting, .wanted = &leading};
    if (subject->centre != NO_STATE) {
        bitset_union(interesting, subject->contested, machine->grammar->set_words);
        if (state != subject->centre)
            shown.detail = detail_at_rim(machine, subject->scope);
    }
    for (int k = 0; shown.detail == DETAIL_BRIEF && k < machine->states[state].kernel_count; k++) {
        const ItemId item = machine->states[state].kernel[k];
        if (machine->grammar->items[item].next == machine->states[subject->centre].symbol)
            VECTOR_PUSH(&leading, item);
    }
    picture_add_state(picture, &subject->naming, shown, subject->scope);
    VECTOR_FREE(&leading);
    free(interesting);
}

static void add_node(const void *data, int state, Picture *picture) {
    const Subject *subject = data;
    const int side = subject->twins ? twins_side(subject->twins, state) : -1;
    if (side >= 0)
        picture_add_twin(picture, subject->twins, side, subject->scope);
    else
        add_plain_node(subject, state, picture);
    if (state == subject->centre)
        VECTOR_LAST(&picture->nodes).marks |= MARK_FOCUS;
}

static void add_name(const void *data, int state, Text *out) {
    text_named_state(out, &((const Subject *)data)->naming, state);
}

static Network network_of(const Subject *subject) {
    return (Network){subject->machine->state_count, subject, add_arcs, key_of, add_node, add_name};
}

/* Spells out, inside a state's node, the transitions that have no edge. */
static void list_undrawn(const Subject *subject, Picture *picture, int node, const int *parents) {
    PictureNode *shown = &picture->nodes.items[node];
    Arcs arcs = {0};
    add_successors(subject, shown->key.id, &arcs);
    Text all = {0};
    int listed = 0, count = 0;
    for (int i = 0; i < arcs.count; i++) {
        Arc arc = arcs.items[i];
        if (parents[arc.other] == node + 1)
            continue;
        text_add(&all, STYLE_PLAIN, "%s%s → ", count ? ", " : "", arc.label);
        add_name(subject, arc.other, &all);
        if (count++ == listed && text_column(&shown->exits) < EXITS_WIDTH)
            text_add(&shown->exits, STYLE_DIM, "%s%s → %s", listed++ ? ", " : "",
                     picture_string(picture, arc.label, NAME_WIDTH),
                     picture_state_name(picture, &subject->naming, arc.other));
    }
    if (listed < count)
        text_add(&shown->exits, STYLE_DIM, " and %d more", count - listed);
    if (listed < count && subject->scope->has_tooltips)
        text_append(&shown->tooltip, &all);
    text_free(&all);
    VECTOR_FREE(&arcs);
}

static void list_all_undrawn(const Subject *subject, Picture *picture) {
    int *parents = NEW(int, subject->machine->state_count); /* nodes, plus one */
    for (int i = 0; i < picture->edges.count; i++) {
        PictureEdge edge = picture->edges.items[i];
        parents[picture->nodes.items[edge.to].key.id] = edge.from + 1;
    }
    for (int node = 0; node < picture->nodes.count; node++)
        list_undrawn(subject, picture, node, parents);
    picture_add_note(picture, "Each edge is on a shortest path from state 0; a state's last line "
                              "gives its other transitions.");
    free(parents);
}

void picture_machine(Picture *picture, const Machine *machine, bool every_edge,
                     const Scope *scope) {
    Scope whole = *scope;
    whole.radius = whole.whole = UNLIMITED;
    whole.has_tooltips &= machine->state_count <= MOST_WITH_TOOLTIPS;
    whole.nodes = every_edge || scope->nodes == UNLIMITED ? UNLIMITED : MOST_SIDE_EDGES;
    Subject subject = {
        .machine = machine, .scope = &whole, .centre = NO_STATE, .naming = naming_of(machine)};
    Network network = network_of(&subject);
    int drawn = picture_excerpt(picture, &network, &(StateId){0}, 1, &whole);
    if (picture->hidden_edges > 0)
        list_all_undrawn(&subject, picture);
    else
        picture->is_long = true;
    picture_entitle(picture, machine, scope, arena_printf(&picture->arena, "All %d states", drawn));
    naming_free(&subject.naming);
}

void picture_neighbourhood(Picture *picture, const Machine *machine, StateId state,
                           const Scope *scope) {
    Scope reach = *scope;
    if (scope->is_page && scope->radius > 1) {
        reach.whole = int_max(scope->whole, WIDE_WHOLE);
        reach.fan = int_max(scope->fan, WIDE_FAN);
    } else if (detail_at_rim(machine, scope) == DETAIL_BRIEF) {
        reach.whole = scope->fan;
        reach.side_edges = false;
    }
    Subject subject = {machine,
                       scope,
                       state,
                       predecessors_find(machine),
                       tokens_of_interest(machine->lalr, machine->states[state].origin),
                       naming_of(machine),
                       NULL};
    Twins twins = scope->is_file ? twins_find(&subject.naming, state) : (Twins){0};
    subject.twins = scope->is_file ? &twins : NULL;
    Network network = network_of(&subject);
    picture_excerpt(picture, &network, &state, 1, &reach);
    if (subject.twins)
        picture_join_twins(picture, &twins, state, scope);
    const PictureNode *centre = &picture->nodes.items[0];
    picture_entitle(picture, machine, scope,
                    centre->number ? arena_printf(&picture->arena, "%s (state %d), radius %d",
                                                  centre->name, state, scope->radius)
                                   : arena_printf(&picture->arena, "State %d, radius %d", state,
                                                  scope->radius));
    twins_free(&twins);
    naming_free(&subject.naming);
    predecessors_free(&subject.predecessors);
    free(subject.contested);
}
