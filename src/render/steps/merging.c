#include "render/steps/merging.h"

#include "render/names.h"
#include "render/steps/merging_record.h"

enum {
    NAME_COLUMNS = 10,
    OUTCOME_COLUMNS = 11,
    DETAIL_ROOM = 160,
    MOST_ROWS = 200, /* around the current one; canonical makes thousands of copies */
    MOST_EDGES = 400
};

/* The copies as they stand after some step. */
typedef struct {
    Interner rows;    /* of copies */
    IntVector latest; /* by row, the last event about it */
    int current;      /* a row, or -1 */
    int first, end;   /* the rows to show */
    int arrival;      /* the first event about the contexts that the step is placing */
} Progress;

static Progress progress_at(const Merging *merging, int step) {
    Progress progress = {.current = -1};
    const RegenerateEvent *events = merging->events.items;
    for (int i = 0; i <= step && i < merging->events.count; i++) {
        bool added;
        int row = interner_add(&progress.rows, &events[i].to, sizeof events[i].to, &added);
        if (added)
            VECTOR_PUSH(&progress.latest, i);
        progress.latest.items[row] = i;
        if (i == 0 || events[i - 1].kind != REGENERATE_REFUSED)
            progress.arrival = i;
        if (i == step || merging_name(merging, events[i].to).core == merging->state)
            progress.current = row;
    }
    if (step == merging->events.count)
        progress.arrival = step;
    progress.first = int_max(progress.current - MOST_ROWS / 2, 0);
    progress.end = int_min(progress.first + MOST_ROWS, progress.latest.count);
    return progress;
}

static void progress_free(Progress *progress) {
    interner_free(&progress->rows);
    VECTOR_FREE(&progress->latest);
}

static const State *core_of(const Merging *merging, CopyId copy) {
    return &merging->lalr->states[merging_name(merging, copy).core];
}

static void add_outcome(Text *text, const RegenerateEvent *event) {
    static const char *const words[] = {[REGENERATE_START] = "start",
                                        [REGENERATE_NEW] = "new",
                                        [REGENERATE_COVERED] = "has them",
                                        [REGENERATE_REFUSED] = "refused",
                                        [REGENERATE_MERGED] = "merged"};
    text_add(text, event->kind == REGENERATE_REFUSED ? STYLE_BAD : STYLE_GOOD, "%s",
             words[event->kind]);
}

static void add_fate(Text *text, const Merging *merging, CopyId copy) {
    StateId number = merging->numbers[copy];
    if (number == NO_STATE)
        text_add(text, STYLE_DIM, "dropped");
    else if (merging->numbers_hold)
        text_link(text, STYLE_STATE, (Link){LINK_STATE, number}, "%d", number);
    else
        text_add(text, STYLE_PLAIN, "kept");
}

static void show_table(StepText *out, const Merging *merging, const Progress *progress, int step,
                       int width) {
    Text *table = &out->table;
    bool is_over = step == merging->events.count;
    int contexts_at = NAME_COLUMNS + OUTCOME_COLUMNS;
    text_add(&out->table_title, STYLE_HEADING,
             merging->work.algorithm == ALGORITHM_LANE_PGM
                 ? "Contested tokens on the lanes of state "
                 : "Copies of state ");
    text_copy_name(&out->table_title, merging->lalr, (CopyName){merging->state, 0});
    text_add(table, STYLE_DIM, "%-*s%-*slookaheads of item 1, item 2, … below\n", NAME_COLUMNS,
             "copy", OUTCOME_COLUMNS, is_over ? "state no." : "test");
    out->table_head = 1;
    out->table_line = 1 + progress->current - progress->first;
    for (int row = progress->first; row < progress->end; row++) {
        const RegenerateEvent *event = &merging->events.items[progress->latest.items[row]];
        bool was_tried = progress->latest.items[row] >= progress->arrival;
        text_copy_name(table, merging->lalr, merging_name(merging, event->to));
        text_add(table, STYLE_PLAIN, event->kind == REGENERATE_START ? "* " : " ");
        text_pad(table, NAME_COLUMNS);
        if (is_over)
            add_fate(table, merging, event->to);
        else if (was_tried)
            add_outcome(table, event);
        text_pad(table, contexts_at);
        if (event->kind != REGENERATE_START)
            text_contexts(table, merging, was_tried ? event : NULL, event->held,
                          core_of(merging, event->to)->kernel_count, width - contexts_at);
        text_rigid(table);
        text_newline(table);
    }
    int hidden = progress->latest.count - (progress->end - progress->first);
    if (hidden)
        text_add(table, STYLE_DIM, "and %d more\n", hidden);
}

static void show_context(Text *text, const Merging *merging, const RegenerateEvent *event,
                         const char *label, CopyId copy, Contexts context) {
    text_add(text, STYLE_DIM, "  %s ", label);
    text_copy_name(text, merging->lalr, merging_name(merging, copy));
    text_add(text, STYLE_PLAIN, " ");
    text_pad(text, NAME_COLUMNS);
    text_hang(text);
    text_contexts(text, merging, event, context, 1, DETAIL_ROOM);
    text_newline(text);
}

