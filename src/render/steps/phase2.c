#include "render/names.h"
#include "render/steps/lane_grid.h"
#include "render/steps/phase2_record.h"
#include "render/steps/phases.h"

enum { CONTEXT_ROOM = 160 };

typedef struct {
    LaneGrid grid;
    Interner copies;                  /* ids are the rows */
    VECTOR(const SplitStep *) latest; /* for each row, the last step that acted on it */
} Progress;

static void lead(GridRow *row, CopyName target) {
    for (int i = 0; i < row->leads_to.count; i++)
        if (row->leads_to.items[i].core == target.core) {
            row->leads_to.items[i] = target;
            return;
        }
    VECTOR_PUSH(&row->leads_to, target);
}

static void apply(Progress *progress, const SplitStep *step) {
    LaneGrid *grid = &progress->grid;
    bool added = false;
    grid->current = interner_add(&progress->copies, &step->to, sizeof step->to, &added);
    if (added) {
        VECTOR_PUSH(&grid->rows,
                    (GridRow){.name = step->to_name, .is_lanehead = step->kind == SPLIT_LANEHEAD});
        VECTOR_PUSH(&progress->latest, step);
    }
    grid->rows.items[grid->current].cells = step->collected;
    progress->latest.items[grid->current] = step;
    const int from = interner_find(&progress->copies, &step->from, sizeof step->from);
    if (from >= 0 && step->kind != SPLIT_REFUSED)
        lead(&grid->rows.items[from], step->to_name);
}

static Progress progress_at(const Phase2 *phase, int step) {
    Progress progress = {.grid = {.lalr = phase->lalr, .conflict = phase->state, .current = -1}};
    for (int i = 0; i <= step && i < phase->steps.count; i++)
        apply(&progress, &phase->steps.items[i]);
    if (step < phase->steps.count)
        return progress;
    for (int i = 0; i < phase->outcomes.count; i++)
        apply(&progress, &phase->outcomes.items[i]);
    for (int i = 0; i < progress.grid.rows.count; i++)
        if (progress.grid.rows.items[i].name.core == phase->state)
            progress.grid.current = i;
    return progress;
}

static void progress_free(Progress *progress) {
    lane_grid_free(&progress->grid);
    interner_free(&progress->copies);
    VECTOR_FREE(&progress->latest);
}

static bool is_on_a_lane(const Phase2 *phase, StateId core, int kernel_index) {
    const LaneRow *row = &phase->table.rows.items[phase->table.row_of_state[core]];
    for (int action = 0; action < phase->table.action_count; action++)
        if (row->on_lane[action * phase->lalr->states[core].kernel_count + kernel_index])
            return true;
    return false;
}

/* A lanehead shows its whole kernel, any other state the items that lanes pass through. */
static void show_copy(Text *text, const Phase2 *phase, const SplitStep *step) {
    const Grammar *grammar = phase->lalr->grammar;
    const State *core = &phase->lalr->states[step->to_name.core];
    Word *contested = contested_tokens(phase->lalr, phase->state);
    int hidden = 0;
    for (int k = 0; k < core->kernel_count; k++) {
        if (step->kind != SPLIT_LANEHEAD && !is_on_a_lane(phase, step->to_name.core, k)) {
            hidden++;
            continue;
        }
        text_item(text, grammar, core->kernel[k]);
        text_add(text, STYLE_PLAIN, "  {");
        text_tokens_within(text, grammar, step->contexts + k * grammar->set_words, contested,
                           CONTEXT_ROOM);
        text_add(text, STYLE_PLAIN, "}\n");
    }
    if (hidden)
        text_add(text, STYLE_DIM, "and %d item%s off these lanes\n", hidden, plural(hidden));
    free(contested);
}

static void show_detail(StepText *out, const Phase2 *phase, const Progress *progress,
                        bool compare) {
    const SplitStep *current = progress->latest.items[progress->grid.current];
    text_add(&out->detail_title, STYLE_HEADING, "State ");
    text_copy_name(&out->detail_title, phase->lalr, current->to_name);
    show_copy(&out->detail, phase, current);
    for (int i = 0; compare && i < progress->latest.count; i++) {
        const SplitStep *other = progress->latest.items[i];
        if (other == current || other->to_name.core != current->to_name.core)
            continue;
        text_add(&out->detail, STYLE_HEADING, "\nKept apart from ");
        text_copy_name(&out->detail, phase->lalr, other->to_name);
        text_newline(&out->detail);
        show_copy(&out->detail, phase, other);
    }
}

static bool splits(const void *events, int step) {
    const Phase2 *phase = events;
    return step < phase->steps.count && phase->steps.items[step].kind == SPLIT_COPY;
}

static void describe(const void *events, int step, int width, StepText *out) {
    const Phase2 *phase = events;
    phase2_say(&out->sentence, phase, step);
    Progress progress = progress_at(phase, step);
    text_add(&out->table_title, STYLE_HEADING, "Contexts collected for state ");
    text_copy_name(&out->table_title, phase->lalr, (CopyName){phase->state, 0});
    lane_grid_render(&progress.grid, width, out);
    if (progress.grid.current >= 0)
        show_detail(out, phase, &progress, step == phase->steps.count || splits(phase, step));
    progress_free(&progress);
}

static void draw(const void *events, int step, Scene *out) {
    const Phase2 *phase = events;
    const int words = phase->lalr->grammar->set_words;
    Progress progress = progress_at(phase, step);
    lane_grid_draw(&progress.grid, out);
    for (int i = 0; i < progress.latest.count; i++) {
        const SplitStep *latest = progress.latest.items[i];
        const int count = phase->lalr->states[latest->to_name.core].kernel_count;
        const Word **contexts = ARENA_NEW(&out->arena, const Word *, count);
        for (int k = 0; k < count; k++)
            contexts[k] = latest->contexts + k * words;
        out->nodes.items[i].contexts = contexts;
    }
    progress_free(&progress);
}

static void release(void *events) {
    phase2_free(events);
}

/* With no lane to regenerate, the outcome is told beside the finished lane table of phase 1. */
typedef struct {
    Phase2 *phase;
    Chapter first_phase;
} Verdict;

static void describe_verdict(const void *events, int step, int width, StepText *out) {
    const Verdict *verdict = events;
    const Chapter *first = &verdict->first_phase;
    first->describe(first->events, first->step_count - 1, width, out);
    text_clear(&out->sentence);
    phase2_say(&out->sentence, verdict->phase, step);
}

static void draw_verdict(const void *events, int step, Scene *out) {
    const Chapter *first = &((const Verdict *)events)->first_phase;
    (void)step;
    first->draw(first->events, first->step_count - 1, out);
}

static void release_verdict(void *events) {
    Verdict *verdict = events;
    phase2_free(verdict->phase);
    verdict->first_phase.free(verdict->first_phase.events);
    free(verdict);
}

Chapter phase2_chapter(const Machine *lalr, const BuildOptions *options, StateId state) {
    Phase2 *phase = phase2_record(lalr, options, state);
    if (phase->steps.count)
        return (Chapter){"Phase 2", phase->steps.count + 1, phase, describe, draw, splits, release};
    Verdict *verdict = NEW(Verdict, 1);
    *verdict = (Verdict){phase, phase1_chapter(lalr, state)};
    return (Chapter){"Phase 2", 1, verdict, describe_verdict, draw_verdict, NULL, release_verdict};
}
