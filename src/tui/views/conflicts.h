/* The Conflicts view, and what its commands share. */
#ifndef LANETRACE_TUI_VIEWS_CONFLICTS_H
#define LANETRACE_TUI_VIEWS_CONFLICTS_H

#include "core/explain/listing.h"
#include "core/fix/fix.h"
#include "render/explain/report.h"
#include "tui/session.h"

/* The finding on show, or NULL. */
const Finding *conflicts_view_finding(const Session *session);

/* For a LINK_CAUSE or a LINK_LOSS. */
void conflicts_view_go_to(Session *session, Link link);

typedef struct {
    Listing listing;  /* empty until first needed */
    Buffer problem;   /* why there can be no findings */
    Text hazards;     /* warnings about the tables */
    bool *is_removed; /* by cause: the session's machine does not have it */
    int removed_count;
    bool was_started; /* the search for verdicts */
    Losses *losses;   /* NULL until their search is done */
    bool losses_were_started;
    Buffer waiting;    /* a command to run once it is */
    IntVector others;  /* the losses without a cause, whose rows come after the causes' */
    bool *is_accepted; /* by row, once the losses are known */
    int accepted_count;
    const Loss *loss; /* one of those, if it is selected in place of the cause */
    bool was_moved;   /* the user has chosen a row, so it stays when the losses come */
    int cause;
    const Finding *finding; /* of that cause; NULL for the cause as a whole */
    bool prints_list;
    Fixes *fixes; /* those last listed */
    int fix;      /* the one that awaits a yes */
} Conflicts;

/* With the findings listed, if they can be. */
Conflicts *conflicts_of(Session *session);

/* The findings must be listed. */
Report conflicts_report(const Session *session);

/* Reads a conflict's number, or takes the selected one for NULL, and selects it. */
bool conflicts_choose(Session *session, const char *word);
void conflicts_select(Session *session, int cause, const Finding *finding);
void conflicts_summarise(Session *session, Text *text);
void conflicts_start_explaining(Session *session);
void conflicts_search_longer(Session *session);

void conflicts_start_losses(Session *session);
void conflicts_select_loss(Session *session, const Loss *loss);

/* Whether the losses are known. If not, the command runs again when they are, or has failed. */
bool conflicts_have_losses(Session *session, const Call *call);

/* Selects the loss of the declaration on a line, which is read from `word`. */
bool conflicts_choose_line(Session *session, const char *word);

/* Reads the baseline beside the grammar, if there is one. The losses must be known. */
void conflicts_read_baseline(Session *session);

static inline bool conflicts_row_is_accepted(const Conflicts *conflicts, int row) {
    return conflicts->is_accepted && conflicts->is_accepted[row];
}

bool run_accept(Session *session, const Call *call);
bool run_losses(Session *session, const Call *call);
bool run_lost(Session *session, const Call *call);
bool run_fix(Session *session, const Call *call);
extern const Command conflict_commands[];

#endif
