/* The machine as it grows. The construction takes the states in the order of their numbers, and
 * numbers each new successor as it finds it, so the numbers alone tell the whole course. */
#include "core/lr/copies.h"
#include "render/graph/machine_node.h"
#include "render/graph/pictures.h"

enum { MOST_STATES = 40, MOST_EDGES = 120, OF_A_LARGE_MACHINE = 12, NAMED_STATES = 6 };

/* How far the construction has come: it has made the states up to `newest`, and has followed every
 * transition of those before `parent`. */
typedef struct {
    StateId newest, parent;
} Progress;

static bool is_followed(Progress progress, StateId from, StateId to) {
    return from <= progress.parent && to <= progress.newest;
}

/* The first state that leads to `state`, and the symbol by which it does. */
static Transition find_parent(const Machine *machine, StateId state) {
    for (StateId from = 0; from < state; from++) {
        for (int i = 0; i < state_transition_count(&machine->states[from]); i++) {
            const Transition transition = state_transition(&machine->states[from], i);
            if (transition.target == state && transition_is_taken(machine, from, transition))
                return (Transition){transition.symbol, from};
        }
    }
    return (Transition){NO_SYMBOL, NO_STATE};
}

/* Returns the number of new edges into states that were there before. */
static int add_edges(Picture *picture, const Machine *machine, Progress before, Progress now) {
    int reused = 0;
    for (StateId from = 0; from <= now.newest; from++) {
        for (int i = 0; i < state_transition_count(&machine->states[from]); i++) {
            const Transition transition = state_transition(&machine->states[from], i);
            if (!is_followed(now, from, transition.target) ||
                !transition_is_taken(machine, from, transition))
                continue;
            const bool is_new = !is_followed(before, from, transition.target);
            picture_add_edge(picture, from, transition.target, is_new ? EDGE_STRONG : EDGE_PLAIN,
                             machine->grammar->symbols[transition.symbol].name);
            reused += is_new && transition.target <= before.newest;
        }
    }
    return reused;
}

static void tell_state(Picture *picture, Text *text, const Machine *machine, StateId state) {
    const Transition parent = find_parent(machine, state);
    if (state == 0) {
        text_add(text, STYLE_PLAIN,
                 "The parser starts in state 0, with the dot before the whole input.");
    } else if (parent.symbol == NO_SYMBOL) {
        text_add(text, STYLE_PLAIN, "State %d is new. Only later states lead to it.", state);
    } else {
        text_add(text, STYLE_PLAIN,
                 "In state %d, move the dot over %s. No state has the resulting items yet, so they "
                 "become state %d.",
                 parent.target,
                 picture_string(picture, machine->grammar->symbols[parent.symbol].name, NAME_WIDTH),
                 state);
    }
    if (state_has_conflict(&machine->states[state]))
        text_add(text, STYLE_PLAIN, " It has a conflict: its items allow more than one action.");
}

static void tell_end(Text *text, const Machine *machine, int count) {
    if (count < machine->state_count) {
        text_add(text, STYLE_PLAIN, "The pictures end here, after %d of %d states.", count,
                 machine->state_count);
        return;
    }
    text_add(text, STYLE_PLAIN, "The machine is complete, with %d states.", count);
    int conflicts = 0;
    for (StateId state = 0; state < count; state++)
        if (state_has_conflict(&machine->states[state]) && conflicts++ < NAMED_STATES)
            text_add(text, STYLE_PLAIN, "%s%d", conflicts == 1 ? " States with a conflict: " : ", ",
                     state);
    if (conflicts > NAMED_STATES)
        text_add(text, STYLE_PLAIN, " and %d more", conflicts - NAMED_STATES);
    text_add(text, STYLE_PLAIN, conflicts ? "." : " None has a conflict.");
}

static void draw_frame(Picture *picture, const Naming *naming, Progress before, Progress now,
                       const Scope *scope) {
    const Machine *machine = naming->machine;
    const bool is_end = now.newest == before.newest;
    for (StateId state = 0; state <= now.newest; state++)
        picture_add_state(picture, naming,
                          (StateSubject){.state = state, .detail = detail_at_rim(machine, scope)},
                          scope);
    const int reused = add_edges(picture, machine, before, now);
    Text text = {0};
    if (reused)
        text_add(&text, STYLE_PLAIN, "%d more transition%s to items that have a state already.\n",
                 reused, reused == 1 ? " leads" : "s lead");
    if (is_end) {
        tell_end(&text, machine, now.newest + 1);
    } else {
        VECTOR_LAST(&picture->nodes).marks |= MARK_FOCUS;
        tell_state(picture, &text, machine, now.newest);
    }
    picture_add_caption(picture, &text);
    picture_add_note(picture, "What is new in this picture is thick.");
    picture_entitle(picture, machine, scope, "The machine grows");
}

static bool is_small(const Machine *machine) {
    int edges = 0;
    for (StateId state = 0; state < machine->state_count; state++)
        edges += state_transition_count(&machine->states[state]);
    return machine->state_count <= MOST_STATES && edges <= MOST_EDGES;
}

void series_of_growth(Series *series, const Machine *machine, const Scope *scope) {
    Scope lean = *scope;
    lean.has_tooltips = false;
    const int count = !scope->is_page     ? int_min(machine->state_count, MOST_FRAMES - 1)
                      : is_small(machine) ? machine->state_count
                                          : OF_A_LARGE_MACHINE;
    Naming naming = naming_of(machine);
    Progress before = {NO_STATE, NO_STATE};
    for (StateId state = 0; state < count; state++) {
        const Progress now = {state, int_max(before.parent, find_parent(machine, state).target)};
        draw_frame(series_add(series), &naming, before, now, &lean);
        before = now;
    }
    const Progress last = {count - 1, count == machine->state_count ? count - 1 : before.parent};
    draw_frame(series_add(series), &naming, before, last, &lean);
    naming_free(&naming);
}
