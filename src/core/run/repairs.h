/* The repairs that the debugger proposes. It runs no actions, so it can look back from an error,
 * and it sees the text, so it knows a misspelt keyword. */
#ifndef LANETRACE_RUN_REPAIRS_H
#define LANETRACE_RUN_REPAIRS_H

#include "core/derive/repair/repair.h"
#include "core/run/run.h"

enum { REPAIR_LOOK_BACK = 200 };

/* Whether the tables alone decide, so that edits can be tried on them. */
static inline bool can_repair(const Grammar *grammar) {
    return !grammar->is_glr && !grammar->extensions;
}

/* Appends the edits for the error at `at`. The stacks are those before the tokens from `first` on.
 */
bool repair_propose(Repairer *repairer, Breakdown breakdown, InputText text, TokenEdits *edits);

/* Whether the hunk puts a keyword in place of a word that is spelt nearly alike. */
bool hunk_mends_spelling(const Grammar *grammar, InputText text, Hunk hunk);

typedef struct {
    int at;                     /* the position of the error */
    int first_edit, edit_count; /* none if no repair is found */
} RepairedError;

typedef struct {
    TokenEdits edits;
    VECTOR(RepairedError) errors;
    bool is_whole; /* the edited tokens are accepted */
} Repairs;

/* Goes on after each error, up to the end or ERROR_LIMIT errors. */
Repairs repairs_find(const Machine *machine, const IntVector *tokens, InputText text);
void repairs_free(Repairs *repairs);

/* Appends the tokens as the edits leave them. */
void repair_apply(const TokenEdits *edits, const IntVector *tokens, IntVector *edited);

#endif
