/* A nonterminal's rules as one course, with lists and options recognised. */
#ifndef LANETRACE_RAILROAD_FOLD_H
#define LANETRACE_RAILROAD_FOLD_H

#include "core/grammar/grammar.h"
#include "core/railroad/course.h"

/* A row with the language of the rules. `marks` has those of each item; they are all that is left
 * of a mid-rule action. A loop's separator is short, and reads the same in both directions but for
 * the order of its own elements. */
CourseId fold_nonterminal(Courses *courses, const Grammar *grammar, const IntVector *marks,
                          SymbolId nonterminal);

#endif
