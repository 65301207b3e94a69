/* What an edit does to a parser: the sentences that it loses, gains or groups differently. Actions
 * are not compared. */
#ifndef LANETRACE_DIFF_DIFFERENCE_H
#define LANETRACE_DIFF_DIFFERENCE_H

#include "core/base/budget.h"
#include "core/derive/postfix.h"
#include "core/diff/correspondence.h"

struct Sampler;

typedef enum {
    CHANGE_LOST,      /* only the old parser accepts it, though the new rules derive it */
    CHANGE_REMOVED,   /* only the old parser accepts it, and only the old rules derive it */
    CHANGE_RESTORED,  /* only the new parser accepts it, though the old rules derive it */
    CHANGE_ADDED,     /* only the new parser accepts it, and only the new rules derive it */
    CHANGE_REGROUPED, /* both accept it, with different trees */
    CHANGE_KIND_COUNT
} ChangeKind;

static inline Version change_version(ChangeKind kind) {
    return kind == CHANGE_RESTORED || kind == CHANGE_ADDED ? VERSION_NEW : VERSION_OLD;
}

typedef struct {
    IntVector tokens;              /* as change_version numbers them, with $end */
    Postfix parses[VERSION_COUNT]; /* each parser's moves, up to its error */
    int family; /* equal for variants of one change, such as rules that differ only in tokens */
    int rank;   /* how many of its family come before it */
} Change;

typedef VECTOR(Change) Changes;

typedef struct {
    const Machine *machines[VERSION_COUNT]; /* with their unit rules; borrowed */
    Correspondence correspondence;
    bool is_proved_same;
    Changes changes[CHANGE_KIND_COUNT]; /* the shortest of each family, then the next, and so on */
    int sample_count;
} Difference;

/* A zeroed one asks for the usual search. */
typedef struct {
    bool wants_one_loss; /* stop early at a sentence that only the old parser accepts */
    bool tries_losses;   /* also try each sentence that losses_find gives for either machine */
    bool wants_all;      /* keep every variant, and not just ten of a kind */
    int effort;          /* multiplies the steps; 0 means 1 */
} DifferenceAim;

/* The result says what was found until the budget was cancelled. */
Difference difference_find(const Machine *old, const Machine *edited, DifferenceAim aim,
                           Budget *budget);

/* A quick look, to go with a proof: a few sentences of the old grammar, which are not shortened.
 * They go through the rules that are gone, and through that decision of the sampler's machine if it
 * has one. */
Difference difference_glance(const Machine *old, const Machine *edited, struct Sampler *sampler,
                             StateId state, SymbolId token, Budget *budget);
void difference_free(Difference *difference);
bool difference_is_shown(const Difference *difference);
bool difference_has_loss(const Difference *difference);
bool difference_has(const Difference *difference, ChangeKind kind, const IntVector *tokens);

/* Sorts them, and keeps so many, or else one of each family. */
void changes_keep_best(Changes *changes, int most);

/* What tells one change from another: three rules, or NO_RULE, and which of them give its family.
 */
enum { WAY_LENGTH = 3 };
void change_way(const Correspondence *correspondence, ChangeKind kind,
                const Postfix parses[VERSION_COUNT], RuleId way[WAY_LENGTH], IntVector *family);

/* The first move at which the parsers part, as the number of moves before it. */
int change_parting(const Correspondence *correspondence, const Postfix parses[VERSION_COUNT]);

/* The tokens that a phrase covers. */
typedef struct {
    int start, end;
} Extent;

typedef VECTOR(Extent) Extents;

/* Of a whole derivation's phrases with two tokens or more, each once, inner ones first. */
Extents derivation_extents(const Grammar *grammar, const Postfix *derivation);

/* The span of two phrases, one of each derivation, that cut across each other; else an empty one.
 */
Extent parses_crossing(const Correspondence *correspondence, const Postfix parses[VERSION_COUNT]);

/* Whether two derivations of one sentence differ by more than the edit of the rules accounts for:
 * they use only rules that both versions have, or a phrase of one cuts across one of the other. */
bool parses_are_regrouped(const Correspondence *correspondence,
                          const Postfix parses[VERSION_COUNT]);

#endif
