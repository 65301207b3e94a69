#include "render/compare/comparison.h"
#include "render/names.h"

void render_comparison_head(Text *text) {
    text_add(text, STYLE_DIM, "%-11s%8s%7s%7s%13s%11s  %s", "algorithm", "states", "s/r", "r/r",
             "table bytes", "time", "acts as LR(1)");
    text_rigid(text);
}

static void add_conflicts(Text *text, int count) {
    text_add(text, count ? STYLE_BAD : STYLE_PLAIN, " %6d", count);
}

void render_measurement(Text *text, const Measurement *row, const char *pending) {
    text_add(text, STYLE_PLAIN, "%-11s", algorithm_name(row->algorithm));
    text_rigid(text);
    if (!row->is_done) {
        text_add(text, STYLE_DIM, "  %s", pending);
    } else if (row->problem) {
        text_add(text, STYLE_WARNING, "  over the limit");
    } else {
        text_add(text, STYLE_PLAIN, "%8d", row->states);
        add_conflicts(text, row->shift_reduce);
        add_conflicts(text, row->reduce_reduce);
        text_add(text, STYLE_PLAIN, " %12zu %7.1f ms  ", row->table_bytes, row->seconds * 1000);
        if (!row->is_judged)
            text_add(text, STYLE_DIM, "unknown");
        else if (!row->acts_as_canonical)
            text_add(text, STYLE_BAD, "no");
        else if (row->has_own_conflict)
            text_add(text, STYLE_WARNING, "only by default");
        else if (row->shift_reduce + row->reduce_reduce > 0)
            text_add(text, STYLE_PLAIN, "same conflicts");
        else
            text_add(text, STYLE_GOOD, "yes");
    }
}

static void add_deed(Text *text, const Grammar *grammar, Action action) {
    if (action.kind != ACTION_REDUCE) {
        text_add(text, STYLE_PLAIN, action.kind == ACTION_SHIFT ? "shifts" : "finds an error");
        return;
    }
    text_add(text, STYLE_PLAIN, "reduces \"");
    text_rule(text, grammar, action.target);
    text_add(text, STYLE_PLAIN, "\"");
}

static void add_disagreement(Text *text, const Grammar *grammar, const Disagreement *first) {
    text_add(text, STYLE_PLAIN, "in LALR(1) state ");
    text_link(text, STYLE_STATE, (Link){LINK_LALR_STATE, first->state}, "%d", first->state);
    text_add(text, STYLE_PLAIN, " on ");
    text_symbol(text, grammar, first->token);
    if (action_alike(first->taken, first->wanted)) {
        text_add(text, STYLE_PLAIN,
                 ", the parser decides at run time where canonical LR(1) need not.\n");
        return;
    }
    text_add(text, STYLE_PLAIN, ", the parser sometimes ");
    add_deed(text, grammar, first->taken);
    text_add(text, STYLE_PLAIN, " where canonical LR(1) ");
    add_deed(text, grammar, first->wanted);
    text_add(text, STYLE_PLAIN, ".\n");
}

static void add_own_conflict(Text *text, const Grammar *grammar, const Disagreement *conflict) {
    text_add(text, STYLE_PLAIN, "state ");
    text_link(text, STYLE_STATE, (Link){LINK_LALR_STATE, conflict->state}, "%d", conflict->state);
    text_add(text, STYLE_PLAIN, " has a conflict on ");
    text_symbol(text, grammar, conflict->token);
    text_add(text, STYLE_PLAIN, " that LR(1) does not have. By default the parser ");
    add_deed(text, grammar, conflict->taken);
    text_add(text, STYLE_PLAIN, ", which happens to do no harm.\n");
}

static bool disagrees(const Measurement *row) {
    return row->is_done && row->is_judged && (!row->acts_as_canonical || row->has_own_conflict);
}

static bool disagree_alike(const Measurement *a, const Measurement *b) {
    const Disagreement *x = &a->disagreement, *y = &b->disagreement;
    return disagrees(a) && disagrees(b) && a->has_own_conflict == b->has_own_conflict &&
           x->state == y->state && x->token == y->token && action_alike(x->taken, y->taken) &&
           action_alike(x->wanted, y->wanted);
}

void render_measurement_note(Text *text, const Comparison *comparison, int index) {
    const Measurement *row = &comparison->rows[index];
    if (row->is_done && row->problem)
        text_add(text, STYLE_PLAIN, "Over the limit: %s.\n", row->problem);
    if (!disagrees(row))
        return;
    for (int other = 0, named = 0; other < ALGORITHM_COUNT; other++)
        if (disagree_alike(row, &comparison->rows[other]))
            text_add(text, STYLE_HEADING, "%s%s", named++ ? ", " : "",
                     algorithm_name(comparison->rows[other].algorithm));
    text_add(text, STYLE_PLAIN, "%s: ",
             comparison->options.lookahead > 1 && !row->has_own_conflict
                 ? ", before more lookahead is applied"
                 : "");
    (row->has_own_conflict ? add_own_conflict : add_disagreement)(text, comparison->grammar,
                                                                  &row->disagreement);
}

void render_comparison_notes(Text *text, const Comparison *comparison) {
    for (int row = 0; row < ALGORITHM_COUNT; row++) {
        const Measurement *rows = comparison->rows;
        bool is_new = rows[row].is_done && (rows[row].problem || disagrees(&rows[row]));
        for (int earlier = 0; earlier < row; earlier++)
            is_new &= !disagree_alike(&rows[row], &rows[earlier]);
        if (is_new) {
            text_newline(text);
            render_measurement_note(text, comparison, row);
        }
    }
}

static void render_undecided_class(Text *text, const GrammarClass *found) {
    if (found->is_unbounded)
        text_add(text, STYLE_PLAIN, "no fixed lookahead settles every conflict");
    else
        text_add(text, STYLE_PLAIN, "up to %d tokens did not settle every conflict",
                 found->lookahead);
    text_add(text, STYLE_PLAIN, ", %s.\n",
             found->is_unambiguous ? "yet none of them is an ambiguity"
                                   : "and no ambiguity was found");
}

void render_grammar_class(Text *text, const GrammarClass *found) {
    static const char *const meanings[] = {
        [CLASS_LR0] = "no state needs the next token to choose its action",
        [CLASS_SLR] = "some states need the next token, and FOLLOW sets tell what to do on it",
        [CLASS_LALR] =
            "it needs exact lookaheads, as Bison computes them, and not just FOLLOW sets",
        [CLASS_LR1] = "it needs more states than Bison's default, LALR(1)",
        [CLASS_AMBIGUOUS] = "some input can be read in two ways, which lanetrace check shows",
        [CLASS_TOO_LARGE] = "no LR(1) machine fits within the state limit"};
    bool is_lr = found->kind <= CLASS_LRK;
    Buffer name = {0};
    grammar_class_name(found, &name);
    text_add(text, STYLE_PLAIN,
             is_lr || found->kind == CLASS_AMBIGUOUS ? "The grammar is "
                                                     : "Which parser the grammar needs is ");
    text_add(text, is_lr ? STYLE_GOOD : STYLE_WARNING, "%s", buffer_text(&name));
    text_add(text, STYLE_PLAIN,
             is_lr && found->needs_precedence ? ", with its precedence declarations: " : ": ");
    if (found->kind == CLASS_LRK)
        text_add(text, STYLE_PLAIN, "--lookahead %d settles every conflict.\n", found->lookahead);
    else if (found->kind == CLASS_UNDECIDED)
        render_undecided_class(text, found);
    else
        text_add(text, STYLE_PLAIN, "%s.\n", meanings[found->kind]);
    buffer_free(&name);
}
