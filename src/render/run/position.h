/* Where a run stands before a step: its stack, its input and its state. */
#ifndef LANETRACE_RENDER_RUN_POSITION_H
#define LANETRACE_RENDER_RUN_POSITION_H

#include "core/run/run.h"
#include "render/text.h"

/* The text_ functions leave the line open. */

void text_terminal(Text *text, const Grammar *grammar, Terminal terminal);

/* A token of the input, as `token` if the oracles made it that; with its value, if recorded. */
void text_input_token(Text *text, const Run *run, int position, SymbolId token);
void text_cell(Text *text, const Run *run, int id);

/* A link, unless only a losing shift leads to the state. */
void text_run_state(Text *text, const Run *run, StateId state);

/* " at 3.14", or nothing if the token's place is unknown. */
void text_input_place(Text *text, const Run *run, int position);

/* As many of the tokens from `start` up to `end` as fit in `width` columns. */
void text_input_range(Text *text, const Run *run, int start, int end, bool is_passed, int width);

/* "0 expr 4 '+' 7", without its lower part if that does not fit. */
void text_stack(Text *text, const Run *run, int step, int width);

/* The stack and the remaining input, on two labelled lines. */
void render_position(Text *text, const Run *run, int step, int width);

/* From the top down, at most `limit` cells, each with its state and the rules it is in. */
void render_stack(Text *text, const Run *run, int step, int limit);

/* The state's kernel and the items that act, marked. Returns the first marked line, or 0. */
int render_acting_items(Text *text, const Run *run, int index);

#endif
