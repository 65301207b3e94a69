/* Which symbols and rules of two versions of a grammar are the same. */
#ifndef LANETRACE_DIFF_CORRESPONDENCE_H
#define LANETRACE_DIFF_CORRESPONDENCE_H

#include "core/grammar/grammar.h"

typedef enum { VERSION_OLD, VERSION_NEW, VERSION_COUNT } Version;

static inline Version other_version(Version version) {
    return version == VERSION_OLD ? VERSION_NEW : VERSION_OLD;
}

/* Each array is by version. Symbols correspond one to one. */
typedef struct {
    const Grammar *grammars[VERSION_COUNT];
    SymbolId *twins[VERSION_COUNT]; /* by symbol: that of the other version, or NO_SYMBOL */
    int *shapes[VERSION_COUNT];     /* by rule: equal for rules that are spelt alike */
    unsigned char *holders;         /* by shape: a bit for each version that has it */
    bool has_same_rules;
    Arena arena;
} Correspondence;

Correspondence correspondence_find(const Grammar *old, const Grammar *edited);
void correspondence_free(Correspondence *correspondence);

static inline bool rule_is_in_both(const Correspondence *correspondence, Version version,
                                   RuleId rule) {
    return correspondence->holders[correspondence->shapes[version][rule]] ==
           (1 << VERSION_OLD | 1 << VERSION_NEW);
}

/* Replaces `twins` by the tokens as the other version numbers them; SYMBOL_UNDEFINED for those that
 * it lacks. */
void translate_tokens(const Correspondence *correspondence, Version from, const IntVector *tokens,
                      IntVector *twins);

#endif
