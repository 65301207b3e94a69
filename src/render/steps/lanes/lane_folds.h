/* A lane table as it concerns the tokens in focus, with the rows that say the same folded. */
#ifndef LANETRACE_RENDER_STEPS_LANES_LANE_FOLDS_H
#define LANETRACE_RENDER_STEPS_LANES_LANE_FOLDS_H

#include "render/steps/lanes/lane_grid.h"

typedef struct {
    FoldKey key;
    IntVector rows; /* of the grid, in order */
} Fold;

typedef VECTOR(Fold) Folds;

/* Rows say the same if they have the token for the same reductions, and are of one kind: the state
 * at the lanes' end, laneheads, copies or others. Every row is in one fold, and the end's come
 * first. */
Folds lane_grid_fold(const LaneGrid *grid, SymbolId token);
void folds_free(Folds *folds);

/* As lane_grid_render, to which it leaves an unfolded table. Continues out->table_title. */
void lane_folds_render(const LaneGrid *grid, const Focus *focus, int width, StepText *out);

/* As lane_grid_draw, and tells each node its fold. */
void lane_folds_draw(const LaneGrid *grid, const Focus *focus, Scene *out);

#endif
