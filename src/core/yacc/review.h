/* What ltyacc has to say about a machine. */
#ifndef LANETRACE_YACC_REVIEW_H
#define LANETRACE_YACC_REVIEW_H

#include "core/lr/machine.h"

/* Conflicts against %expect, rules that they cost, and precedence that settles nothing. */
void machine_review(const Machine *machine, Diagnostics *diagnostics);

#endif
