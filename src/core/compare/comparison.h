/* The constructions side by side on one grammar. One thread at a time may be measuring while others
 * read the measurements that are done. */
#ifndef LANETRACE_COMPARE_COMPARISON_H
#define LANETRACE_COMPARE_COMPARISON_H

#include "core/lr/agree.h"
#include "core/lr/build.h"

typedef struct {
    Algorithm algorithm;
    atomic_bool is_done; /* the rest is valid, and stays as it is */
    char *problem;       /* why there is no machine, or NULL */
    int states, shift_reduce, reduce_reduce;
    size_t table_bytes;
    double seconds; /* of processor time, from the grammar to the machine */
    /* About the construction itself, before more lookahead or unit elimination is applied. */
    bool is_judged, acts_as_canonical;
    bool has_own_conflict;     /* it does, yet has a conflict where canonical LR(1) has none */
    Disagreement disagreement; /* if it does not, or else that conflict; in a state of LALR(1) */
    Machine *machine;          /* if machines are kept */
} Measurement;

typedef struct {
    const Grammar *grammar;
    BuildOptions options; /* for every algorithm */
    bool keeps_machines;
    Machine *reference; /* by lane table, once some measurement has needed it */
    /* From the cheapest up, so that canonical LR(1) holds up none of the others. */
    Measurement rows[ALGORITHM_COUNT];
} Comparison;

Comparison *comparison_new(const Grammar *grammar, const BuildOptions *options,
                           bool keeps_machines);
void comparison_free(Comparison *comparison);

/* Does nothing if the row is done. Returns false when cancelled, and may then be called again. */
bool comparison_measure(Comparison *comparison, int row, Budget *budget);

int comparison_row_of(Algorithm algorithm);

#endif
