/* What can be known of a parser's stack without an input: which states can lie below which, and
 * where a goto ends up. */
#ifndef LANETRACE_EMIT_DIRECT_SURVEY_H
#define LANETRACE_EMIT_DIRECT_SURVEY_H

#include "core/emit/direct/rows.h"

/* Equal sets of states have one id. */
typedef int SetId;

typedef struct {
    const StateId *items; /* sorted */
    int count;
} StateList;

typedef struct {
    const Machine *machine;
    const Row *rows;
    IntVector *sources; /* by state: those with a transition to it */
    IntVector *owners;  /* by symbol: the states with a goto on it */
    Interner sets;
    IntVector lower; /* by set: the set one deeper in the stack, once that is known */
    bool *is_member; /* by state; all false between calls */
} Survey;

Survey survey_open(const Machine *machine, const Row *rows);
void survey_close(Survey *survey);

/* The states may come in any order, and more than once. */
SetId survey_set(Survey *survey, const StateId *states, int count);

/* Valid until the survey is closed. */
StateList survey_members(const Survey *survey, SetId set);

/* Every state that can lie `depth` below one of these, and perhaps others. */
SetId survey_below(Survey *survey, SetId set, int depth);

/* The rule, if the action reduces by one that has no code; else NULL. */
const Rule *survey_quiet_rule(const Survey *survey, int action);

/* Where a goto ends up after the quiet unit rules that follow it on this token, which may be
 * NO_SYMBOL. NO_STATE if there is no such goto. Adds the states that it passes to `passed`, unless
 * that is NULL. */
StateId survey_landing(const Survey *survey, StateId from, SymbolId symbol, SymbolId token,
                       IntVector *passed);

#endif
