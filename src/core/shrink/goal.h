/* A goal is what a shrunk grammar must keep: a token, two actions on it, and what comes of them.
 * Rules count as the same if they descend from the same real rule. */
#ifndef LANETRACE_SHRINK_GOAL_H
#define LANETRACE_SHRINK_GOAL_H

#include "core/explain/losses/losses.h"
#include "core/splits/story.h"

typedef enum {
    GOAL_CAUSE, /* a finding between the two actions, with the verdict */
    GOAL_SPLIT, /* two copies of a state that take one action each */
    GOAL_LOSS   /* a lost sentence that needs the first action where the parser takes the second */
} GoalKind;

/* It borrows nothing but the real grammar. */
typedef struct {
    GoalKind kind;
    const Grammar *grammar;
    SymbolId token;
    Action actions[2];
    Verdict verdict;
    const char *verdict_word; /* which tells an undecided finding's proofs */
    int lookahead;            /* of VERDICT_LOOKAHEAD */
    LossKind by;
    BuildOptions options; /* of the parser that loses the sentence */
    IntVector items;      /* that contend in the real grammar */
    IntVector examples;   /* the rules that the examples use, and that will probably do */
    IntVector rivals;     /* the rules in which the readings part */
    bool is_minimal;      /* the result need not look like the real grammar */
} Goal;

/* The finding must have been explained. */
Goal goal_of_finding(const Findings *findings, const Finding *finding);

/* Of a STORY_SPLIT. */
Goal goal_of_split(const Story *story);
Goal goal_of_loss(const Losses *losses, const LostSentence *sentence, const BuildOptions *options);
void goal_free(Goal *goal);

/* A sketch that has been read back. */
typedef struct {
    const Machine *lr1;    /* its lane-table machine */
    const RuleId *origins; /* by its rules */
    SymbolId token;        /* the goal's */
    bool is_brief;         /* a quick test will do, which may err either way */
} Specimen;

bool goal_is_kept(const Goal *goal, const Specimen *specimen, Budget *budget);

/* A rule's origin, or less than 0 for the other kinds of action. */
static inline int action_origin(const RuleId *origins, Action action) {
    if (action.kind != ACTION_REDUCE)
        return -1 - (int)action.kind;
    return origins ? origins[action.target] : action.target;
}

#endif