static bool is_in_trial(const RegenerateEvent *event, int item) {
    const Trial *trial = &event->trial;
    return (trial->outcome == TRIAL_CROSSED || trial->outcome == TRIAL_ALREADY_SHARED) &&
           (trial->items[0] == item || trial->items[1] == item);
}

/* The items that the trial names come first. */
static void show_detail(StepText *out, const Merging *merging, const RegenerateEvent *event,
                        bool with_arrival) {
    const State *core = core_of(merging, event->to);
    text_add(&out->detail_title, STYLE_HEADING, "State ");
    text_copy_name(&out->detail_title, merging->lalr, merging_name(merging, event->to));
    for (int n = 0; n < 2 * core->kernel_count; n++) {
        int k = n % core->kernel_count;
        if (is_in_trial(event, k) != (n < core->kernel_count))
            continue;
        text_add(&out->detail, STYLE_DIM, "item %d  ", k + 1);
        text_item(&out->detail, merging->lalr->grammar, core->kernel[k]);
        text_newline(&out->detail);
        if (event->kind == REGENERATE_START)
            continue;
        show_context(&out->detail, merging, event, "in", event->to, &event->held[k]);
        if (with_arrival && event->kind != REGENERATE_NEW)
            show_context(&out->detail, merging, event, "from", event->from, &event->brought[k]);
    }
}

static void describe(const void *events, int step, const Focus *focus, int width, StepText *out) {
    (void)focus;
    const Merging *merging = events;
    Progress progress = progress_at(merging, step);
    merging_say(&out->sentence, merging, step);
    show_table(out, merging, &progress, step, width);
    if (progress.current >= 0)
        show_detail(out, merging, &merging->events.items[progress.latest.items[progress.current]],
                    step < merging->events.count);
    progress_free(&progress);
}

/* Going backward, the first event for a transition is the one that still holds. */
static void draw_edges(const Merging *merging, const Progress *progress, int step, Scene *out) {
    Interner drawn = {0};
    for (int i = int_min(step, merging->events.count - 1); i >= 0 && out->edges.count < MOST_EDGES;
         i--) {
        const RegenerateEvent *event = &merging->events.items[i];
        if (event->from == NO_COPY || (event->kind == REGENERATE_REFUSED && i < step))
            continue;
        bool added;
        const int transition[] = {event->from, merging_name(merging, event->to).core};
        interner_add(&drawn, transition, sizeof transition, &added);
        int row = interner_find(&progress->rows, &event->to, sizeof event->to);
        if (!added || row < progress->first || row >= progress->end)
            continue;
        int from = scene_node(out, merging_name(merging, event->from));
        if (event->kind != REGENERATE_REFUSED)
            VECTOR_PUSH(&out->edges, (SceneEdge){from, row - progress->first});
    }
    interner_free(&drawn);
}

static void draw(const void *events, int step, const Focus *focus, Scene *out) {
    (void)focus;
    const Merging *merging = events;
    Progress progress = progress_at(merging, step);
    for (int row = progress.first; row < progress.end; row++) {
        const RegenerateEvent *event = &merging->events.items[progress.latest.items[row]];
        int node = scene_node(out, merging_name(merging, event->to));
        bool is_start = event->kind == REGENERATE_START;
        out->nodes.items[node].is_lanehead =
            is_start && merging->work.algorithm == ALGORITHM_LANE_PGM;
        out->nodes.items[node].contexts = is_start ? NULL : event->held;
    }
    draw_edges(merging, &progress, step, out);
    out->current = progress.current >= 0 ? progress.current - progress.first
                                         : scene_node(out, (CopyName){merging->state, 0});
    progress_free(&progress);
}

static bool splits(const void *events, int step) {
    const Merging *merging = events;
    const RegenerateEvent *event =
        step < merging->events.count ? &merging->events.items[step] : NULL;
    return event && event->kind == REGENERATE_NEW && !merging_is_first(merging, event->to);
}

static void release(void *events) {
    merging_free(events);
}

Chapter merging_chapter(const Machine *lalr, const BuildOptions *options, StateId state) {
    static const char *const titles[ALGORITHM_COUNT] = {[ALGORITHM_CANONICAL] = "Canonical",
                                                        [ALGORITHM_PGM] = "Pager's merging",
                                                        [ALGORITHM_LANE_PGM] = "Phase 2 by merging",
                                                        [ALGORITHM_HONALEE] = "Honalee"};
    Merging *merging = merging_record(lalr, options, state);
    int steps = merging->numbers ? merging->events.count + 1 : 0;
    return (Chapter){
        titles[options->algorithm], steps, merging, describe, draw, splits, release, NULL};
}
