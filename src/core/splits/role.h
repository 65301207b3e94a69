/* What the token after the point of choice does in a way's input. The way must have one. */
#ifndef LANETRACE_SPLITS_ROLE_H
#define LANETRACE_SPLITS_ROLE_H

#include "core/splits/way.h"

typedef struct {
    /* The tokens of the phrase that the action builds: the one that is reduced, or the innermost
     * that a shifted token continues. */
    int start, end;
    ItemId item;     /* the way's reason, with its dot just before the token or its phrase */
    SymbolId alias;  /* deeper in that phrase, one that is the token alone; or NO_SYMBOL */
    SymbolId hollow; /* of a reduction: its first part that has no tokens, or NO_SYMBOL */
} Role;

Role way_role(const Grammar *grammar, const Way *way);

/* The tokens that can come next if the rule is reduced at the point of choice: its context in
 * canonical LR(1). The rule must be complete there. The caller frees the set. */
Word *way_followers(const Machine *machine, const Way *way, RuleId rule);

#endif
