/* Default reductions, chosen as Bison chooses them. The tables of generated parsers and the
 * interpreter both come from here, so that the two take the same steps. */
#ifndef LANETRACE_LR_DEFAULTS_H
#define LANETRACE_LR_DEFAULTS_H

#include "core/lr/machine.h"

/* The values of %define lr.default-reduction. */
typedef enum { DEFAULTS_MOST, DEFAULTS_CONSISTENT, DEFAULTS_ACCEPTING } DefaultPolicy;

typedef struct {
    RuleId rule;      /* reduced where machine_action gives ACTION_NONE; or NO_RULE */
    bool reads_token; /* false if that reduction is all that the state ever does */
} StateDefault;

/* What the grammar asks for; else "accepting" under lr.type canonical-lr, else "most". */
DefaultPolicy default_policy(const Grammar *grammar);

StateDefault state_default(const Machine *machine, StateId state, DefaultPolicy policy);

#endif
