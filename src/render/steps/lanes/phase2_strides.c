/* What is new for the token in focus in phase 2: a kind of step finds it with a set of reductions
 * not seen before, a state is split for a reason not seen before, or the lanes' end is split. */
#include "render/names.h"
#include "render/steps/lanes/lane_grid.h"
#include "render/steps/lanes/phase2_record.h"

/* The first keeps the first split within ten strides of the phase's start. */
enum { MOST_ARRIVALS = 8, MOST_SPLITS = 12, TOKEN_ROOM = 24 };

static const Word *collected_for(const Phase2 *phase, const SplitStep *step, int action) {
    return step->collected + action * phase->lalr->grammar->set_words;
}

static bool is_for_focus(const Phase2 *phase, const SplitStep *step, const Focus *focus) {
    return step->clash.conflict == phase->state &&
           bitset_has(focus_tokens(focus), step->clash.token);
}

static bool is_news(const Phase2 *phase, const SplitStep *step, const Focus *focus,
                    Interner *seen) {
    Buffer news = {0};
    buffer_printf(&news, "%d %d ", step->kind, step->to_name.core == phase->state);
    if (step->kind == SPLIT_COPY)
        buffer_printf(&news, "%d ", is_for_focus(phase, step, focus));
    const bool tells_supply = step->kind != SPLIT_COPY || step->to_name.core == phase->state;
    for (int action = 0; tells_supply && action < phase->table.action_count; action++)
        buffer_char(&news,
                    bitset_has(collected_for(phase, step, action), focus->token) ? 'y' : 'n');
    bool is_new = false;
    interner_add(seen, news.data, news.length, &is_new);
    buffer_free(&news);
    return is_new;
}

static void mark(const void *events, const Focus *focus, IntVector *stops) {
    const Phase2 *phase = events;
    Interner arrivals = {0}, splits = {0};
    for (int i = 0; i < phase->steps.count; i++) {
        const SplitStep *step = &phase->steps.items[i];
        const bool is_split = step->kind == SPLIT_COPY;
        if (step->kind == SPLIT_REFUSED || (step->kind == SPLIT_JOIN && !step->grew))
            continue;
        if (is_split
                ? splits.keys.count < MOST_SPLITS && is_news(phase, step, focus, &splits)
                : arrivals.keys.count < MOST_ARRIVALS && is_news(phase, step, focus, &arrivals))
            VECTOR_PUSH(stops, i);
    }
    interner_free(&arrivals);
    interner_free(&splits);
}

static void sum_up(const void *events, int from, int to, const Focus *focus, Text *text) {
    static const char *const names[][2] = {
        [SPLIT_LANEHEAD] = {"start of a lane", "starts of lanes"},
        [SPLIT_FIRST_VISIT] = {"new state", "new states"},
        [SPLIT_JOIN] = {"visit to a known state", "visits to known states"},
        [SPLIT_REFUSED] = {"failed try", "failed tries"},
        [SPLIT_COPY] = {"copy", "copies"}};
    const Phase2 *phase = events;
    int counts[COUNT_OF(names)] = {0}, for_focus = 0;
    for (int i = from; i < to; i++) {
        const SplitStep *step = &phase->steps.items[i];
        counts[step->kind]++;
        for_focus += step->kind == SPLIT_COPY && is_for_focus(phase, step, focus);
    }
    for (int kind = 0, told = 0; kind < COUNT_OF(names); kind++)
        if (counts[kind])
            text_add(text, STYLE_DIM, "%s %d %s", told++ ? "," : ":", counts[kind],
                     names[kind][counts[kind] > 1]);
    if (for_focus) {
        text_add(text, STYLE_DIM, " (%d for ", for_focus);
        text_focus(text, focus, TOKEN_ROOM);
        text_add(text, STYLE_DIM, ")");
    }
}

static void headline(const void *events, int index, const Focus *focus, Text *text) {
    static const char *const deeds[] = {[SPLIT_LANEHEAD] = " starts a walk forward",
                                        [SPLIT_FIRST_VISIT] = " is reached",
                                        [SPLIT_JOIN] = " is shared",
                                        [SPLIT_REFUSED] = " is tried",
                                        [SPLIT_COPY] = " is split off"};
    const Phase2 *phase = events;
    const Grammar *grammar = phase->lalr->grammar;
    if (index == phase->steps.count) {
        phase2_say(text, phase, index, focus);
        return;
    }
    const SplitStep *step = &phase->steps.items[index];
    text_copy_name(text, phase->lalr, step->to_name);
    text_add(text, step->kind == SPLIT_COPY ? STYLE_HEADING : STYLE_PLAIN, "%s", deeds[step->kind]);
    if (step->kind == SPLIT_COPY) {
        text_add(text, STYLE_PLAIN, " because of ");
        text_symbol_in_words(text, grammar, step->clash.token);
        return;
    }
    int count = 0;
    for (int action = 0; action < phase->table.action_count; action++) {
        if (!bitset_has(collected_for(phase, step, action), focus->token))
            continue;
        if (count++ == 0) {
            text_add(text, STYLE_PLAIN, ", with ");
            text_focus(text, focus, TOKEN_ROOM);
        }
        const RuleId rule = phase->lalr->states[phase->state].reductions[action].rule;
        text_add(text, STYLE_PLAIN, "%s %s", count > 1 ? " and" : " after",
                 grammar->symbols[grammar->rules[rule].lhs].name);
    }
    if (!count) {
        text_add(text, STYLE_PLAIN, ", without ");
        text_focus(text, focus, TOKEN_ROOM);
    }
}

/* Every set of this phase is a union of sets that phase 1 has found, so it divides no class. */
const Striding phase2_striding = {NULL, mark, sum_up, headline};
