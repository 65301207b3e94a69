#include "render/steps/extending.h"

#include "render/names.h"
#include "render/steps/extending_record.h"
#include "render/steps/lanes/lane_grid.h"

enum { ACTION_INDENT = 2, MOST_EDGES_DRAWN = 60 };

/* The width of the longest action, but no more than half the table's. */
static int action_column(const Grammar *grammar, const LookaheadResult *result, int width) {
    int column = 0;
    for (int i = 0; i < result->action_count; i++) {
        Text action = {0};
        text_contender(&action, grammar, result->actions[i]);
        column = int_max(column, text_column(&action));
        text_free(&action);
    }
    return int_min(ACTION_INDENT + column + 2, width / 2);
}

static void add_context(Text *table, const Grammar *grammar, Action action, const Word *tokens,
                        const Word *marked, int column, int width) {
    text_pad(table, ACTION_INDENT);
    text_contender(table, grammar, action);
    if (text_column(table) >= column)
        text_newline(table);
    text_pad(table, column);
    text_tokens_within(table, grammar, tokens, marked, width - column);
    text_newline(table);
}

/* Tokens that several actions claim are marked, and come first. */
static void add_extension(StepText *out, const Grammar *grammar, const LookaheadResult *result,
                          const ExtendingStep *step, int index, int width) {
    const Extension *extension = &result->extensions[index];
    const bool is_open = step->kind == EXTENDING_VISIT && index == step->extension;
    Word *shared = NEW(Word, grammar->set_words);
    if (!is_open) {
        extension_clashing(grammar, extension, result->action_count, shared);
        bitset_union(shared, extension->contested, grammar->set_words);
    }
    out->table_line = out->table.lines.count;
    text_add(&out->table, STYLE_HEADING, index == 0 ? "first token" : "after ");
    text_symbols(&out->table, grammar, extension->string.tokens, extension->string.length);
    text_newline(&out->table);
    const int column = action_column(grammar, result, width);
    for (int i = 0; i < (is_open ? step->action + 1 : result->action_count); i++) {
        const bool is_filling = is_open && i == step->action;
        if (is_filling)
            out->table_line = out->table.lines.count;
        add_context(&out->table, grammar, result->actions[i],
                    is_filling ? step->so_far : extension->next[i], shared, column, width);
    }
    free(shared);
}

static void show_contexts(const Extending *record, const ExtendingStep *step, int width,
                          StepText *out) {
    const Grammar *grammar = record->lalr->grammar;
    const PushedConflict *conflict = &record->conflicts.items[step->conflict];
    text_add(&out->table_title, STYLE_HEADING, "Tokens ahead for each action of state ");
    text_copy_name(&out->table_title, record->lalr, conflict->state);
    text_add(&out->table_title, STYLE_HEADING, " on ");
    text_symbol(&out->table_title, grammar, conflict->token);
    for (int i = 0; i <= step->extension && i < conflict->result.extension_count; i++)
        add_extension(out, grammar, &conflict->result, step, i, width);
}

static bool same_name(CopyName one, CopyName other) {
    return one.core == other.core && one.ordinal == other.ordinal;
}

static void show_copies(const Extending *record, const ExtendingStep *step, StepText *out) {
    Text *table = &out->table;
    text_add(&out->table_title, STYLE_HEADING, "Copies, and what leads to them");
    for (int c = 0; c < step->core_count; c++) {
        int last = 0;
        for (int i = 0; i < step->edge_count; i++)
            if (step->edges[i].to.core == step->cores[c])
                last = int_max(last, step->edges[i].to.ordinal);
        for (CopyName name = {step->cores[c], 0}; name.ordinal <= last; name.ordinal++) {
            if (same_name(name, (CopyName){record->core, last}))
                out->table_line = table->lines.count;
            text_copy_name(table, record->lalr, name);
            text_pad(table, 7);
            text_add(table, STYLE_PLAIN, " from");
            text_hang(table);
            for (int i = 0; i < step->edge_count; i++) {
                if (same_name(step->edges[i].to, name)) {
                    text_add(table, STYLE_PLAIN, " ");
                    text_copy_name(table, record->lalr, step->edges[i].from);
                }
            }
            text_newline(table);
        }
    }
}

static CopyName acting_state(const Extending *record, const ExtendingStep *step) {
    if (step->kind == EXTENDING_SPLIT)
        return (CopyName){record->core, 0};
    return step->kind == EXTENDING_VISIT ? step->edge.from
                                         : record->conflicts.items[step->conflict].state;
}

