/* What is wrong with the error rules. Each fault has been seen in a run of its input. */
#ifndef LANETRACE_RECOVERY_FAULTS_H
#define LANETRACE_RECOVERY_FAULTS_H

#include "core/lr/machine.h"

typedef enum {
    FAULT_NEVER_ACTS,   /* its `error` has lost every conflict */
    FAULT_OUT_OF_REACH, /* the error is found before the parser gets to the rule */
    FAULT_PASSED_BY,    /* the parser gets there, but reduces on the wrong token */
    FAULT_LOOPS,
    FAULT_PASSES_THE_END, /* it discards the token that stands for the end */
    FAULT_HIDES_ERRORS,
    FAULT_SWALLOWS,
    FAULT_KIND_COUNT
} RecoveryFaultKind;

typedef struct {
    RecoveryFaultKind kind;
    RuleId rule;
    IntVector tokens;
    int start, end; /* of the tokens in question: the wrong one, or those that are swallowed */
    RuleId instead; /* that acts in its place, or NO_RULE */
} RecoveryFault;

typedef VECTOR(RecoveryFault) RecoveryFaults;

/* At most one of a kind for each rule. It judges yacc's recovery, in yacc's syntax. */
RecoveryFaults recovery_faults_find(const Machine *machine);
void recovery_faults_free(RecoveryFaults *faults);

#endif
