/* A machine with few states can still be too large: n operators make n * n kernel items and as many
 * decisions. So these have limits too, which are checked before the memory is taken. */
#ifndef LANETRACE_LR_SIZE_LIMITS_H
#define LANETRACE_LR_SIZE_LIMITS_H

#include "core/base/buffer.h"

typedef enum {
    MEASURE_STATES,
    MEASURE_KERNEL_ITEMS,
    MEASURE_GOTOS,
    MEASURE_DECISIONS,
    MEASURE_NONE /* where a measure names what is past its limit: nothing is */
} Measure;

/* The others grow with a state limit above the default, and never shrink. */
long long size_limit(Measure measure, int state_limit);

/* For any measure but states. */
void size_limit_describe(Measure measure, int state_limit, Buffer *problem);

#endif
