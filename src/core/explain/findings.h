/* What is wrong with a grammar: one finding for each state and token of its LALR(1) machine that
 * has a conflict or acts unlike LR(1), grouped by cause.
 *
 * The list is there at once and never changes. Explanations come later: one thread at a time may
 * be in findings_explain or findings_search_longer while any others read, without locks. */
#ifndef LANETRACE_EXPLAIN_FINDINGS_H
#define LANETRACE_EXPLAIN_FINDINGS_H

#include "core/base/budget.h"
#include "core/derive/tree.h"
#include "core/lr/lookahead/lookahead.h"

typedef enum {
    VERDICT_AMBIGUOUS,
    VERDICT_UNDECIDED,
    VERDICT_LOOKAHEAD,
    VERDICT_MERGE,
    VERDICT_SILENT,
    VERDICT_PENDING,
    VERDICT_COUNT
} Verdict;

/* One way to go on at the conflict. Both trees carry its mark. */
typedef struct {
    Action action; /* the target of a shift is a state of the LALR(1) machine */
    Tree phrase;   /* the part worth showing; its leaves include nonterminals */
    /* A whole input, from rule 0, so its last leaf is $end. Its leaves are tokens, but for a
     * nonterminal whose shortest text is thousands of tokens long. */
    Tree sentence;
} Reading;

/* Symbols with which two actions can both go on, and whose end can be made as long as one likes. */
typedef struct {
    int readings[2]; /* the examples that go on with them */
    const SymbolId *symbols;
    int count; /* 0 if there is no such proof */
    /* The last so many symbols can repeat any number of times; or else 0, and the last is a
     * nonterminal that derives texts of any length. */
    int repeated;
    bool needs_longer_path; /* each repetition uses up some of what came before the conflict */
} Repetition;

/* From which the examples of an ambiguity are made: a proof, the arguments that adapt it by
 * proof_by_analogy, and the state of the LR(1) machine in which its phrase starts. */
typedef struct {
    const struct Proof *model;
    Action actions[2];
    SymbolId next;
    StateId start;
} Evidence;

/* Never changes once published, and lives as long as the Findings. */
typedef struct {
    Verdict verdict;
    /* Of an ambiguity, two with equal leaves. Of a silent change, LR(1)'s comes first. Otherwise
     * one for each action. Among very many findings there may be none: see finding_explanation. */
    Reading *readings;
    int reading_count;
    Evidence evidence;
    int lookahead;            /* the tokens that decide; if undecided, the most that fail to */
    LookaheadResult analysis; /* of VERDICT_LOOKAHEAD and VERDICT_UNDECIDED */
    /* If undecided: the limits that it was tried with, the steps that its searches took, and
     * whether they ran to their end. */
    int lookahead_limit, effort;
    long long steps;
    bool is_exhausted;
    /* If undecided, what is proved all the same, by the rules alone. */
    bool is_unambiguous; /* no input has two derivations that part here */
    bool is_unbounded;   /* no k decides: see `repetition`, or else $end is contested */
    Repetition repetition;
} Explanation;

typedef struct {
    StateId state; /* of the LALR(1) machine */
    SymbolId token;
    bool shift;
    const RuleId *rules; /* the reductions involved, in order */
    int rule_count;
    Verdict expected; /* VERDICT_MERGE or VERDICT_SILENT, which need no search; else pending */
    int cause;        /* an index of Findings.causes */
    _Atomic(const Explanation *) explanation; /* NULL until worked out */
} Finding;

/* Findings that one change to the grammar is likely to remove together. Users count from 1. */
typedef struct {
    const int *findings; /* indexes of Findings.list, in order */
    int count;
} Cause;

typedef struct {
    const Machine *lr1;  /* borrowed */
    const Machine *lalr; /* lr1->lalr */
    /* The states of `lr1` that each LALR(1) state became, as lists that end in NO_STATE. */
    const StateId *first_copies, *next_copies;
    Finding *list; /* sorted by state and token */
    int count;
    const Cause *causes; /* the most useful first */
    int cause_count;
    atomic_int revision; /* grows with every explanation published: redraw when it does */
    long long steps;     /* that all searches have taken; only for the thread that explains */
    struct Publication *publication;
    Arena arena;
} Findings;

