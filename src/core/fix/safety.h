/* Whether a fix may be applied unasked. It may only if that is proved; whatever is in doubt becomes
 * one of its concerns. */
#ifndef LANETRACE_FIX_SAFETY_H
#define LANETRACE_FIX_SAFETY_H

#include "core/diff/correspondence.h"
#include "core/fix/fix.h"

/* Whether precedence can settle that conflict of the request's cause without a choice by the user.
 */
bool precedence_is_routine(const FixRequest *request, StateId state, SymbolId token);

/* Whether it is of a kind that leaves the user nothing to choose. */
bool fix_is_routine(const Fix *fix, const FixRequest *request);

/* Whether it is routine, and the search for it has found nothing against it. */
bool fix_may_be_safe(const Fix *fix, const FixRequest *request);

/* Sets fix->is_safe if nothing speaks against it that can be seen without running the parsers. */
void fix_review(Fix *fix, const FixRequest *request, const Grammar *edited, Arena *arena);

/* Takes that back unless the new parser is proved to simulate the old one. */
void fix_prove_safe(Fix *fix, const Machine *const machines[VERSION_COUNT], const Budget *budget,
                    Arena *arena);

#endif
