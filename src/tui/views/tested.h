/* The user's inputs in the debugger: what they use of the grammar, and the way to one of them. */
#ifndef LANETRACE_TUI_VIEWS_TESTED_H
#define LANETRACE_TUI_VIEWS_TESTED_H

#include "core/suite/coverage.h"
#include "tui/session.h"

typedef struct Tested {
    Buffer path; /* as given to the command; else the settings name the inputs */
    UserInputs inputs;
    Coverage coverage;   /* zeroed until the inputs have been run */
    int *rules_of_lines; /* by line of the grammar: its least used rule, or 0 */
    bool was_started, shows_page;
} Tested;

/* NULL if there is none yet. It starts the work if there are inputs to run. */
const Tested *tested_of(Session *session);

/* The machine is another. */
void tested_forget(Session *session);
void tested_free(Session *session);

/* Shows the shortest input in the Parse view. The usage must have one. */
void tested_open(Session *session, const Usage *usage);
bool run_test(Session *session, const Call *call);

#endif
