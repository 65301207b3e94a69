/* What other parts of the debugger can ask of the Parse view. */
#ifndef LANETRACE_TUI_VIEWS_PARSE_H
#define LANETRACE_TUI_VIEWS_PARSE_H

#include "core/explain/losses/losses.h"
#include "core/run/trace/trace.h"
#include "tui/session.h"

struct UserInput;

/* Shows a conflict's example, stopped at the conflict. Readings count from 0. Keeps no pointer
 * into the explanation. Returns false after session_fail. */
bool parse_view_play(Session *session, const Explanation *explanation, int reading);

/* Runs a lost sentence, and stops at the step that loses it. */
bool parse_view_show_loss(Session *session, const LostSentence *sentence, bool is_of_bison);

/* Runs the tokens, and stops at their error. */
void parse_view_show_error(Session *session, const IntVector *tokens);

/* Takes over the trace, and shows its first divergence if it has one. */
void parse_view_replay(Session *session, Trace *trace);

/* Scans and runs a source file. Returns false after session_fail. */
bool parse_view_open_file(Session *session, const char *path);

/* The same for one of the user's inputs, so many steps after a token has come up. */
void parse_view_open_input(Session *session, const struct UserInput *input, int position,
                           int later);

/* Fills in the path and the line, if the cursor is in a source file. */
bool parse_view_edits(const Session *session, Request *request);

/* The run on show and its current step; NULL if there is none. */
const Run *parse_view_run(const Session *session, int *step);

#endif
