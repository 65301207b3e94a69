/* Rules as other generators write them: with parameters, groups and inlining. A macro is the
 * definition of a name, a plain nonterminal being one without parameters. Expansion turns macros
 * into the draft's rules. */
#ifndef LANETRACE_READ_COMMON_MACROS_H
#define LANETRACE_READ_COMMON_MACROS_H

#include "core/read/draft.h"

enum { NO_PARAMETER = -1, NO_MACRO = -1 };

typedef enum {
    TERM_NAME,  /* a symbol, a macro or a parameter, perhaps with arguments */
    TERM_GROUP, /* an anonymous macro, which sees the parameters around it */
    TERM_ACTION /* in mid-rule */
} TermKind;

typedef struct Term {
    TermKind kind;
    const char *name;
    int parameter; /* that the name is, or NO_PARAMETER */
    int group;     /* the macro of a group */
    struct Term *arguments;
    int argument_count;
    char suffix;   /* ?, * or + if the call is written so; else 0 */
    bool is_fresh; /* it makes a nonterminal of its own, shared with no equal call */
    Location location;
} Term;

typedef struct {
    Term *terms;
    int count;
    Term *prec; /* or NULL */
    Rule rule;  /* its places, its action and its marks */
} Production;

typedef struct {
    const char *name; /* of a group, its symbols, in which \1 and a letter stand for a parameter */
    Location location;
    int arity;
    uint32_t captured; /* of a group, the parameters that it names */
    bool is_inline, is_library;
    bool is_group;        /* anonymous */
    bool is_shared_group; /* known by its text, so that equal ones are one */
    bool is_multiterminal;
    VECTOR(Production) productions;
} Macro;

/* Where the rules of a call go, which decides the winner among reductions. */
typedef enum { PLACE_AT_DEFINITION, PLACE_BEFORE_USE, PLACE_LAST } RulePlacement;

typedef struct {
    Draft *draft;
    RulePlacement placement;
    VECTOR(Macro) list;
    Interner keys; /* by name, arity and whether it is the library's */
    IntVector of_key;
    Arena arena;
} Macros;

/* Whether it is a nonterminal under a name that the user gave it. */
static inline bool macro_is_plain(const Macro *macro) {
    return macro->arity == 0 && !macro->is_group && !macro->is_shared_group &&
           !macro->is_multiterminal;
}

/* The index of the macro, which is added if it is new. A group always is. */
int macros_define(Macros *macros, Macro macro);

/* The user's goes before the library's, except within the library. */
int macros_find(const Macros *macros, const char *name, int arity, bool from_library);

/* Fills the draft's rules, or reports why it cannot. */
void macros_expand(Macros *macros);
void macros_free(Macros *macros);

#endif
