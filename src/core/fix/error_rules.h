/* Edits that improve recovery. Each is read back and built, adds no conflict, and is measured on
 * the same inputs as the grammar itself. None is safe, since it makes actions run after an error.
 */
#ifndef LANETRACE_FIX_ERROR_RULES_H
#define LANETRACE_FIX_ERROR_RULES_H

#include "core/fix/edits.h"
#include "core/suite/recovery.h"

typedef struct {
    Buffer title, concern;
    Edits edits;
    RecoveryScore score;
    long promise; /* how much harm it could undo */
} RecoveryOffer;

typedef VECTOR(RecoveryOffer) RecoveryOffers;

/* The best few. `now` is the machine's own measure. */
RecoveryOffers recovery_offers_find(const Machine *machine, const BuildOptions *options,
                                    const BrokenInputs *broken, const RecoveryMeasure *now);
void recovery_offers_free(RecoveryOffers *offers);

#endif
