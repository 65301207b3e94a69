#include "core/lr/size_limits.h"

#include "core/lr/build.h"

/* doc/grammar.md lists the same figures. */
static const struct {
    const char *name;
    int per_state;
} measures[MEASURE_NONE] = {
    [MEASURE_KERNEL_ITEMS] = {"kernel items", 4},
    [MEASURE_GOTOS] = {"gotos", 20},
    [MEASURE_DECISIONS] = {"choices between actions", 5},
};

long long size_limit(Measure measure, int state_limit) {
    if (measure == MEASURE_STATES)
        return state_limit;
    return (long long)measures[measure].per_state * int_max(state_limit, DEFAULT_STATE_LIMIT);
}

void size_limit_describe(Measure measure, int state_limit, Buffer *problem) {
    buffer_printf(problem,
                  "the LALR(1) machine needs more than %lld %s; to raise this limit, set "
                  "--state-limit (:limit in the debugger) above %d",
                  size_limit(measure, state_limit), measures[measure].name,
                  int_max(state_limit, DEFAULT_STATE_LIMIT));
}
