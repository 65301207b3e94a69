/* The proof that two parsers are the same. */
#ifndef LANETRACE_DIFF_LOCKSTEP_H
#define LANETRACE_DIFF_LOCKSTEP_H

#include "core/base/budget.h"
#include "core/diff/correspondence.h"
#include "core/lr/machine.h"

/* An action of one version where the other, after the same symbols, does something else. */
typedef struct {
    Version version;
    StateId state;
    SymbolId token;
    Action action;  /* a shift or a reduction */
    SymbolId given; /* the token of the input, which falls back to `token` or is that */
} Mismatch;

typedef VECTOR(Mismatch) Mismatches;

/* Returns true only if the two accept the same sentences, each by corresponding rules. Otherwise
 * `mismatches` gets places that may show a difference. Both machines have their unit rules. */
bool machines_in_lockstep(const Machine *const machines[VERSION_COUNT],
                          const Correspondence *correspondence, const Budget *budget,
                          Mismatches *mismatches);

#endif
