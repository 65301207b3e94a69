/* What is new for the token in focus in phase 1: the lanes of a reduction that has it begin, a rule
 * not seen before generates it, or the first lane ends without it. */
#include "render/names.h"
#include "render/steps/lanes/phase1_record.h"

/* These keep the phase within 14 strides. What they leave out is counted in the sums. */
enum { MOST_REDUCTIONS = 4, FEW_REDUCTIONS = 2, MOST_GENERATORS = 3, TOKEN_ROOM = 24 };

static bool generates(const TraceEvent *event, SymbolId token) {
    return event->generated && bitset_has(event->generated, token);
}

static void divide(const void *events, TokenClasses *classes) {
    const Phase1 *phase = events;
    for (int i = 0; i < phase->trace.count; i++)
        if (phase->trace.items[i].generated)
            token_classes_divide(classes, phase->trace.items[i].generated);
}

/* `start` is the first event of a reduction's lanes. */
static void mark_lanes(const Phase1 *phase, int start, SymbolId token, int most_generators,
                       IntVector *stops) {
    const TraceEvent *events = phase->trace.items;
    Interner generators = {0};
    bool has_ended_without = false;
    VECTOR_PUSH(stops, start);
    for (int i = start; i < phase->trace.count && events[i].action == events[start].action; i++) {
        bool is_new = false;
        if (generates(&events[i], token) && generators.keys.count < most_generators)
            interner_add(&generators, &events[i].item, sizeof events[i].item, &is_new);
        if (!generates(&events[i], token) && !events[i].passes_on && !has_ended_without)
            is_new = has_ended_without = true;
        if (is_new)
            VECTOR_PUSH(stops, i);
    }
    interner_free(&generators);
}

static void mark(const void *events, const Focus *focus, IntVector *stops) {
    const Phase1 *phase = events;
    const Reduction *reductions = phase->lalr->states[phase->state].reductions;
    IntVector starts = {0};
    for (int i = 0; i < phase->trace.count && starts.count < MOST_REDUCTIONS; i++)
        if (phase->trace.items[i].kind == LANE_START &&
            bitset_has(reductions[phase->trace.items[i].action].context, focus->token))
            VECTOR_PUSH(&starts, i);
    for (int i = 0; i < starts.count; i++)
        mark_lanes(phase, starts.items[i], focus->token,
                   starts.count <= FEW_REDUCTIONS ? MOST_GENERATORS : 1, stops);
    VECTOR_FREE(&starts);
}

static void sum_up(const void *events, int from, int to, const Focus *focus, Text *text) {
    const Phase1 *phase = events;
    bool *is_reached = NEW(bool, phase->lalr->total_count);
    int reached = 0, generating = 0;
    for (int i = 0; i < to; i++) {
        const TraceEvent *event = &phase->trace.items[i];
        reached += i >= from && !is_reached[event->state];
        generating += i >= from && generates(event, focus->token);
        is_reached[event->state] = true;
    }
    free(is_reached);
    text_add(text, STYLE_DIM, ": %d new state%s, ", reached, plural(reached));
    if (generating)
        text_add(text, STYLE_DIM, "%d item%s that bring%s ", generating, plural(generating),
                 generating == 1 ? "s" : "");
    else
        text_add(text, STYLE_DIM, "no item that brings ");
    text_symbol_in_words(text, phase->lalr->grammar, focus->token);
}

static void headline(const void *events, int step, const Focus *focus, Text *text) {
    const Phase1 *phase = events;
    const Grammar *grammar = phase->lalr->grammar;
    if (step == phase->trace.count) {
        text_add(text, STYLE_PLAIN, "The walk back is done: the lane table is complete");
        return;
    }
    const TraceEvent *event = &phase->trace.items[step];
    if (event->kind == LANE_START) {
        text_add(text, STYLE_PLAIN, "Walk back to find what follows ");
    } else {
        text_add(text, STYLE_PLAIN, "%s ",
                 generates(event, focus->token) ? "One rule's lane finds"
                                                : "One rule's lane lacks");
        text_focus(text, focus, TOKEN_ROOM);
        text_add(text, STYLE_PLAIN, " at ");
        text_copy_name(text, phase->lalr, (CopyName){event->state, 0});
        text_add(text, STYLE_PLAIN, ", in ");
    }
    text_item(text, grammar, event->item);
}

const Striding phase1_striding = {divide, mark, sum_up, headline};
