/* What the two steps of expansion share. instances.c gives each distinct call its productions;
 * flatten.c writes inline ones into their users, and hands the rules to the draft. */
#ifndef LANETRACE_READ_COMMON_EXPANSION_H
#define LANETRACE_READ_COMMON_EXPANSION_H

#include "core/read/common/macros.h"

enum { NO_INSTANCE = -1 };

/* A term with its parameters replaced. */
typedef struct {
    int instance; /* NO_INSTANCE for a mid-rule action */
    Location location;
} Piece;

typedef struct {
    const Production *written;
    const Piece *pieces; /* one for each term */
    int prec;            /* an instance, or NO_INSTANCE */
} Body;

/* A macro with its arguments, or a bare name: a token, or a macro that waits for arguments. */
typedef struct {
    const char *name; /* as the user would write it */
    int macro;        /* NO_MACRO for a bare name */
    const int *arguments;
    int depth;      /* of the nesting of arguments */
    int generation; /* how many expansions it takes to meet it; Happy orders rules by that */
    Location use;   /* the first, in the user's file */
    int symbol;     /* its draft id; NO_SYMBOL until a rule holds it */
    bool is_needed;
    const Body *bodies; /* once it is needed: one for each production */
} Instance;

typedef struct {
    Macros *macros;
    Draft *draft;
    VECTOR(Instance) instances;
    Interner keys;     /* ids are those of the instances */
    Interner names;    /* that are taken */
    IntVector clashes; /* by id in `names`, how often it was wanted */
    IntVector needed;  /* the instances that have bodies, or are to get them */
    int generation;    /* of the instances that are being made */
    int work;
} Expansion;

static inline const Macro *instance_macro(const Expansion *expansion, int instance) {
    const int macro = expansion->instances.items[instance].macro;
    return macro == NO_MACRO ? NULL : &expansion->macros->list.items[macro];
}

/* Returns whether so much more work is within the limit; if not, says so and stops the reading. */
bool expansion_spend(Expansion *expansion, int work, Location place);
void expansion_instantiate(Expansion *expansion);
void expansion_flatten(Expansion *expansion);

#endif
