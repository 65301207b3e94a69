/* Sentences to test a parser with. The same request gives the same sentences. */
#ifndef LANETRACE_SUITE_SUITE_H
#define LANETRACE_SUITE_SUITE_H

#include "core/derive/parsing/table_parse.h"
#include "core/scan/wording.h"

typedef struct {
    IntVector tokens; /* with $end */
    char *text;       /* NULL without a scanner, or if none was found */
} Sentence;

/* Why no accepted sentence reduces by a rule. */
typedef enum {
    GAP_HAS_ERROR,     /* it has the token `error`, or needs a rule that has */
    GAP_ALWAYS_LOSES,  /* another action wins wherever it could be reduced */
    GAP_NEVER_ENDS,    /* the parser never completes its `symbol` */
    GAP_NEVER_ENTERED, /* no accepted sentence has its left side */
    GAP_CUT_OFF,       /* other choices of the parser rule it out */
    GAP_NOT_FOUND /* the sentences that were tried are too long, or lost to a choice at run time */
} GapKind;

typedef struct {
    RuleId rule;
    GapKind kind;
    SymbolId symbol;
} Gap;

/* A zeroed one is empty. */
typedef struct {
    VECTOR(Sentence) sentences;
    VECTOR(Gap) gaps;
} Suite;

/* Few sentences that reduce by every rule that can be, but for those that `is_covered`, which may
 * be NULL. The machine must have its unit rules, here and below. */
Suite suite_covering(const Machine *machine, const bool *is_covered);

enum { MOST_RANDOM_SENTENCES = 1000000, LONGEST_RANDOM_SENTENCE = 2000 };

/* Accepted sentences of about `size` tokens, which grow from those of `seeds`. */
Suite suite_random(const Machine *machine, const Suite *seeds, int count, int size, int seed);

/* For each of `valid`, a sentence that differs by one token and that the rules do not derive. */
Suite suite_invalid(const Machine *machine, const Suite *valid, int seed);

void suite_free(Suite *suite);

/* A copy of the tokens, with their text. */
Sentence sentence_make(const Machine *machine, const IntVector *tokens);
void sentence_free(Sentence *sentence);

#endif
