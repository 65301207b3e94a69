/* States from before the elimination go by their LALR(1) numbers, as in the other chapters. */
#include "render/steps/combining.h"

#include "core/lr/units/units.h"
#include "core/splits/copy_names.h"
#include "render/names.h"
#include "render/steps/lanes/lane_grid.h"

enum { FROM_COLUMNS = 8, SYMBOL_COLUMNS = 14, MOST_ROWS = 200, DETAIL_TOKENS = 8 };

typedef struct {
    const Machine *machine, *plain;
    StateId state;
    UnitEvents events;
    int *ordinals; /* by plain state, among those with its kernel */
} Combining;

static CopyName name_of(const Combining *combining, StateId plain) {
    return (CopyName){combining->plain->states[plain].origin, combining->ordinals[plain]};
}

static void say_state(Text *text, const Combining *combining, const char *before, StateId plain) {
    text_add(text, STYLE_PLAIN, "%s", before);
    text_copy_name(text, combining->plain->lalr, name_of(combining, plain));
}

static const char *const reasons[] = {
    [OBSTACLE_ACTION] = "the rule has an action",
    [OBSTACLE_TREE] = "the rule builds a node or selects a subtoken",
    [OBSTACLE_TYPE] = "its two symbols have different types",
    [OBSTACLE_LOCATIONS] = "the grammar has its own YYLLOC_DEFAULT",
    [OBSTACLE_CONFLICT] = "it is part of a conflict",
    [OBSTACLE_RECOVERY] = "error recovery would stop in a different state",
    [OBSTACLE_DESTRUCTOR] = "the symbols have different destructors or printers",
    [OBSTACLE_SAME_GOTO] = "the next state has a goto on the same nonterminal",
    [OBSTACLE_SHARED_ROW] =
        "many states share this row of shifts, and lead to different states from here",
    [OBSTACLE_TABLE_SIZE] = "a longer combination would add too much to the tables",
};

static void say_stop(Text *text, const Combining *combining, const UnitEvent *event) {
    say_state(text, combining, "State ", event->state);
    if (event->obstacle == OBSTACLE_NO_UNIT_RULE) {
        text_add(text, STYLE_PLAIN, " has no unit reduction to skip");
    } else {
        text_add(text, STYLE_PLAIN, " keeps its reduction by ");
        text_quoted_rule(text, combining->plain->grammar, event->rule);
        text_add(text, STYLE_PLAIN, " because %s", reasons[event->obstacle]);
    }
    text_add(text, STYLE_PLAIN, ", so this path ends in what is now state ");
    text_state(text, combining->machine, combining->state);
}

static void say_event(Text *text, const Combining *combining, const UnitEvent *event) {
    const Grammar *grammar = combining->plain->grammar;
    switch (event->kind) {
    case UNIT_WAY_IN:
        say_state(text, combining, "Before elimination, state ", event->source);
        text_add(text, STYLE_PLAIN, " goes on ");
        text_symbol(text, grammar, event->symbol);
        say_state(text, combining, " to state ", event->state);
        break;
    case UNIT_BYPASS:
        say_state(text, combining, "State ", event->state);
        text_add(text, STYLE_PLAIN, " does nothing but reduce ");
        text_quoted_rule(text, grammar, event->rule);
        say_state(text, combining, ", so the parser goes straight on to state ", event->next);
        break;
    case UNIT_COMBINE:
        say_state(text, combining, "State ", event->state);
        say_state(text, combining, " is combined with state ", event->next);
        text_add(text, STYLE_PLAIN, ": where it would reduce ");
        text_quoted_rule(text, grammar, event->rule);
        text_add(text, STYLE_PLAIN, ", it does at once what that state would do next");
        break;
    case UNIT_STOP:
        say_stop(text, combining, event);
        break;
    case UNIT_MERGE:
        say_state(text, combining, "What began as state ", event->state);
        say_state(text, combining, " now has the same row as what began as state ", event->next);
        text_add(text, STYLE_PLAIN, ", so the two are merged");
        break;
    }
    text_add(text, STYLE_PLAIN, ".\n");
}

/* The step at which the way that `step` belongs to begins, or the one `rows` ways before that. */
static int way_start(const Combining *combining, int step, int rows) {
    while (step > 0 && (combining->events.items[step].kind != UNIT_WAY_IN || rows-- > 0))
        step--;
    return step;
}

