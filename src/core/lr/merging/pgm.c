/* Two items can come to share a token by the merge only if one has it in `a` and the other in `b`.
 * If they share some token already, in `a` or in `b`, then any conflict between them further on
 * exists without the merge too, since tokens travel alike. So an LR(1) grammar gets no conflict. */
#include "core/lr/merging/compatible.h"

static SymbolId common_token(const Word *a, const Word *b, int words) {
    for (int i = 0; i < words; i++)
        if (a[i] & b[i])
            return i * WORD_BITS + __builtin_ctzll(a[i] & b[i]);
    return NO_SYMBOL;
}

Trial weakly_compatible(Contexts a, Contexts b, int kernel_count, int words) {
    Trial trial = {.outcome = TRIAL_APART};
    for (int i = 0; i < kernel_count; i++) {
        for (int j = 0; j < kernel_count; j++) {
            /* Two items with the same context cannot fail, and most pairs are such. */
            if (i == j || (trial.outcome != TRIAL_APART && (a[i] == a[j] || b[i] == b[j])))
                continue;
            SymbolId token = common_token(a[i], b[j], words);
            if (token == NO_SYMBOL)
                continue;
            if (!bitset_overlap(a[i], a[j], words) && !bitset_overlap(b[i], b[j], words))
                return (Trial){.outcome = TRIAL_CROSSED, .token = token, .items = {i, j}};
            if (trial.outcome == TRIAL_APART)
                trial = (Trial){.outcome = TRIAL_ALREADY_SHARED, .token = token, .items = {i, j}};
        }
    }
    return trial;
}
