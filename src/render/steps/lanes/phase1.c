#include "core/lr/lanes/table.h"
#include "render/names.h"
#include "render/steps/lanes/lane_folds.h"
#include "render/steps/lanes/phase1_record.h"
#include "render/steps/lanes/phases.h"
#include "render/why.h"

enum { SENTENCE_TOKENS = 5 };

/* The tokens in focus come first, or a long set would hide them. */
static void say_tokens(Text *text, const Grammar *grammar, const Word *tokens, const Focus *focus) {
    enum { ROOM = 40 };
    if (focus->token == NO_SYMBOL || bitset_count(tokens, grammar->set_words) <= SENTENCE_TOKENS) {
        text_token_set(text, grammar, tokens, SENTENCE_TOKENS);
        return;
    }
    text_add(text, STYLE_PLAIN, "{");
    text_tokens_within(text, grammar, tokens, focus_tokens(focus), ROOM);
    text_add(text, STYLE_PLAIN, "}");
}

static void say_originator(Text *text, const Machine *lalr, const TraceEvent *event,
                           const Focus *focus) {
    const Grammar *grammar = lalr->grammar;
    const bool generates = !bitset_empty(event->generated, grammar->set_words);
    text_add(text, STYLE_PLAIN, "In state ");
    text_copy_name(text, lalr, (CopyName){event->state, 0});
    text_add(text, STYLE_PLAIN, ", ");
    text_quoted_item(text, grammar, event->item);
    text_add(text, STYLE_PLAIN, generates ? " lets " : " has nothing after ");
    if (generates)
        say_tokens(text, grammar, event->generated, focus);
    text_add(text, STYLE_PLAIN, "%s", generates ? " follow " : "");
    text_symbol_in_words(text, grammar, grammar->items[event->item].next);
    if (!event->passes_on) {
        text_add(text, STYLE_PLAIN, ". This lane ends here.");
        return;
    }
    text_add(text, STYLE_PLAIN, generates ? ". The rest of the rule can be empty, so" : ", so");
    text_add(text, STYLE_PLAIN, " what follows ");
    text_symbol_in_words(text, grammar, item_rule(grammar, event->item)->lhs);
    text_add(text, STYLE_PLAIN,
             event->known ? " counts too, but that is traced already."
                          : " counts too, and the lane goes on.");
}

static void say_event(Text *text, const Machine *lalr, const TraceEvent *event,
                      const Focus *focus) {
    const Grammar *grammar = lalr->grammar;
    switch (event->kind) {
    case LANE_START:
        text_add(text, STYLE_PLAIN, "To find the context of ");
        text_quoted_rule(text, grammar, grammar->items[event->item].rule);
        text_add(text, STYLE_PLAIN,
                 ", the tokens that can follow it, we walk back along its lanes, the paths of "
                 "states that lead to ");
        text_copy_name(text, lalr, (CopyName){event->state, 0});
        text_add(text, STYLE_PLAIN, ".");
        break;
    case LANE_PREDECESSOR:
        text_add(text, STYLE_PLAIN, "Going back over ");
        text_symbol_in_words(text, grammar, grammar->items[event->item].next);
        text_add(text, STYLE_PLAIN, ", the lane reaches ");
        text_quoted_item(text, grammar, event->item);
        text_add(text, STYLE_PLAIN, " in state ");
        text_copy_name(text, lalr, (CopyName){event->state, 0});
        text_add(text, STYLE_PLAIN, event->known ? ", which is traced already." : ".");
        break;
    case LANE_ORIGINATOR:
        say_originator(text, lalr, event, focus);
        break;
    }
}

static void say_outcome(Text *text, const Phase1 *phase, const Focus *focus) {
    const State *state = &phase->lalr->states[phase->state];
    text_add(text, STYLE_PLAIN, "Phase 1 is done. ");
    if (!state->decision_count) {
        text_add(text, STYLE_PLAIN,
                 "No token has two actions, so the next token "
                 "decides and nothing needs splitting.");
        return;
    }
    Word *contested = contested_tokens(phase->lalr, phase->state);
    text_add(text, STYLE_PLAIN,
             "LALR(1) pools the tokens of all lanes, and so has more than one action on ");
    say_tokens(text, phase->lalr->grammar, contested, focus);
    text_add(text, STYLE_PLAIN,
             state_has_conflict(state) ? ". That is a conflict."
                                       : ". Precedence chooses among them.");
    free(contested);
}

