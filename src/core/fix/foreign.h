/* Edits of a grammar in a syntax other than yacc's. They go by the places that its front end has
 * recorded, and never look at the text through yacc's scanner. */
#ifndef LANETRACE_FIX_FOREIGN_H
#define LANETRACE_FIX_FOREIGN_H

#include "core/fix/alternatives.h"

static inline bool is_foreign(const Grammar *grammar) {
    return grammar->syntax != SYNTAX_YACC;
}

/* The counterparts of insert_level, insert_prec, edits_remove_rule and write_alternatives. Where
 * the syntax has no way to make an edit they make none, and the trial fails. */
void foreign_insert_level(Edits *edits, const Grammar *grammar, int above, const char *line);
void foreign_insert_prec(Edits *edits, const Grammar *grammar, RuleId id, const char *name);
void foreign_remove_rule(Edits *edits, const Grammar *grammar, RuleId id);
void foreign_write_alternatives(const Grammar *grammar, RuleId host, const Alternatives *list,
                                Candidate *candidate);

/* Makes the candidate advice, since it would have to change code that Lanetrace cannot read. */
void foreign_leave_to_user(const Grammar *grammar, Candidate *candidate);

/* Menhir inlines a symbol by itself, actions and all, if it is told to. Returns whether it can be
 * told so for each Site. */
bool menhir_mark_inline(const Grammar *grammar, const Interner *sites, Edits *edits);

/* For each rule of the edited grammar, the one in whose place it stands. */
const RuleId *foreign_rule_origins(const Grammar *old, const Grammar *edited, const Edits *edits,
                                   Arena *arena);

#endif
