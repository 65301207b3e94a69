/* Checks a recording against a machine, by taking each recorded step on it.
 *
 * State numbers and the moment at which a token is read may differ. So may the reductions made on
 * a token that both parsers go on to reject, which depend only on merging and default reductions.
 * Anything else is a divergence; the machine then parses the remaining tokens its own way. */
#ifndef LANETRACE_RUN_TRACE_FOLLOW_H
#define LANETRACE_RUN_TRACE_FOLLOW_H

#include "core/run/trace/translation.h"

Run *follow_recording(const Machine *machine, const Recording *recording,
                      const Translation *translation, TraceFormat format);

#endif
