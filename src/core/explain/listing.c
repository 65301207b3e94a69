#include "core/explain/listing.h"

bool listing_open(Listing *listing, const Machine *chosen, const BuildOptions *options,
                  Buffer *problem) {
    const Machine *lr1 = chosen->plain ? chosen->plain : chosen;
    *listing = (Listing){0};
    if (options->algorithm != ALGORITHM_LANE_TABLE || options->lookahead > 1) {
        const BuildOptions plain = {.algorithm = ALGORITHM_LANE_TABLE,
                                    .state_limit = options->state_limit,
                                    .budget = options->budget};
        lr1 = listing->own_machine = machine_build(chosen->grammar, &plain, problem);
    }
    if (lr1)
        listing->findings = findings_list(lr1);
    return lr1 != NULL;
}

void listing_free(Listing *listing) {
    findings_free(listing->findings);
    machine_free(listing->own_machine);
    *listing = (Listing){0};
}
