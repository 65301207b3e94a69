/* What the files of the Parse view share. */
#ifndef LANETRACE_TUI_VIEWS_PARSE_DATA_H
#define LANETRACE_TUI_VIEWS_PARSE_DATA_H

#include "core/explain/losses/rejection.h"
#include "core/run/stops.h"
#include "core/run/trace/replay.h"
#include "tui/views/parse/parse.h"
#include "tui/watch.h"

typedef enum { TYPED_TOKENS, TYPED_TEXT, TYPED_FILE } TypedKind;

enum { PANE_STEPS, PANE_SOURCE, PANE_NOW, PANE_STATE, PANE_STACK, PANE_TREE };

/* At most one of `typed`, `trace` and `readings` is set. It is run again after every rebuild. */
typedef struct {
    Source *typed;
    TypedKind kind;
    struct stat seen; /* the file at the last look */
    Trace *trace;
    VECTOR(Tree) readings;
    Replay replay;
    int choice; /* which parse of the trace, or which reading */

    Run *run;       /* NULL if nothing is loaded, or if the typed tokens no longer exist */
    Buffer problem; /* which of them does not */
    int step;
    Diagnostics hints; /* this and the next are worked out with the rejection */
    LalrOutcome lalr;
    Rejection rejection; /* of the run; REJECTION_NONE until it is worked out */
    enum { THEN_NOTHING, THEN_GO, THEN_EXPLAIN } then; /* what to do once it is */
    Breakpoints breakpoints;
} ParseData;

static inline ParseData *parse_data(const Session *session) {
    return session_data(session, VIEW_PARSE);
}

/* Goes as far toward the step as the run, if there is one, does. */
void parse_go_to(Session *session, int step);

/* Takes over the source. After a failure, what was on show stays. */
bool parse_load_typed(Session *session, Source *source, TypedKind kind);

/* So many steps after a token came up. That outlasts an edit, with which reductions come and go. */
typedef struct {
    int position, later;
    bool is_at_error; /* then it goes to the first error that is left */
} ParsePlace;

/* Typed tokens to run, or one parse of a trace. All is borrowed from the view, unless `is_new`. */
typedef struct {
    Source *typed;
    TypedKind kind;
    bool is_new; /* they replace what is on show, if they are all tokens */
    const Trace *trace;
    const Replay *replay; /* NULL if it has to be opened on the session's machine */
    int choice;
    bool is_again; /* after a rebuild, at `place` */
    ParsePlace place;
    const Machine *machine; /* NULL for the session's */
} RunOrder;

/* Returns false if it has failed already. */
bool parse_start_running(Session *session, RunOrder order);
void parse_stop_running(Session *session);

/* Takes over the run. */
void parse_show_run(Session *session, Run *run, const RunOrder *order);

/* A trace, with one of its parses followed on the session's machine. */
typedef struct {
    Trace *trace;
    Replay replay;
    int choice;
    Run *run;
} Followed;

/* Takes over all of it. */
void parse_show_followed(Session *session, const Followed *followed);

/* Starts a job. What is on show stays until that has succeeded. */
bool parse_load_trace(Session *session, const char *path);

/* How many parses or readings there are to choose from. */
int parse_choice_count(const ParseData *data);
bool parse_choose(Session *session, int choice);

/* The run's input as it would be typed. */
void parse_spell_input(const ParseData *data, Buffer *out);

/* Forgets the last run's rejection, and starts a job for that of the present one. */
void parse_study_rejection(Session *session);
void parse_forget_rejection(Session *session);

/* What there is to say of the rejection at the present step, and in the title. */
void parse_note_rejection(const ParseData *data, Text *text, Text *title);
bool parse_run_rejection(Session *session, const Call *call);

void parse_rebuilt(Session *session, const Machine *old);
void parse_release(Session *session);
bool parse_watch(Session *session);

/* The Source pane, and the commands that go between it, the steps and the scanner. */
void parse_fill_source(const Session *session, Pane *pane, bool is_printed);
void parse_select_row(Session *session, int row);
void parse_open_source(Session *session, int entry);
bool parse_run_at(Session *session, const Call *call);
bool parse_run_scanner(Session *session, const Call *call);

bool parse_run_break(Session *session, const Call *call);
bool parse_run_delete(Session *session, const Call *call);
void parse_carry_breakpoints(Session *session, const Machine *old);
void text_breakpoint(Text *text, const Machine *machine, Breakpoint breakpoint);

extern const Command parse_commands[];

#endif
