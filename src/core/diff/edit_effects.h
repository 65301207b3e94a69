/* What an edit does to each parser that the user may run. */
#ifndef LANETRACE_DIFF_EDIT_EFFECTS_H
#define LANETRACE_DIFF_EDIT_EFFECTS_H

#include "core/diff/conflicts.h"
#include "core/diff/difference.h"
#include "core/diff/recovery.h"
#include "core/lr/build.h"

typedef struct {
    Difference difference;
    ConflictChanges conflicts;
    RecoveryChange recovery;
} ParserEffects;

/* There are two if either version may be built by Bison or by ltyacc, and the edit does not do the
 * same to both. Bison's then comes first. */
typedef struct {
    ParserEffects parsers[2];
    int count;
} EditEffects;

/* The machines, which must outlive the result, were built with the options. */
EditEffects edit_effects_find(const Machine *const machines[VERSION_COUNT],
                              const BuildOptions *const options[VERSION_COUNT], DifferenceAim aim,
                              Budget *budget);
void edit_effects_free(EditEffects *effects);

bool edit_changes_sentences(const EditEffects *effects);

static inline bool edit_changes_recovery(const EditEffects *effects) {
    return effects->parsers[0].recovery.is_shown ||
           effects->parsers[effects->count - 1].recovery.is_shown;
}

#endif
