/* One run of losses_find. */
#ifndef LANETRACE_EXPLAIN_LOSSES_SEARCH_H
#define LANETRACE_EXPLAIN_LOSSES_SEARCH_H

#include "core/derive/parsing/table_parse.h"
#include "core/derive/sampling/sampler.h"
#include "core/explain/losses/losses.h"

typedef struct {
    int sentence; /* an index of Losses.sentences, or NO_LOSS */
    /* Where merging has carried precedence into other contexts, a sentence may be lost by the
     * declaration, and another only by the merge. */
    bool is_spread;
    int spread_sentence;
    int unproven; /* the suspects that are not shown to be harmless */
    ChoicePlace obstacle;
} ChoiceRecord;

/* A decision has two records: for what lost by default, and for what lost to precedence. */
enum { RECORDS_PER_DECISION = 2 };

typedef struct {
    Losses *losses;
    const Machine *machine;
    Budget *budget;
    Sampler *sampler;
    Recogniser recogniser;
    int *first_decisions; /* by state: how many the states before it have */
    ChoiceRecord *choices;
    int phase;      /* for the progress */
    long steps;     /* besides the sampler's */
    int variations; /* tried for the scanner's sake */
    TableParse parse;
    IntVector tokens, stack;
    Postfix derivation;
} LossSearch;

/* The state must be reachable. */
static inline ChoiceRecord *choice_record(const LossSearch *search, StateId state,
                                          const Decision *decision, bool by_default) {
    const ptrdiff_t index = decision - search->machine->states[state].decisions;
    return &search->choices[RECORDS_PER_DECISION * (search->first_decisions[state] + index) +
                            by_default];
}

static inline bool loses_by_default(const Decision *decision, Action action) {
    return decision_contender(decision, action)->fate == FATE_LOST_BY_DEFAULT;
}

static inline ChoiceRecord *suspect_record(const LossSearch *search, Suspect suspect) {
    const Decision *decision = machine_decision(search->machine, suspect.state, suspect.token);
    return choice_record(search, suspect.state, decision,
                         loses_by_default(decision, suspect_action(suspect)));
}

/* Runs the sampler's last sentence, and keeps it if it is lost and tells something new. */
void loss_try_sample(LossSearch *search);

/* Looks for a shorter sentence that is lost in the same place, and sets `is_unscanned`. */
void loss_shorten(LossSearch *search, LostSentence *sentence);

/* If that is set, looks for another sentence that the scanner can produce. */
void loss_vary_for_scanner(LossSearch *search, LostSentence *sentence);

/* Fills in the list of losses, and then the costs. */
void losses_group(LossSearch *search);

/* For a GLR parser, and for Lemon's %fallback. */
void losses_try_ambiguities(LossSearch *search, int effort);
void losses_study_keywords(LossSearch *search, long effort);

#endif