/* The kernel; for a lane that comes back, also the items that lead on to where it came from. */
static void show_state(const Extending *record, const ExtendingStep *step, StepText *out) {
    const Machine *lalr = record->lalr;
    const CopyName name = acting_state(record, step);
    text_add(&out->detail_title, STYLE_HEADING, "State ");
    text_copy_name(&out->detail_title, lalr, name);
    const SymbolId onward = step->kind == EXTENDING_VISIT && !step->is_start
                                ? lalr->states[step->edge.to.core].symbol
                                : NO_SYMBOL;
    IntVector items = {0};
    machine_closure(lalr, name.core, &items);
    for (int i = 0; i < items.count; i++) {
        if (i < lalr->states[name.core].kernel_count ||
            lalr->grammar->items[items.items[i]].next == onward) {
            text_item(&out->detail, lalr->grammar, items.items[i]);
            text_newline(&out->detail);
        }
    }
    VECTOR_FREE(&items);
}

static void describe(const void *events, int index, const Focus *focus, int width, StepText *out) {
    (void)focus;
    const Extending *record = events;
    const ExtendingStep *step = &record->steps.items[index];
    extending_say(record, step, &out->sentence);
    text_newline(&out->sentence);
    if (step->kind == EXTENDING_SPLIT)
        show_copies(record, step, out);
    else
        show_contexts(record, step, width, out);
    show_state(record, step, out);
}

static void draw_edge(Scene *scene, NamedEdge named) {
    const SceneEdge edge = {scene_node(scene, named.from), scene_node(scene, named.to)};
    for (int i = 0; i < scene->edges.count; i++)
        if (scene->edges.items[i].from == edge.from && scene->edges.items[i].to == edge.to)
            return;
    VECTOR_PUSH(&scene->edges, edge);
}

/* The round of a step lasts from the split before it to the split after it, and looks into every
 * conflict that the copies have at the time. */
static const Word *open_conflicts(const Extending *record, int index, CopyName name, Arena *arena) {
    Word *tokens = ARENA_NEW(arena, Word, record->lalr->grammar->set_words);
    const ExtendingStep *steps = record->steps.items;
    int first = index + 1;
    while (first > 0 && steps[first - 1].kind != EXTENDING_SPLIT)
        first--;
    for (int i = first; i < record->steps.count && steps[i].kind != EXTENDING_SPLIT; i++) {
        const PushedConflict *conflict = &record->conflicts.items[steps[i].conflict];
        if (steps[i].kind != EXTENDING_VERDICT || !same_name(conflict->state, name))
            continue;
        if (i <= index && conflict->result.outcome == LOOKAHEAD_DECIDES &&
            !conflict->result.needs_left_context)
            bitset_remove(tokens, conflict->token);
        else
            bitset_add(tokens, conflict->token);
    }
    return tokens;
}

/* A conflict's lanes as far as they are pushed, the newest first; or the copies of a split. */
static void draw(const void *events, int index, const Focus *focus, Scene *out) {
    (void)focus;
    const Extending *record = events;
    const ExtendingStep *step = &record->steps.items[index];
    out->current = scene_node(out, acting_state(record, step));
    for (int i = 0; i < int_min(step->edge_count, MOST_EDGES_DRAWN); i++)
        draw_edge(out, step->edges[i]);
    for (int i = index; i >= 0 && out->edges.count < MOST_EDGES_DRAWN; i--) {
        const ExtendingStep *earlier = &record->steps.items[i];
        if (earlier->kind == EXTENDING_SPLIT || earlier->conflict != step->conflict)
            break;
        if (earlier->kind == EXTENDING_VISIT && !earlier->is_start)
            draw_edge(out, earlier->edge);
    }
    for (SceneNode *node = out->nodes.items; node < out->nodes.items + out->nodes.count; node++)
        if (node->name.core == record->core)
            node->conflicts = open_conflicts(record, index, node->name, &out->arena);
}

static bool splits(const void *events, int index) {
    const Extending *record = events;
    return record->steps.items[index].kind == EXTENDING_SPLIT;
}

/* A stride passes over the visits along the lanes, to what comes of them. */
static void mark(const void *events, const Focus *focus, IntVector *stops) {
    const Extending *record = events;
    (void)focus;
    for (int i = 0; i < record->steps.count; i++)
        if (record->steps.items[i].kind != EXTENDING_VISIT)
            VECTOR_PUSH(stops, i);
}

static const Striding striding = {.mark = mark};

Chapter extending_chapter(const Machine *lalr, const BuildOptions *options, StateId state) {
    Extending *record = extending_record(lalr, options, state);
    return (Chapter){"LR(k)", record->steps.count, record,   describe, draw,
                     splits,  extending_free,      &striding};
}
