#include "core/compare/classify.h"

#include "core/explain/findings.h"
#include "core/lr/agree.h"
#include "core/lr/lookahead/lookahead.h"

static bool has_conflicts(const Machine *machine) {
    return machine->shift_reduce > 0 || machine->reduce_reduce > 0;
}

static bool precedence_settles_something(const Machine *machine) {
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->states[id].decision_count; i++)
            if (!machine->states[id].decisions[i].is_conflict)
                return true;
    return false;
}

static bool is_lr0(const Machine *lalr) {
    for (StateId id = 0; id < lalr->state_count; id++)
        if (state_is_inadequate(&lalr->states[id]))
            return false;
    return true;
}

/* Whether no token that FOLLOW adds to a reduction's context is claimed by another action. */
static bool follow_suffices(const Grammar *grammar, const State *state, const Word *follows,
                            Word *claimed) {
    int words = grammar->set_words;
    bitset_clear(claimed, words);
    for (int i = 0; i < state->shift_count; i++)
        bitset_add(claimed, state->shifts[i].symbol);
    for (int i = 0; i < state->reduction_count; i++)
        bitset_union(claimed, state->reductions[i].context, words);
    for (int i = 0; i < state->reduction_count; i++) {
        const Word *follow = follows + grammar->rules[state->reductions[i].rule].lhs * words;
        for (int w = 0; w < words; w++) {
            Word added = follow[w] & ~state->reductions[i].context[w];
            if (added & claimed[w])
                return false;
            claimed[w] |= added;
        }
    }
    return true;
}

static bool is_slr(const Machine *lalr) {
    Word *follows = grammar_follow_sets(lalr->grammar);
    Word *claimed = NEW(Word, lalr->grammar->set_words);
    bool suffices = true;
    for (StateId id = 0; suffices && id < lalr->state_count; id++)
        if (state_is_inadequate(&lalr->states[id]))
            suffices = follow_suffices(lalr->grammar, &lalr->states[id], follows, claimed);
    free(claimed);
    free(follows);
    return suffices;
}

static ClassKind class_within_lr1(const Machine *lr1, Budget *budget) {
    Disagreement first;
    if (has_conflicts(lr1->lalr) || !machine_agrees(lr1->lalr, lr1, budget, &first))
        return CLASS_LR1;
    return is_lr0(lr1->lalr) ? CLASS_LR0 : is_slr(lr1->lalr) ? CLASS_SLR : CLASS_LALR;
}

static void class_beyond_lr1(const Machine *lr1, const BuildOptions *options, GrammarClass *out) {
    int tried = int_max(options->lookahead, LOOKAHEAD_DEFAULT);
    Findings *findings = findings_list(lr1);
    bool seen[VERDICT_COUNT] = {false};
    bool is_unbounded = false, is_unambiguous = true;
    bool explained = findings_explain(
        findings, (ExplainOptions){.lookahead = tried, .until_ambiguous = true}, options->budget);
    for (int i = 0; explained && i < findings->count; i++) {
        const Explanation *explanation = findings->list[i].explanation;
        if (!explanation)
            continue;
        seen[explanation->verdict] = true;
        is_unbounded |= explanation->is_unbounded;
        is_unambiguous &= explanation->verdict != VERDICT_UNDECIDED || explanation->is_unambiguous;
        if (explanation->verdict == VERDICT_LOOKAHEAD)
            out->lookahead = int_max(out->lookahead, explanation->lookahead);
    }
    findings_free(findings);
    if (seen[VERDICT_AMBIGUOUS])
        out->kind = CLASS_AMBIGUOUS;
    else if (seen[VERDICT_UNDECIDED] || !seen[VERDICT_LOOKAHEAD])
        *out = (GrammarClass){CLASS_UNDECIDED, tried, out->needs_precedence, is_unbounded,
                              is_unambiguous && seen[VERDICT_UNDECIDED]};
    else
        out->kind = CLASS_LRK;
}

bool grammar_classify(const Grammar *grammar, const BuildOptions *options, GrammarClass *out) {
    BuildOptions bare = {ALGORITHM_LANE_TABLE, .state_limit = options->state_limit,
                         .budget = options->budget};
    Buffer problem = {0};
    Machine *lr1 = machine_build(grammar, &bare, &problem);
    buffer_free(&problem);
    *out = (GrammarClass){CLASS_TOO_LARGE, 1,
                          .needs_precedence = lr1 && precedence_settles_something(lr1)};
    if (lr1 && has_conflicts(lr1))
        class_beyond_lr1(lr1, options, out);
    else if (lr1)
        out->kind = class_within_lr1(lr1, options->budget);
    machine_free(lr1);
    return !budget_cancelled(options->budget);
}

void grammar_class_name(const GrammarClass *found, Buffer *out) {
    static const char *const names[] = {
        [CLASS_LR0] = "LR(0)",           [CLASS_SLR] = "SLR(1)",
        [CLASS_LALR] = "LALR(1)",        [CLASS_LR1] = "LR(1)",
        [CLASS_AMBIGUOUS] = "ambiguous", [CLASS_UNDECIDED] = "undecided",
        [CLASS_TOO_LARGE] = "undecided"};
    if (found->kind == CLASS_LRK)
        buffer_printf(out, "LR(%d)", found->lookahead);
    else
        buffer_string(out, names[found->kind]);
}
