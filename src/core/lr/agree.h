/* Whether a machine acts as canonical LR(1) does, decided without building that machine. */
#ifndef LANETRACE_LR_AGREE_H
#define LANETRACE_LR_AGREE_H

#include "core/base/budget.h"
#include "core/lr/machine.h"

typedef struct {
    StateId state; /* of the machine in question */
    SymbolId token;
    Action taken, wanted; /* a shift in `wanted` leads to a state of the reference */
} Disagreement;

/* `reference` acts as canonical LR(1) does. Either may reduce on a token that is an error there.
 * Both read one token and have their unit rules. If the answer is no, `first` is a
 * place that shows it. After a cancellation the answer means nothing. */
bool machine_agrees(const Machine *machine, const Machine *reference, Budget *budget,
                    Disagreement *first);

#endif
