/* The conflicts that an edit takes away and brings. They are compared by their census, so
 * it does not matter in how many states one occurs. */
#ifndef LANETRACE_DIFF_CONFLICTS_H
#define LANETRACE_DIFF_CONFLICTS_H

#include "core/lr/machine.h"

typedef struct {
    const char *name; /* "on ELSE, shift or reduce s: IF s" */
    StateId state;    /* the first that has it */
} NamedConflict;

typedef VECTOR(NamedConflict) NamedConflicts;

typedef struct {
    NamedConflicts went, appeared;
    Arena arena;
} ConflictChanges;

/* Replaces the text of `name`. */
void name_conflict(Buffer *name, const Grammar *grammar, const Decision *decision);

ConflictChanges conflict_changes_find(const Machine *old, const Machine *edited);
void conflict_changes_free(ConflictChanges *changes);

#endif