static void list_tokens(Text *text, const Grammar *grammar, const Word *tokens,
                        const Focus *focus) {
    enum { ROOM = 140 };
    if (focus->token == NO_SYMBOL || focus->is_unfolded) {
        text_token_set(text, grammar, tokens, 0);
        return;
    }
    text_add(text, STYLE_PLAIN, "{");
    text_tokens_within(text, grammar, tokens, focus_tokens(focus), ROOM);
    text_add(text, STYLE_PLAIN, "}");
}

static void list_contexts(Text *text, const Phase1 *phase, const Focus *focus) {
    const Grammar *grammar = phase->lalr->grammar;
    const State *state = &phase->lalr->states[phase->state];
    for (int i = 0; i < state->reduction_count; i++) {
        text_item(text, grammar, rule_last_item(grammar, state->reductions[i].rule));
        text_add(text, STYLE_PLAIN, "\n    ");
        list_tokens(text, grammar, state->reductions[i].context, focus);
        text_newline(text);
    }
}

static void show_detail(StepText *out, const Phase1 *phase, int step, const Focus *focus) {
    if (step == phase->trace.count) {
        text_add(&out->detail_title, STYLE_HEADING, "Tokens that can follow each rule in state ");
        text_copy_name(&out->detail_title, phase->lalr, (CopyName){phase->state, 0});
        list_contexts(&out->detail, phase, focus);
        return;
    }
    const TraceEvent *event = &phase->trace.items[step];
    text_add(&out->detail_title, STYLE_HEADING, "This lane");
    render_lane(&out->detail, phase->lalr, &phase->trace, step);
    if (event->generated && !bitset_empty(event->generated, phase->lalr->grammar->set_words)) {
        text_add(&out->detail, STYLE_PLAIN, "\n  brings ");
        list_tokens(&out->detail, phase->lalr->grammar, event->generated, focus);
        text_newline(&out->detail);
    }
}

/* The grid borrows from `table`. */
static LaneGrid grid_at(const Phase1 *phase, int step, LaneTable *table) {
    const bool done = step == phase->trace.count;
    *table = lane_table_fill(phase->lalr, &phase->trace, done ? step : step + 1);
    LaneGrid grid = {.lalr = phase->lalr,
                     .conflict = phase->state,
                     .current = done ? 0 : table->row_of_state[phase->trace.items[step].state]};
    for (int i = 0; i < table->rows.count; i++) {
        const LaneRow *row = &table->rows.items[i];
        GridRow shown = {.name = {row->state, 0},
                         .is_lanehead = done && !row->passed_through,
                         .cells = row->generated};
        for (int e = 0; e < row->leads_to.count; e++)
            VECTOR_PUSH(&shown.leads_to, (CopyName){row->leads_to.items[e], 0});
        VECTOR_PUSH(&grid.rows, shown);
    }
    return grid;
}

static void describe(const void *events, int step, const Focus *focus, int width, StepText *out) {
    const Phase1 *phase = events;
    if (step < phase->trace.count)
        say_event(&out->sentence, phase->lalr, &phase->trace.items[step], focus);
    else
        say_outcome(&out->sentence, phase, focus);
    text_newline(&out->sentence);
    text_add(&out->table_title, STYLE_HEADING, "Lane table of state ");
    text_copy_name(&out->table_title, phase->lalr, (CopyName){phase->state, 0});
    LaneTable table;
    LaneGrid grid = grid_at(phase, step, &table);
    lane_folds_render(&grid, focus, width, out);
    lane_grid_free(&grid);
    lane_table_free(&table);
    show_detail(out, phase, step, focus);
}

static void draw(const void *events, int step, const Focus *focus, Scene *out) {
    const Phase1 *phase = events;
    LaneTable table;
    LaneGrid grid = grid_at(phase, step, &table);
    lane_folds_draw(&grid, focus, out);
    /* The table leaves out loops, which a picture should have. */
    for (int i = 0; i < table.rows.count; i++) {
        const LaneRow *row = &table.rows.items[i];
        const SymbolId symbol = phase->lalr->states[row->state].symbol;
        if (row->passed_through && machine_successor(phase->lalr, row->state, symbol) == row->state)
            VECTOR_PUSH(&out->edges, (SceneEdge){i, i});
    }
    lane_grid_free(&grid);
    lane_table_free(&table);
}

static void release(void *events) {
    Phase1 *phase = events;
    VECTOR_FREE(&phase->trace);
    free(phase);
}

Chapter phase1_chapter(const Machine *lalr, StateId state) {
    Phase1 *phase = NEW(Phase1, 1);
    *phase = (Phase1){lalr, state, lane_trace_reductions(lalr, state)};
    return (Chapter){"Phase 1", phase->trace.count + 1, phase, describe, draw, NULL,
                     release,   &phase1_striding};
}
