/* Tokens by state and reduction, laid out like the paper's lane tables. Both phases show one. */
#ifndef LANETRACE_RENDER_STEPS_LANE_GRID_H
#define LANETRACE_RENDER_STEPS_LANE_GRID_H

#include "render/steps/chapter.h"

typedef struct {
    CopyName name;
    bool is_lanehead;
    const Word *cells; /* one set for each reduction */
    VECTOR(CopyName) leads_to;
} GridRow;

typedef struct {
    const Machine *lalr;
    StateId conflict;
    VECTOR(GridRow) rows;
    int current; /* a row, or -1 */
} LaneGrid;

/* Fills in out->table and the line numbers that go with it. */
void lane_grid_render(const LaneGrid *grid, int width, StepText *out);

/* Adds a node for each row, in order, and their edges. */
void lane_grid_draw(const LaneGrid *grid, Scene *out);
void lane_grid_free(LaneGrid *grid);

/* The tokens that several actions of the state claim in LALR(1). The caller frees the set. */
Word *contested_tokens(const Machine *lalr, StateId state);

/* Tokens separated by spaces, those in `first` before the others and marked, in at most `width`
 * columns: "a b +7". */
void text_tokens_within(Text *text, const Grammar *grammar, const Word *tokens, const Word *first,
                        int width);

/* For sentences: "X: k t" and "X: k . t" in quotes. */
void text_quoted_rule(Text *text, const Grammar *grammar, RuleId rule);
void text_quoted_item(Text *text, const Grammar *grammar, ItemId item);

#endif
