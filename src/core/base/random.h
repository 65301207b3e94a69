/* Random numbers that are the same everywhere: Steele, Lea and Flood's SplitMix. */
#ifndef LANETRACE_BASE_RANDOM_H
#define LANETRACE_BASE_RANDOM_H

#include <stdint.h>

static inline uint64_t random_bits(uint64_t *state) {
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* A bound of 0 gives 0. */
static inline int random_below(uint64_t *state, int bound) {
    return (int)((random_bits(state) >> 32) * (uint64_t)bound >> 32);
}

#endif