/* Zeroed means the defaults. */
typedef struct {
    int lookahead; /* to try before any proof that no k decides; 0 means LOOKAHEAD_DEFAULT */
    int effort;    /* multiplies the steps that the search for ambiguities may take; 0 means 1 */
    bool is_brief; /* make only the first, short search for ambiguities */
    bool until_ambiguous; /* stop at the first proof of ambiguity, leaving the rest pending */
} ExplainOptions;

/* Memory sets the limit: a search keeps every step that it takes. */
enum { MOST_EFFORT = 32 };

/* `lr1` is the lane-table machine, with one token of lookahead and its unit rules kept, whatever
 * algorithm the user has chosen. It must outlive the findings. */
Findings *findings_list(const Machine *lr1);

/* Explains every finding that is still pending; the budget counts findings. Returns false when
 * cancelled, and may then be called again. */
bool findings_explain(Findings *findings, ExplainOptions options, Budget *budget);

/* New findings that hold just the one with that state and token, as their only cause. It is
 * explained unless the work is cancelled, which is much quicker than explaining all. */
Findings *findings_of_one(const Machine *lr1, const Finding *finding, ExplainOptions options,
                          Budget *budget);

/* Takes up the unsettled findings of one cause again, with four times the steps of the last try.
 * Returns false when cancelled. */
bool findings_search_longer(Findings *findings, int cause, Budget *budget);
void findings_free(Findings *findings);

/* The finding's explanation with its examples, which are built now if it was published without;
 * NULL if it is pending. One thread at a time may be in this function or the next. */
const Explanation *finding_explanation(const Findings *findings, const Finding *finding);

/* The same for a pass over all findings, which must be explained: keeps no examples that it builds.
 */
typedef void ExplanationVisitor(void *context, const Explanation *explanation);
void finding_visit_explanation(const Findings *findings, const Finding *finding,
                               ExplanationVisitor *visit, void *context);

/* The finding for a state of the LALR(1) machine and a token, or NULL. */
const Finding *findings_find(const Findings *findings, StateId state, SymbolId token);

/* The index of the first finding in that state or a later one. */
int findings_first_in_state(const Findings *findings, StateId state);

/* The finding that stands for the cause in its report: of those with the gravest verdict, the one
 * with the fewest proofs, and then the smallest examples. */
const Finding *cause_example(const Findings *findings, int cause);

/* Whether `machine`, by any algorithm, still has the finding's conflict or silent change. */
bool finding_remains(const Findings *findings, const Finding *finding, const Machine *machine);

/* Whether the state acts on the token unlike its LALR(1) state, which has no conflict there. */
bool state_differs_silently(const Machine *machine, StateId state, SymbolId token);

/* The first state of `lr1` that does so for the finding, or NO_STATE. */
StateId finding_silent_copy(const Findings *findings, const Finding *finding);

/* Whether LR(1), wherever it acts on the finding's token, takes the action that LALR(1) takes. */
bool finding_always_wins(const Findings *findings, const Finding *finding);

/* The shift, if there is one, and then the reductions. A shift has no target here. */
static inline Action finding_action(const Finding *finding, int index) {
    return index < finding->shift ? (Action){ACTION_SHIFT, 0}
                                  : (Action){ACTION_REDUCE, finding->rules[index - finding->shift]};
}

/* Whether it has a verdict, or else both proofs, so that no longer search can tell more. */
bool finding_is_settled(const Finding *finding);

Verdict finding_verdict(const Finding *finding);

/* The verdict as the user reads it. An undecided finding has other words for each proof. */
const char *finding_verdict_word(const Finding *finding);
/* Of the first rule that it can reduce by. */
static inline int finding_line(const Findings *findings, const Finding *finding) {
    return rule_line(findings->lalr->grammar, finding->rules[0]);
}

const char *verdict_name(Verdict verdict);

#endif
