/* A derivation written in postfix: each token, and each rule after all that it derives. That is
 * also the list of an LR parser's moves, so a parse and a derivation compare move by move. A whole
 * derivation ends in $end and rule 0. */
#ifndef LANETRACE_DERIVE_POSTFIX_H
#define LANETRACE_DERIVE_POSTFIX_H

#include "core/derive/tree.h"
#include "core/lr/machine.h"

typedef int PostfixMove; /* a rule, or the complement of a token or of a nonterminal taken whole */
typedef IntVector Postfix;

static inline PostfixMove move_shifting(SymbolId token) {
    return ~token;
}

static inline bool move_shifts(PostfixMove move) {
    return move < 0;
}

static inline SymbolId move_token(PostfixMove move) {
    return ~move;
}

/* The target of a shift is left 0: compare with action_alike. */
static inline Action move_action(PostfixMove move) {
    return move_shifts(move) ? (Action){ACTION_SHIFT, 0} : (Action){ACTION_REDUCE, move};
}

/* Makes the move on a stack of states, whether or not it is the machine's own choice. */
static inline void move_apply(const Machine *machine, PostfixMove move, IntVector *stack) {
    const Rule *rule = move_shifts(move) ? NULL : &machine->grammar->rules[move];
    stack->count -= rule ? rule->length : 0;
    VECTOR_PUSH(
        stack, machine_successor(machine, VECTOR_LAST(stack), rule ? rule->lhs : move_token(move)));
}

/* Each of these replaces the vector that it is given last. */
void postfix_tokens(const Postfix *moves, IntVector *tokens);
void postfix_from_tree(const Tree *tree, Postfix *moves);

/* The states on the stack after the first `count` moves. */
void postfix_stack(const Machine *machine, const Postfix *moves, int count, IntVector *stack);

/* For each move, the first move of the phrase that it ends. */
void postfix_starts(const Grammar *grammar, const Postfix *moves, IntVector *starts);

/* Among the first `count` moves. */
int postfix_count_tokens(const Postfix *moves, int count);

/* How many moves the two start with alike. */
int postfix_common(const Postfix *a, const Postfix *b);

/* Node n of the tree is move n. The mark, unless `marked` is -1, stands just before that move. */
Tree postfix_to_tree(const Grammar *grammar, const Postfix *moves, int marked);

/* Appends the items of `from` from `start` up to `end`. */
void ints_append(IntVector *to, const IntVector *from, int start, int end);

static inline void ints_assign(IntVector *to, const IntVector *from) {
    to->count = 0;
    ints_append(to, from, 0, from->count);
}

#endif
