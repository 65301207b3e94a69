/* The Conflicts view, and what its commands share. */
#ifndef LANETRACE_TUI_VIEWS_CONFLICTS_H
#define LANETRACE_TUI_VIEWS_CONFLICTS_H

#include "core/explain/findings.h"
#include "core/fix/fix.h"
#include "tui/session.h"

/* The finding on show, or NULL. */
const Finding *conflicts_view_finding(const Session *session);

typedef struct {
    Findings *findings;   /* NULL until first needed */
    Machine *own_machine; /* the findings' machine, unless it is the session's */
    Buffer problem;       /* why there can be no findings */
    Text hazards;         /* warnings about the tables */
    bool *is_removed;     /* by cause: the session's machine does not have it */
    int removed_count;
    bool was_started; /* the search for verdicts */
    int cause;
    const Finding *finding; /* of that cause; NULL for the cause as a whole */
    bool prints_list;
    Fixes *fixes; /* those last listed */
    int fix;      /* the one that awaits a yes */
} Conflicts;

/* With the findings listed, if they can be. */
Conflicts *conflicts_of(Session *session);

/* Reads a conflict's number, or takes the selected one for NULL, and selects it. */
bool conflicts_choose(Session *session, const char *word);
void conflicts_select(Session *session, int cause, const Finding *finding);
void conflicts_summarise(Session *session, Text *text);
void conflicts_start_explaining(Session *session);
void conflicts_search_longer(Session *session);

bool run_fix(Session *session, const Call *call);
extern const Command conflict_commands[];

#endif
