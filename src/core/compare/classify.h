/* The smallest class that a grammar is in, once its precedence declarations have been applied. */
#ifndef LANETRACE_COMPARE_CLASSIFY_H
#define LANETRACE_COMPARE_CLASSIFY_H

#include "core/lr/build.h"

typedef enum {
    CLASS_LR0,
    CLASS_SLR,
    CLASS_LALR,
    CLASS_LR1,
    CLASS_LRK,
    CLASS_AMBIGUOUS,
    CLASS_UNDECIDED,
    CLASS_TOO_LARGE /* no LR(1) machine fits the state limit, which leaves it undecided too */
} ClassKind;

typedef struct {
    ClassKind kind;
    int lookahead;         /* the k of LR(k); if undecided, the most that was tried */
    bool needs_precedence; /* it settles some conflict */
    /* If undecided, what is proved: that no k decides some conflict, and that none is ambiguous. */
    bool is_unbounded, is_unambiguous;
} GrammarClass;

/* Of the options it uses the lookahead, the limit and the budget. Returns false when cancelled. */
bool grammar_classify(const Grammar *grammar, const BuildOptions *options, GrammarClass *out);

/* "LR(0)", "SLR(1)", "LALR(1)", "LR(1)", "LR(2)" and so on, "ambiguous" or "undecided". */
void grammar_class_name(const GrammarClass *found, Buffer *out);

#endif
