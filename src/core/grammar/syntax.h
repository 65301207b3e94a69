/* The generators whose files the debugger reads, and how their machines differ from Bison's. */
#ifndef LANETRACE_GRAMMAR_SYNTAX_H
#define LANETRACE_GRAMMAR_SYNTAX_H

#include <stdbool.h>

typedef enum {
    SYNTAX_YACC,
    SYNTAX_LEMON,
    SYNTAX_MENHIR,
    SYNTAX_OCAMLYACC,
    SYNTAX_HAPPY,
    SYNTAX_RACC,
    SYNTAX_JISON,
    SYNTAX_LRAMA,
    SYNTAX_GOYACC,
    SYNTAX_COUNT
} Syntax;

/* How a token with several actions is settled. lr/tools.c has the details. */
typedef enum {
    SETTLE_SHIFT_FIRST,     /* precedence meets the shift with each rule; then the earliest wins */
    SETTLE_IN_TURN,         /* each reduction meets the winner so far */
    SETTLE_IN_TURN_RANKED,  /* the same, and of two rules the higher wins */
    SETTLE_KERNEL_FIRST,    /* in turn, with the empty rules last */
    SETTLE_AS_HAPPY,        /* in turn, with exceptions of its own */
    SETTLE_UNANIMOUSLY,     /* precedence counts only if it says the same for every rule */
    SETTLE_REDUCTIONS_FIRST /* the earliest reduction alone meets the shift */
} Settling;

/* What one conflict is. */
typedef enum {
    COUNT_AS_BISON,   /* one for a shift, and one for each reduction past the first */
    COUNT_LOSERS,     /* each action that loses */
    COUNT_TOKENS,     /* each token */
    COUNT_EACH_KIND,  /* each token, once for either kind */
    COUNT_RULE_PAIRS, /* each reduction against a shift; each pair of rules once in a state */
} Counting;

typedef struct {
    const char *option; /* after --syntax */
    const char *name;
    Settling settling;
    Counting counting;
    bool ranks_by_first;    /* a rule has the level of its first token that has one, not its last */
    bool drops_unreachable; /* states to which only lost shifts lead */
} Tool;

const Tool *syntax_tool(Syntax syntax);
bool syntax_from_name(const char *name, Syntax *syntax);

/* A -D of the command line: a %define for yacc, and a name for Lemon's %ifdef. */
typedef struct {
    const char *text; /* "name" or "name=value" */
    bool force;       /* override the file's own %define, rather than clash with it */
} Definition;

/* What the user says about how to read a file. A zeroed one leaves it to the file. */
typedef struct {
    bool is_chosen;
    Syntax syntax;
    const Definition *definitions; /* borrowed */
    int definition_count;
} ReadOptions;

/* The language of the actions. C includes C++. That of another generator is DIALECT_UNREAD. */
typedef enum { DIALECT_C, DIALECT_JAVA, DIALECT_D, DIALECT_PYTHON, DIALECT_UNREAD } Dialect;

#endif
