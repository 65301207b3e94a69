#include "core/explain/verdicts/publication.h"

#include "core/explain/ambiguity/analogy.h"

#include <assert.h>

/* In tree nodes. Each example counts as some more, and most of all one that has to be searched for.
 */
enum { EXAMPLE_BUDGET = 1500000, COST_FROM_PROOF = 60, COST_OF_SEARCH = 400 };

static void add_readings(const Examples *examples, const Finding *finding, const Pumping *pumping,
                         Explanation *explanation) {
    const Evidence *evidence = &explanation->evidence;
    Proof proof;
    if (explanation->verdict != VERDICT_AMBIGUOUS) {
        readings_by_action(examples, finding, pumping, explanation);
    } else if (proof_by_analogy(&examples->surroundings->shortest, evidence->model,
                                evidence->actions, evidence->next, &proof)) {
        readings_from_proof(examples, finding, &proof, evidence->start, explanation);
        proof_free(&proof);
    }
    assert(explanation->reading_count > 0);
}

static Explanation *keep(Explanations *owner, const Explanation *explanation) {
    Explanation *kept = NEW(Explanation, 1);
    *kept = *explanation;
    VECTOR_PUSH(owner, kept);
    return kept;
}

/* An explanation that rests on an analysis of its own finding is never shared. */
static bool can_share(const Explanation *known, const Explanation *wanted) {
    const Evidence *a = &known->evidence, *b = &wanted->evidence;
    return known->reading_count == 0 && known->verdict == wanted->verdict &&
           !known->analysis.actions && !wanted->analysis.actions && known->steps == wanted->steps &&
           known->effort == wanted->effort && known->is_exhausted == wanted->is_exhausted &&
           known->is_unambiguous == wanted->is_unambiguous && a->model == b->model &&
           a->start == b->start && a->next == b->next &&
           action_equal(a->actions[0], b->actions[0]) && action_equal(a->actions[1], b->actions[1]);
}

void publication_add(const Examples *examples, Finding *finding, const Explanation *explanation,
                     const Pumping *pumping) {
    Publication *publication = examples->findings->publication;
    Explanations *published = &publication->published;
    /* The steps of the proofs bound the number of pumpings. */
    const bool has_examples = pumping || publication->example_cost < EXAMPLE_BUDGET;
    if (has_examples || !can_share(VECTOR_LAST(published), explanation))
        keep(published, explanation);
    Explanation *kept = VECTOR_LAST(published);
    if (has_examples)
        add_readings(examples, finding, pumping, kept);
    for (int i = 0; i < kept->reading_count; i++)
        publication->example_cost += kept->readings[i].sentence.nodes.count +
                                     (kept->evidence.model ? COST_FROM_PROOF : COST_OF_SEARCH);
    finding->explanation = kept;
}

static void free_readings(Explanation *explanation) {
    for (int i = 0; i < explanation->reading_count; i++) {
        tree_free(&explanation->readings[i].phrase);
        tree_free(&explanation->readings[i].sentence);
    }
    free(explanation->readings);
}

static Explanation with_examples(const Findings *findings, const Finding *finding,
                                 Explanation explanation) {
    Publication *publication = findings->publication;
    if (!publication->surroundings)
        publication->surroundings = surroundings_find(findings->lr1);
    add_readings(&(Examples){findings, publication->surroundings}, finding, NULL, &explanation);
    return explanation;
}

const Explanation *finding_explanation(const Findings *findings, const Finding *finding) {
    const Explanation *known = finding->explanation;
    if (!known || known->reading_count > 0)
        return known;
    const Explanation explanation = with_examples(findings, finding, *known);
    const Explanation *kept = keep(&findings->publication->completed, &explanation);
    /* A longer search may have published a better one meanwhile. */
    atomic_compare_exchange_strong(&findings->list[finding - findings->list].explanation, &known,
                                   kept);
    return kept;
}

void finding_visit_explanation(const Findings *findings, const Finding *finding,
                               ExplanationVisitor *visit, void *context) {
    const Explanation *known = finding->explanation;
    Explanation explanation =
        known->reading_count > 0 ? *known : with_examples(findings, finding, *known);
    visit(context, &explanation);
    if (known->reading_count == 0)
        free_readings(&explanation);
}

const Proof *publication_keep(Publication *publication, Proof proof) {
    Proof *kept = NEW(Proof, 1);
    *kept = proof;
    VECTOR_PUSH(&publication->proofs, kept);
    return kept;
}

static void free_explanations(Explanations *explanations) {
    for (int i = 0; i < explanations->count; i++) {
        free_readings(explanations->items[i]);
        free(explanations->items[i]);
    }
    VECTOR_FREE(explanations);
}

void publication_free(Publication *publication) {
    free_explanations(&publication->published);
    free_explanations(&publication->completed);
    for (int i = 0; i < publication->proofs.count; i++) {
        proof_free(publication->proofs.items[i]);
        free(publication->proofs.items[i]);
    }
    VECTOR_FREE(&publication->proofs);
    if (publication->surroundings)
        surroundings_free(publication->surroundings);
    free(publication);
}
