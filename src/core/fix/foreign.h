/* Edits of a grammar in a syntax other than yacc's. They go by the places that its front end has
 * recorded, and never look at the text through yacc's scanner. */
#ifndef LANETRACE_FIX_FOREIGN_H
#define LANETRACE_FIX_FOREIGN_H

#include "core/fix/search.h"

static inline bool is_foreign(const Grammar *grammar) {
    return grammar->syntax != SYNTAX_YACC;
}

/* The counterparts of insert_level, insert_prec and edits_remove_rule. Where the syntax has no way
 * to make an edit they make none, and the trial fails. */
void foreign_insert_level(Edits *edits, const Grammar *grammar, int above, const char *line);
void foreign_insert_prec(Edits *edits, const Grammar *grammar, RuleId id, const char *name);
void foreign_remove_rule(Edits *edits, const Grammar *grammar, RuleId id);

/* The counterpart of "%prec NAME". */
const char *foreign_spell_prec(const Grammar *grammar, const char *name, Arena *arena);

#endif
