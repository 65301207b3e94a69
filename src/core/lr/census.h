/* A census counts a machine's conflicts in terms that survive an edit of the grammar. Those are
 * rivalries: pairs of actions on one token, with rules and tokens numbered as before the edit. */
#ifndef LANETRACE_LR_CENSUS_H
#define LANETRACE_LR_CENSUS_H

#include "core/lr/machine.h"

/* From the edited grammar to the original; NO_SYMBOL for a symbol that is new. */
typedef struct {
    const RuleId *rules;
    const SymbolId *symbols; /* NULL if they keep their numbers */
} Origins;

typedef struct {
    SymbolId token;
    RuleId first; /* NO_RULE for the shift */
    RuleId second;
} Rivalry;

typedef struct {
    int conflicts;        /* the LALR(1) states that have it unsettled, themselves or in a copy */
    ActionKind preferred; /* by precedence; ACTION_NONE if precedence never settles it */
    bool at_run_time;     /* subtokens settle it, now one way and now another */
} RivalryCount;

/* A zeroed Census is empty. */
typedef struct {
    Interner rivalries;
    VECTOR(RivalryCount) counts;
    int conflicts; /* pairs of an LALR(1) state and a token */
    Interner seen;
} Census;

/* `origins` is NULL for a machine of the original grammar. */
Census census_take(const Machine *machine, const Origins *origins);

/* For a decision of that LALR(1) state, or of a copy of it. */
void census_add(Census *census, StateId core, const Decision *decision, const Origins *origins);
void census_free(Census *census);

/* Zero for a rivalry that does not occur. */
RivalryCount census_count(const Census *census, Rivalry rivalry);

static inline Rivalry census_rivalry(const Census *census, int index) {
    return *(const Rivalry *)census->rivalries.keys.items[index].bytes;
}

/* Whether `after` has a conflict that `before` lacks, or has one in more states. */
bool census_adds_conflicts(const Census *before, const Census *after);

/* Whether each pair of the conflict's actions is also in conflict in the census. */
bool census_has_conflict(const Census *census, const Decision *decision, const Origins *origins);

static inline bool contender_is_unsettled(const Decision *decision, int index) {
    const Fate fate = decision->contenders[index].fate;
    return decision->is_conflict && (fate == FATE_WON || fate == FATE_LOST_BY_DEFAULT);
}

/* Of two contenders, `first` before `second`. */
Rivalry rivalry_of(const Decision *decision, int first, int second, const Origins *origins);

#endif
