/* One run of losses_find. */
#ifndef LANETRACE_EXPLAIN_LOSSES_SEARCH_H
#define LANETRACE_EXPLAIN_LOSSES_SEARCH_H

#include "core/derive/table_parse.h"
#include "core/explain/losses/losses.h"
#include "core/explain/sampling/sampler.h"

typedef struct {
    int sentence; /* an index of Losses.sentences, or NO_LOSS */
    int unproven; /* its suspects that are not shown to be harmless */
    ChoicePlace obstacle;
} ChoiceRecord;

typedef struct {
    Losses *losses;
    const Machine *machine;
    Budget *budget;
    Sampler *sampler;
    Recogniser recogniser;
    int *first_choices;    /* by state, where its decisions start in `choices` */
    ChoiceRecord *choices; /* by decision */
    long steps;            /* besides the sampler's */
    TableParse parse;
    IntVector tokens, stack;
    Postfix derivation;
} LossSearch;

/* The state must be reachable, and have a decision on the token. */
static inline ChoiceRecord *choice_record(const LossSearch *search, StateId state, SymbolId token) {
    return &search->choices[search->first_choices[state] +
                            (machine_decision(search->machine, state, token) -
                             search->machine->states[state].decisions)];
}

/* Runs the sampler's last sentence, and keeps it if it is lost and tells something new. */
void loss_try_sample(LossSearch *search);

/* Looks for a shorter sentence that is lost in the same place. */
void loss_shorten(LossSearch *search, LostSentence *sentence);

/* Fills in the list of losses, and then the costs. */
void losses_group(LossSearch *search);

#endif
