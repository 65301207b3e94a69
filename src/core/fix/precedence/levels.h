/* What the two kinds of precedence fix share: writing levels and %prec, and telling the effect. */
#ifndef LANETRACE_FIX_PRECEDENCE_LEVELS_H
#define LANETRACE_FIX_PRECEDENCE_LEVELS_H

#include "core/fix/search.h"

/* As a declaration names it. */
const char *token_spelling(const Grammar *grammar, SymbolId token);

/* `stem` as an upper-case identifier that no symbol has. */
const char *fresh_token_name(const Grammar *grammar, const char *stem, Arena *arena);

/* What the grammar's syntax writes for one of Bison's, such as "%left". */
const char *level_directive(const Grammar *grammar, const char *directive);

/* Declares a level that binds tighter than the first `above` of the file's, and tighter than those
 * inserted there before. `names` are separated by spaces, and may start with one. */
void insert_level(Edits *edits, const Grammar *grammar, int above, const char *directive,
                  const char *names);

/* Gives the rule that token's level, in place of any %prec that it has. */
void insert_prec(Edits *edits, const Grammar *grammar, RuleId id, const char *name);

/* What precedence does with the conflict in a trial; ACTION_NONE if it does not settle it. */
ActionKind trial_preference(const FixSearch *search, const Trial *trial);

/* Conflicts that get another winner, other than by the conflict's own rules beating a shift. */
int count_side_effects(const FixSearch *search, const Trial *trial);

/* All conflicts that get another winner. */
int count_new_winners(const FixSearch *search, const Trial *trial);

/* Says which reading the trial chooses, and whether the parser changes. */
void describe_reading(const FixSearch *search, const Trial *trial, Candidate *candidate);

/* The part of that about operators: how each groups now and then, and whether that is usual. */
void describe_groupings(const FixSearch *search, const Trial *trial, Candidate *candidate);

/* If the conflict is that subtokens lack a level, proposes one for them and returns true. */
bool propose_subtoken_level(FixSearch *search);

/* Proposes levels for a whole family of operators. Returns what they do with the conflict, or
 * ACTION_NONE if they do not work. */
ActionKind propose_operator_table(FixSearch *search);

#endif
