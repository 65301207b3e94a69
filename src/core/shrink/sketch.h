/* A sketch is a grammar that is being cut down. Its symbols are those of the real grammar, and each
 * of its rules descends from one real rule. It is tested by writing it out and reading it back, so
 * what has been tested is the very text that the user gets. */
#ifndef LANETRACE_SHRINK_SKETCH_H
#define LANETRACE_SHRINK_SKETCH_H

#include "core/grammar/grammar.h"

typedef struct {
    RuleId origin;
    SymbolId lhs;
    SymbolId precedence_token; /* whose level it has, whatever is cut; NO_SYMBOL for its last */
    SymbolId landmark;         /* a token that no cut takes out of it, or NO_SYMBOL */
    int first, length;         /* in Sketch.symbols */
} SketchRule;

typedef struct {
    const Grammar *grammar; /* the real one; borrowed */
    SymbolId start;
    VECTOR(SketchRule) rules; /* without rule 0 */
    IntVector symbols;
    IntVector ranked; /* the tokens that keep their precedence, in order */
} Sketch;

typedef enum {
    CUT_RULES,     /* `count` rules from `rule` on, but for those marked in `spared` */
    CUT_START,     /* `symbol` becomes the start symbol */
    CUT_INLINE,    /* the only rule of a nonterminal, `rule`, takes its place everywhere */
    CUT_UNIT,      /* `rule` is A: B. It goes, and A stands for B everywhere */
    CUT_SYMBOL,    /* `symbol` goes from every right side */
    CUT_MENTION,   /* the symbol at `position` goes from `rule` */
    CUT_ORDER,     /* each nonterminal's rules come together, the start symbol's first */
    CUT_RANK,      /* the token `symbol` loses its precedence */
    CUT_RULE_RANK, /* `rule` loses its %prec */
} CutKind;

typedef struct {
    CutKind kind;
    int rule, count, position; /* rules are indexes of Sketch.rules */
    SymbolId symbol;
    const bool *spared; /* by real rule; or NULL */
} Cut;

/* The whole grammar. The rule of each item gets its first token before the dot as a landmark. */
Sketch sketch_of(const Grammar *grammar, const IntVector *items);

/* The result has no useless rule. It has no rule at all if the cut cannot be made. */
Sketch sketch_cut(const Sketch *sketch, Cut cut);
void sketch_free(Sketch *sketch);

static inline const SymbolId *sketch_rhs(const Sketch *sketch, const SketchRule *rule) {
    return sketch->symbols.items + rule->first;
}

/* What to write after %prec; NO_SYMBOL if the rule's last token gives it the right level. */
SymbolId sketch_prec(const Sketch *sketch, const SketchRule *rule);

static inline int sketch_level(const Sketch *sketch, SymbolId token) {
    return ints_find(sketch->ranked.items, sketch->ranked.count, token) < 0
               ? 0
               : sketch->grammar->symbols[token].precedence.level;
}

#endif
