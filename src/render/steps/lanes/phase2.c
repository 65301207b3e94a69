#include "render/names.h"
#include "render/steps/lanes/contrast.h"
#include "render/steps/lanes/lane_folds.h"
#include "render/steps/lanes/phase2_record.h"
#include "render/steps/lanes/phases.h"

enum { CONTEXT_ROOM = 52, WHOLE_CONTEXT_ROOM = 160, MOST_COMPARED = 4 };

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
    if (phase->table.row_of_state[core] < 0)
        return false;
    const LaneRow *row = &phase->table.rows.items[phase->table.row_of_state[core]];
    for (int action = 0; action < phase->table.action_count; action++)
        if (row->on_lane[action * phase->lalr->states[core].kernel_count + kernel_index])
            return true;
    return false;
}

/* A lanehead shows its whole kernel, any other state the items that lanes pass through. The others
 * are NULL. */
static const Word *const *shown_contexts(const Phase2 *phase, const SplitStep *step, Arena *arena) {
    const int count = phase->lalr->states[step->to_name.core].kernel_count;
    const Word **contexts = ARENA_NEW(arena, const Word *, count);
    for (int k = 0; k < count; k++)
        if (step->kind == SPLIT_LANEHEAD || is_on_a_lane(phase, step->to_name.core, k))
            contexts[k] = step->contexts + k * phase->lalr->grammar->set_words;
    return contexts;
}

static void set_side(Contrast *contrast, int side, const Phase2 *phase, const SplitStep *step,
                     Arena *arena) {
    Text name = {0};
    text_copy_name(&name, phase->lalr, step->to_name);
    contrast->names[side] = arena_string(arena, name.bytes.data, name.bytes.length);
    contrast->contexts[side] = shown_contexts(phase, step, arena);
    text_free(&name);
}

static void show_copy(Text *text, const Contrast *contrast) {
    int hidden = 0;
    for (int k = 0; k < contrast->core->kernel_count; k++) {
        hidden += !contrast->contexts[0][k];
        if (!contrast->contexts[0][k])
            continue;
        text_item(text, contrast->grammar, contrast->core->kernel[k]);
        text_add(text, STYLE_PLAIN, "  {");
        text_tokens_within(text, contrast->grammar, contrast->contexts[0][k], contrast->first,
                           contrast->room);
        text_add(text, STYLE_PLAIN, "}\n");
    }
    if (hidden)
        text_add(text, STYLE_DIM, "and %d item%s not on these lanes\n", hidden, plural(hidden));
}

/* Returns the number of other copies. */
static int compare_copies(Text *text, const Phase2 *phase, const Progress *progress,
                          Contrast *contrast, Arena *arena) {
    const SplitStep *current = progress->latest.items[progress->grid.current];
    int count = 0;
    for (int i = 0; i < progress->latest.count; i++) {
        const SplitStep *other = progress->latest.items[i];
        if (other == current || other->to_name.core != current->to_name.core ||
            ++count > MOST_COMPARED)
            continue;
        text_add(text, STYLE_HEADING, "What can follow differs from state ");
        text_copy_name(text, phase->lalr, other->to_name);
        text_newline(text);
        set_side(contrast, 1, phase, other, arena);
        render_context_differences(text, contrast);
    }
    if (count > MOST_COMPARED)
        text_add(text, STYLE_DIM, "and from %d more\n", count - MOST_COMPARED);
    return count;
}

static void show_detail(StepText *out, const Phase2 *phase, const Progress *progress,
                        const Focus *focus, bool compare) {
    const SplitStep *current = progress->latest.items[progress->grid.current];
    text_add(&out->detail_title, STYLE_HEADING, "State ");
    text_copy_name(&out->detail_title, phase->lalr, current->to_name);
    text_add(&out->detail_title, STYLE_DIM, "  {…} = what can follow the whole rule");
    Arena arena = {0};
    Word *leading = leading_tokens(phase->lalr, phase->state, focus);
    Contrast contrast = {.grammar = phase->lalr->grammar,
                         .core = &phase->lalr->states[current->to_name.core],
                         .first = leading,
                         .room = focus->is_unfolded ? WHOLE_CONTEXT_ROOM : CONTEXT_ROOM};
    set_side(&contrast, 0, phase, current, &arena);
    const int others =
        compare ? compare_copies(&out->detail, phase, progress, &contrast, &arena) : 0;
    if (others)
        text_add(&out->detail, STYLE_HEADING,
                 others == 1 ? "What can follow in both\n" : "All that can follow\n");
    if (others == 1)
        render_shared_contexts(&out->detail, &contrast);
    else
        show_copy(&out->detail, &contrast);
    free(leading);
    arena_free(&arena);
}

static bool splits(const void *events, int step) {
    const Phase2 *phase = events;
    return step < phase->steps.count && phase->steps.items[step].kind == SPLIT_COPY;
}

static void describe(const void *events, int step, const Focus *focus, int width, StepText *out) {
    const Phase2 *phase = events;
    phase2_say(&out->sentence, phase, step, focus);
    if (splits(phase, step) && phase->is_shown && phase->result)
        out->copy = int_max(phase->numbers.items[phase->steps.items[step].to], 0);
    Progress progress = progress_at(phase, step);
    text_add(&out->table_title, STYLE_HEADING, "Tokens collected for state ");
    text_copy_name(&out->table_title, phase->lalr, (CopyName){phase->state, 0});
    lane_folds_render(&progress.grid, focus, width, out);
    if (progress.grid.current >= 0)
        show_detail(out, phase, &progress, focus,
                    step == phase->steps.count || splits(phase, step));
    progress_free(&progress);
}

static void draw(const void *events, int step, const Focus *focus, Scene *out) {
    const Phase2 *phase = events;
    const int words = phase->lalr->grammar->set_words;
    Progress progress = progress_at(phase, step);
    lane_folds_draw(&progress.grid, focus, out);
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
} Ending;

static void describe_ending(const void *events, int step, const Focus *focus, int width,
                            StepText *out) {
    const Ending *ending = events;
    const Chapter *first = &ending->first_phase;
    first->describe(first->events, first->step_count - 1, focus, width, out);
    text_clear(&out->sentence);
    phase2_say(&out->sentence, ending->phase, step, focus);
}

static void draw_ending(const void *events, int step, const Focus *focus, Scene *out) {
    const Chapter *first = &((const Ending *)events)->first_phase;
    (void)step;
    first->draw(first->events, first->step_count - 1, focus, out);
}

static void release_ending(void *events) {
    Ending *ending = events;
    phase2_free(ending->phase);
    ending->first_phase.free(ending->first_phase.events);
    free(ending);
}

Chapter phase2_chapter(const Machine *lalr, const BuildOptions *options, StateId state) {
    Phase2 *phase = phase2_record(lalr, options, state);
    if (phase->steps.count)
        return (Chapter){"Phase 2", phase->steps.count + 1, phase, describe, draw, splits,
                         release,   &phase2_striding};
    Ending *ending = NEW(Ending, 1);
    *ending = (Ending){phase, phase1_chapter(lalr, state)};
    return (Chapter){"Phase 2",   1,    ending,         describe_ending,
                     draw_ending, NULL, release_ending, NULL};
}
