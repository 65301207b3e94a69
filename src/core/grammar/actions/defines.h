/* The macros that a grammar file defines before its actions. */
#ifndef LANETRACE_GRAMMAR_ACTIONS_DEFINES_H
#define LANETRACE_GRAMMAR_ACTIONS_DEFINES_H

#include "core/grammar/grammar.h"

typedef struct {
    int name;
    const char *body; /* with its parameters, and as code_bare leaves it */
} Define;

typedef struct {
    Interner names;
    VECTOR(Define) list; /* a name may have several definitions */
    Arena arena;
} Defines;

Defines defines_find(const Grammar *grammar);
void defines_free(Defines *macros);

/* A backslash counts as one, since it joins the lines of a macro. */
static inline const char *past_blanks(const char *text) {
    return text + strspn(text, " \t\n\r\f\v\\");
}

#endif
