/* What to tell the user about a machine's tables, whichever program built them. */
#ifndef LANETRACE_EXPLAIN_HAZARDS_H
#define LANETRACE_EXPLAIN_HAZARDS_H

#include "core/lr/machine.h"

/* Both warn in the category "other", at the rule. */
void warn_of_unreduced_rules(const Machine *machine, Diagnostics *diagnostics);
void warn_of_endless_reductions(const Machine *machine, Diagnostics *diagnostics);

/* Both warn in the category "hazards". The second goes by the look of the rule, for ltyacc; the
 * debugger runs the parser instead. */
void warn_of_right_recursion(const Grammar *grammar, Diagnostics *diagnostics);
void warn_of_endless_recovery(const Grammar *grammar, Diagnostics *diagnostics);

/* True only if that is shown, for every token that can come. */
bool reductions_always_end(const Machine *machine);

/* By rule, whether any state reduces it. The caller frees the result. */
bool *find_reduced_rules(const Machine *machine);

/* The conflicts of one kind, set against %expect or %expect-rr. */
typedef struct {
    int found;    /* in the machine, counting the copies of one LALR(1) conflict once */
    int in_lalr;  /* as the grammar's tool counts them */
    int expected; /* -1 if the grammar does not say; either directive makes the other default to 0
                   */
    bool is_met;  /* `expected` equals either count; if it is -1, nothing was found */
} ConflictTally;

typedef struct {
    ConflictTally shift_reduce, reduce_reduce;
    int shift_shift; /* Lemon's, which the machine itself does not have */
} Expectation;

/* The times that the rule meets a rival of this kind in a conflict: what its own %expect counts. */
int count_rivals(const Machine *machine, RuleId rule, ActionKind kind);

static inline int rule_expectation(const Rule *rule, ActionKind kind) {
    return kind == ACTION_SHIFT ? rule->expected_shift_reduce : rule->expected_reduce_reduce;
}

/* Adds an error for each %expect within a rule that neither the machine nor LALR(1) meets. Returns
 * whether there is none. */
bool check_rule_expectations(const Machine *machine, Diagnostics *diagnostics);

/* A %expect written for LALR(1) stays met although splitting copies or removes conflicts. */
Expectation expectation_check(const Machine *machine);

static inline bool expectation_is_met(Expectation expectation) {
    return expectation.shift_reduce.is_met && expectation.reduce_reduce.is_met &&
           !expectation.shift_shift;
}

#endif