static void add_to_row(Text *table, const Combining *combining, const UnitEvent *event) {
    if (event->kind == UNIT_WAY_IN) {
        say_state(table, combining, "", event->source);
        text_pad(table, FROM_COLUMNS);
        text_symbol(table, combining->plain->grammar, event->symbol);
        text_add(table, STYLE_PLAIN, " ");
        text_pad(table, FROM_COLUMNS + SYMBOL_COLUMNS);
        text_hang(table);
        say_state(table, combining, "", event->state);
    } else if (event->kind != UNIT_STOP) {
        const char *sign = event->kind == UNIT_BYPASS ? " > " : " + ";
        say_state(table, combining, event->kind == UNIT_MERGE ? " = " : sign, event->next);
    }
}

static void show_table(StepText *out, const Combining *combining, int step) {
    text_add(&out->table_title, STYLE_HEADING, "Paths into state ");
    text_state(&out->table_title, combining->machine, combining->state);
    text_add(&out->table, STYLE_DIM, "%-*s%-*s> skips, + joins", FROM_COLUMNS, "from",
             SYMBOL_COLUMNS, "on");
    out->table_head = 1;
    out->table_line = 0;
    for (int i = way_start(combining, step, MOST_ROWS); i <= step; i++) {
        if (combining->events.items[i].kind == UNIT_WAY_IN) {
            text_newline(&out->table);
            out->table_line++;
        }
        add_to_row(&out->table, combining, &combining->events.items[i]);
    }
    text_newline(&out->table);
}

static void show_items(Text *text, const Combining *combining, StateId id) {
    const Grammar *grammar = combining->plain->grammar;
    const State *state = &combining->plain->states[id];
    for (int k = 0; k < state->kernel_count; k++) {
        text_item(text, grammar, state->kernel[k]);
        if (grammar->items[state->kernel[k]].next == NO_SYMBOL) {
            text_add(text, STYLE_PLAIN, "  ");
            text_token_set(text, grammar, state->kernel_contexts[k], DETAIL_TOKENS);
        }
        text_newline(text);
    }
}

static bool has_next(const UnitEvent *event) {
    return event->kind != UNIT_WAY_IN && event->kind != UNIT_STOP;
}

static void describe(const void *events, int step, const Focus *focus, int width, StepText *out) {
    (void)focus;
    (void)width;
    const Combining *combining = events;
    const UnitEvent *event = &combining->events.items[step];
    say_event(&out->sentence, combining, event);
    show_table(out, combining, step);
    text_add(&out->detail_title, STYLE_HEADING, "State ");
    say_state(&out->detail_title, combining, "", event->state);
    show_items(&out->detail, combining, event->state);
    if (has_next(event)) {
        text_add(&out->detail, STYLE_HEADING, "\nState ");
        say_state(&out->detail, combining, "", event->next);
        text_newline(&out->detail);
        show_items(&out->detail, combining, event->next);
    }
}

/* All the states of one way are successors of its source. */
static const Word *conflicts_in(const Machine *machine, StateId id, Arena *arena) {
    const State *state = &machine->states[id];
    Word *tokens = ARENA_NEW(arena, Word, machine->grammar->set_words);
    for (int i = 0; i < state->decision_count; i++)
        if (state->decisions[i].is_conflict)
            bitset_add(tokens, state->decisions[i].token);
    return tokens;
}

static void draw(const void *events, int step, const Focus *focus, Scene *out) {
    (void)focus;
    const Combining *combining = events;
    int start = way_start(combining, step, 0);
    int source = scene_node(out, name_of(combining, combining->events.items[start].source));
    for (int i = start; i <= step; i++) {
        const UnitEvent *event = &combining->events.items[i];
        if (event->kind == UNIT_STOP || event->kind == UNIT_MERGE)
            continue;
        StateId id = has_next(event) ? event->next : event->state;
        out->current = scene_node(out, name_of(combining, id));
        out->nodes.items[out->current].contexts = combining->plain->states[id].kernel_contexts;
        out->nodes.items[out->current].conflicts = conflicts_in(combining->plain, id, &out->arena);
        VECTOR_PUSH(&out->edges, (SceneEdge){source, out->current});
    }
}

static void release(void *events) {
    Combining *combining = events;
    VECTOR_FREE(&combining->events);
    free(combining->ordinals);
    free(combining);
}

Chapter combining_chapter(const Machine *machine, const BuildOptions *options, StateId state) {
    const Machine *plain = machine->plain;
    Combining *combining = NEW(Combining, 1);
    *combining = (Combining){machine, plain, state, .ordinals = copy_ordinals(plain)};
    units_watch(plain, options, state, &combining->events);
    return (Chapter){
        "Unit rules", combining->events.count, combining, describe, draw, NULL, release, NULL};
}
