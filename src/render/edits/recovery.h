/* How well a parser recovers, and the edits that would improve that. */
#ifndef LANETRACE_RENDER_EDITS_RECOVERY_H
#define LANETRACE_RENDER_EDITS_RECOVERY_H

#include "core/fix/error_rules.h"
#include "render/text.h"

typedef struct {
    const Machine *machine;
    BrokenInputs broken;
    RecoveryMeasure measure;
    RecoveryOffers offers;
} RecoveryReport;

enum { USUAL_BROKEN_COUNT = 1000 };

RecoveryReport recovery_report_make(const Machine *machine, const BuildOptions *options,
                                    const UserInputs *inputs, int count, int seed);
void recovery_report_free(RecoveryReport *report);
void render_recovery(Text *text, const RecoveryReport *report, int width);
void write_recovery_json(Buffer *out, const RecoveryReport *report);

#endif
