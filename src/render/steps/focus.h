/* The focus is the class of tokens that the lane tables, the strides and the pictures are about.
 * A fold is the rows that say the same of it. */
#ifndef LANETRACE_RENDER_STEPS_FOCUS_H
#define LANETRACE_RENDER_STEPS_FOCUS_H

#include "core/lr/lanes/classes.h"
#include "render/text.h"

/* Stands for what the rows of a fold say, so it is the same from step to step. Never negative. */
typedef int FoldKey;

typedef struct {
    const Grammar *grammar;
    TokenClasses classes; /* the one that decides first; none if there is no lane table */
    int chosen;           /* an index of them */
    SymbolId token;       /* the member that stands for it; NO_SYMBOL without classes */
    bool is_unfolded;     /* the tables have every row and every token */
    IntVector opened;     /* the FoldKeys of the folds that show their rows */
} Focus;

/* Sorts the classes: that of `deciding`, those with a conflict in the state, those that precedence
 * settles, and the rest. Focuses on the first. */
void focus_rank(Focus *focus, const Machine *lalr, StateId state, SymbolId deciding);

/* Returns false if the token is in no class. */
bool focus_on(Focus *focus, SymbolId token);

/* Goes so many classes on, round the end. */
void focus_cycle(Focus *focus, int count);
void focus_toggle_fold(Focus *focus, FoldKey key);
bool focus_has_opened(const Focus *focus, FoldKey key);
void focus_free(Focus *focus);

static inline const Word *focus_tokens(const Focus *focus) {
    return focus->classes.list.items[focus->chosen];
}

/* "AND +4", in at most so many columns. */
void text_focus(Text *text, const Focus *focus, int room);

#endif
