/* Tokens by state and reduction, laid out like the paper's lane tables. Both phases show one. */
#ifndef LANETRACE_RENDER_STEPS_LANES_LANE_GRID_H
#define LANETRACE_RENDER_STEPS_LANES_LANE_GRID_H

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

/* Fills in out->table with every row and token, and the line numbers that go with it. */
void lane_grid_render(const LaneGrid *grid, const Focus *focus, int width, StepText *out);

typedef struct {
    int name_width;
    int cell_width; /* the same for all, so that the table holds still while it fills in */
    bool legend;    /* the rules are too long to head their columns */
} GridLayout;

/* For names and cells that together have `width` columns. */
GridLayout grid_layout(const LaneGrid *grid, int name_width, int longest_cell, int width);
void grid_start_column(Text *text, GridLayout layout, int column);
void grid_add_headings(const LaneGrid *grid, GridLayout layout, StepText *out);
void grid_add_key(const LaneGrid *grid, StepText *out);

/* Adds a node for each row, in order, and their edges. */
void lane_grid_draw(const LaneGrid *grid, Scene *out);
void lane_grid_free(LaneGrid *grid);

/* The tokens that several actions of the state claim in LALR(1). The caller frees the set. */
Word *contested_tokens(const Machine *lalr, StateId state);

/* The tokens in focus, or without a focus those. The caller frees the set. */
Word *leading_tokens(const Machine *lalr, StateId state, const Focus *focus);

/* Tokens separated by spaces, those in `first` before the others and marked, in at most `width`
 * columns: "a b +7". */
void text_tokens_within(Text *text, const Grammar *grammar, const Word *tokens, const Word *first,
                        int width);

/* For sentences: "X: k t" and "X: k . t" in quotes. */
void text_quoted_rule(Text *text, const Grammar *grammar, RuleId rule);
void text_quoted_item(Text *text, const Grammar *grammar, ItemId item);

#endif
