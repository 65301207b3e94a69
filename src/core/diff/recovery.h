/* What an edit does to the recovery from syntax errors. */
#ifndef LANETRACE_DIFF_RECOVERY_H
#define LANETRACE_DIFF_RECOVERY_H

#include "core/diff/correspondence.h"
#include "core/run/errors/episodes.h"

typedef struct {
    bool is_proved_same;
    int sample_count;
    bool is_shown;
    IntVector tokens; /* the shortest input that shows it, as the new version numbers them */
    RecoveryResult results[VERSION_COUNT];
} RecoveryChange;

/* `parses_alike` says that the parsers are the same on valid input. Free the tokens. */
RecoveryChange recovery_change_find(const Machine *const machines[VERSION_COUNT],
                                    const Correspondence *correspondence, bool parses_alike);

#endif
