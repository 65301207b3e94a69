/* What happens to $n and @n when an edit moves a rule's symbols. */
#ifndef LANETRACE_FIX_VALUES_H
#define LANETRACE_FIX_VALUES_H

#include "core/fix/search.h"

/* What becomes of one symbol of a rule. */
typedef struct {
    int position;   /* its n afterwards */
    bool has_value; /* $n afterwards is what it was */
    bool is_intact; /* so are @n and its name */
} Placement;

/* Whether reducing by the rule runs code, builds a tree or selects a subtoken. */
bool rule_has_effect(const Grammar *grammar, RuleId rule);

/* For each symbol, how far below itself on the stack actions reach, through $0, $-1 and so on.
 * The caller frees it. */
int *values_reach_below(const Grammar *grammar);

/* `placements` has one for each symbol of the rule. The user's actions are never rewritten: if a
 * reference would break, an empty `obstacle` gets the reason, and `edits` show what to change. */
void values_check(const Grammar *grammar, RuleId id, const Placement *placements,
                  const int *reach_below, Edits *edits, Buffer *obstacle);

#endif
