/* What the kinds of fix share: the conflict, candidates, and their trial. */
#ifndef LANETRACE_FIX_SEARCH_H
#define LANETRACE_FIX_SEARCH_H

#include "core/fix/edits.h"
#include "core/lr/census.h"
#include "core/lr/tools/tools.h"

typedef struct {
    const Grammar *grammar;
    const Machine *lalr;
    const Machine *machine; /* the user's, with its unit rules */
    BuildOptions options;   /* that it was built with */
    StateId state;
    SymbolId token;
    const Decision *conflict; /* NULL for a silent change */
    bool has_shift;           /* among the actions in conflict */
    IntVector rules;          /* the reductions among them */
    int least_lookahead;      /* the tokens that decide the conflict, or 0 */
    Census lalr_census, census;
    Census cause_census;     /* of the conflict's cause alone */
    bool *was_reduced;       /* by rule */
    Interner tried;          /* hashes of edited texts */
    struct Sampler *sampler; /* as in FixTarget */
    Fixes *fixes;
} FixSearch;

typedef struct {
    FixKind kind;
    Edits edits;
    /* These are as in Fix. */
    Buffer title, effect, obstacle, concerns, groupings;
    bool uses_levels, changes_actions, drops_reading, is_harmful, is_usual;
    IntVector witness;
} Candidate;

/* As the tool counts them, copies included. */
static inline ConflictCounts conflict_counts(const Machine *machine) {
    return (ConflictCounts){machine->shift_reduce, machine->reduce_reduce};
}

/* An edited copy of the grammar, read and built. */
typedef struct {
    Source *source;
    Grammar *grammar;
    Machine *lalr; /* NULL if the copy is invalid or hopeless, or was tried before */
    Origins origins;
    Census census;
    Machine *machine; /* by the user's construction, if the rest works and that is not `lalr` */
    const IntVector *scripts; /* as in ActionMap */
    bool
        may_copy; /* set before it is judged: a conflict of another cause may come in more states */
    bool works;   /* the conflict is gone, none has come, and no rule has been put out of use */
    Arena arena;
} Trial;

FixSearch fix_search_open(const Machine *machine, const BuildOptions *options, FixTarget target);

/* Returns its fixes. */
Fixes *fix_search_close(FixSearch *search);

Candidate candidate_start(const FixSearch *search, FixKind kind);
void candidate_free(Candidate *candidate);

/* Adds a line to Fix.concerns, unless it is there already. */
void note_concern(Buffer *concerns, const char *format, ...) PRINTF_LIKE(2);

/* For a candidate that leaves the rules as they are. Others take the two steps of this. */
Trial trial_run(FixSearch *search, const Candidate *candidate);
Trial trial_build(FixSearch *search, const Candidate *candidate);

/* `rule_origins` has, for each rule of the copy, the one that it stands for. */
void trial_judge(const FixSearch *search, Trial *trial, const RuleId *rule_origins);
void trial_free(Trial *trial);

/* Whether the rivalry is one of the conflict's and no rarer, or is more common, in the copy. */
bool trial_is_spoilt_by(const FixSearch *search, const Trial *trial, Rivalry rivalry);

/* Adds a candidate that works to the fixes, with %expect brought up to date. */
void fix_offer(FixSearch *search, Candidate *candidate, const Trial *trial);

/* The same without a trial, for a change of construction. */
Fix *fix_add(FixSearch *search, const Candidate *candidate, int conflicts_removed);

void propose_constructions(FixSearch *search);
void propose_rewrites(FixSearch *search, bool may_change_language);
void propose_precedence(FixSearch *search);
void propose_second_token(FixSearch *search);

/* "`X: a b`", with a dot before symbol `dot` unless that is negative. */
void quote_rule(Buffer *out, const Grammar *grammar, RuleId id, int dot);

/* The items that shift the conflict's token are this state's kernel, with the dot moved back. */
static inline const State *shift_target(const FixSearch *search) {
    return &search->lalr->states[search->conflict->contenders[0].action.target];
}

#endif
