/* A generic token's conflicts are settled at run time once all its subtokens have a level. */
#include "core/fix/precedence/levels.h"
#include "core/grammar/declarations.h"
#include "core/lr/run_time.h"

static void try_level(FixSearch *search, const char *names, bool is_highest) {
    const Grammar *grammar = search->grammar;
    Candidate candidate = candidate_start(search, FIX_PRECEDENCE);
    insert_level(&candidate.edits, grammar, is_highest ? grammar->declarations->level_count : 0,
                 "%left", names);
    Trial trial = trial_run(search, &candidate);
    if (trial.works) {
        buffer_printf(&candidate.title, "Declare %%left%s as the %s level", names,
                      is_highest ? "highest" : "lowest");
        buffer_printf(&candidate.effect,
                      "These then group to the left, and bind %s than all others. Until now the "
                      "parser shifts where a precedence is missing.",
                      is_highest ? "tighter" : "looser");
        fix_offer(search, &candidate, &trial);
    }
    trial_free(&trial);
    candidate_free(&candidate);
}

bool propose_subtoken_level(FixSearch *search) {
    const SubtokenId unranked = run_time_unranked(search->grammar, search->conflict);
    if (unranked == NO_SUBTOKEN)
        return false;
    const Extensions *extensions = search->grammar->extensions;
    Buffer names = {0};
    for (SubtokenId id = unranked; id < extensions->subtoken_count; id++) {
        const Subtoken *subtoken = &extensions->subtokens[id];
        if (subtoken->token == extensions->subtokens[unranked].token && !subtoken->precedence.level)
            buffer_printf(&names, " %s", subtoken->name);
    }
    try_level(search, buffer_text(&names), false);
    try_level(search, buffer_text(&names), true);
    buffer_free(&names);
    return true;
}
