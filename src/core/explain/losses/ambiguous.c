/* A GLR parser fails on a phrase with two readings. Samples seldom hit a long one, so this runs the
 * examples of the search for ambiguities. */
#include "core/explain/losses/search.h"

enum { MOST_IN_CAUSE = 200 };

static void try_readings(void *context, const Explanation *explanation) {
    LossSearch *search = context;
    Postfix *sample = &search->sampler->writer.moves;
    for (int i = 0; i < explanation->reading_count; i++) {
        bool is_sentence = true;
        postfix_from_tree(&explanation->readings[i].sentence, sample);
        for (int j = 0; j < sample->count; j++)
            is_sentence &=
                !move_shifts(sample->items[j]) ||
                (move_token(sample->items[j]) != SYMBOL_ERROR &&
                 grammar_is_token(search->machine->grammar, move_token(sample->items[j])));
        if (is_sentence)
            loss_try_sample(search);
    }
}

/* Another thread may be explaining the caller's findings, so these are its own. */
void losses_try_ambiguities(LossSearch *search, int effort) {
    Findings *findings = findings_list(search->losses->findings->lr1);
    const bool is_explained =
        findings_explain(findings, (ExplainOptions){.effort = effort}, search->budget);
    for (int cause = 0; cause < findings->cause_count && is_explained; cause++) {
        const Cause *members = &findings->causes[cause];
        for (int i = 0; i < int_min(members->count, MOST_IN_CAUSE); i++) {
            const Finding *finding =
                &findings->list[members->findings[spread_index(i, members->count)]];
            if (finding_verdict(finding) == VERDICT_AMBIGUOUS)
                finding_visit_explanation(findings, finding, try_readings, search);
        }
    }
    findings_free(findings);
}
