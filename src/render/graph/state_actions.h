/* What a state does, as lines of its node. */
#ifndef LANETRACE_RENDER_GRAPH_STATE_ACTIONS_H
#define LANETRACE_RENDER_GRAPH_STATE_ACTIONS_H

#include "core/lr/machine.h"
#include "render/graph/picture.h"
#include "render/graph/scope.h"

/* "shift", "reduce X: k t" or "error"; a long rule keeps its end. Leaves the line open. */
void picture_text_deed(Picture *picture, Text *text, const Grammar *grammar, Action action);

/* Adds each reduction with the tokens on which it is taken, and those that %nonassoc forbids. The
 * shifts are edges. Tokens in `first` come before the others. */
void node_add_reductions(Picture *picture, PictureNode *node, const Machine *machine, StateId id,
                         const Word *first, const Scope *scope);

#endif
