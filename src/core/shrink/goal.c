#include "core/shrink/goal.h"

#include "core/explain/rivals.h"
#include "core/lr/deferred.h"

static void add_rules_of(Goal *goal, const Postfix *moves) {
    for (int i = 0; i < moves->count; i++)
        if (!move_shifts(moves->items[i]))
            VECTOR_PUSH(&goal->examples, moves->items[i]);
}

static void add_items(Goal *goal, const Machine *machine, StateId id) {
    const State *state = &machine->states[id];
    for (int side = 0; side < 2; side++) {
        const Action action = goal->actions[side];
        if (action.kind == ACTION_REDUCE)
            VECTOR_PUSH(&goal->items, rule_last_item(goal->grammar, action.target));
        for (int i = 0; action.kind != ACTION_REDUCE && i < state->kernel_count; i++)
            if (bitset_has(goal->grammar->items[state->kernel[i]].first, goal->token))
                VECTOR_PUSH(&goal->items, state->kernel[i]);
    }
}

Goal goal_of_finding(const Findings *findings, const Finding *finding) {
    const Explanation *explanation = finding_explanation(findings, finding);
    Goal goal = {.kind = GOAL_CAUSE,
                 .grammar = findings->lalr->grammar,
                 .token = finding->token,
                 .actions = {explanation->readings[0].action, explanation->readings[1].action},
                 .verdict = explanation->verdict,
                 .verdict_word = finding_verdict_word(finding),
                 .lookahead = explanation->lookahead};
    add_items(&goal, findings->lalr, finding->state);
    const Rivals rivals = rivals_of(goal.grammar, explanation);
    for (int side = 0; side < 2; side++)
        if (rivals.outer[side] > 0)
            VECTOR_PUSH(&goal.rivals, rivals.outer[side]);
    for (int i = 0; i < explanation->reading_count; i++) {
        const Tree *tree = &explanation->readings[i].sentence;
        for (NodeId node = 0; node < tree->nodes.count; node++)
            if (tree->nodes.items[node].rule != NO_RULE)
                VECTOR_PUSH(&goal.examples, tree->nodes.items[node].rule);
    }
    return goal;
}

Goal goal_of_split(const Story *story) {
    Goal goal = {.kind = GOAL_SPLIT,
                 .grammar = story->machine->grammar,
                 .token = story->token,
                 .actions = {story->ways[0].action, story->ways[1].action}};
    add_items(&goal, story->machine, story->ways[0].state);
    add_rules_of(&goal, &story->ways[0].moves);
    add_rules_of(&goal, &story->ways[1].moves);
    return goal;
}

Goal goal_of_loss(const Losses *losses, const LostSentence *sentence, const BuildOptions *options) {
    Goal goal = {
        .kind = GOAL_LOSS,
        .grammar = losses->machine->grammar,
        .token = sentence->departure.token,
        .actions = {sentence->departure.needed, sentence->departure.taken},
        .by = sentence->blame.by,
        .options = {options->algorithm, options->lookahead, .state_limit = options->state_limit}};
    add_items(&goal, losses->machine, sentence->departure.state);
    add_rules_of(&goal, &sentence->derivation);
    return goal;
}

void goal_free(Goal *goal) {
    VECTOR_FREE(&goal->items);
    VECTOR_FREE(&goal->examples);
    VECTOR_FREE(&goal->rivals);
}

static bool is_action(const Goal *goal, int side, const Specimen *specimen, Action action) {
    return action_origin(specimen->origins, action) == action_origin(NULL, goal->actions[side]);
}

static bool has_both_actions(const Goal *goal, const Specimen *specimen, const Finding *finding) {
    bool has[2] = {false, false};
    for (int i = 0; i < finding->shift + finding->rule_count; i++)
        for (int side = 0; side < 2; side++)
            has[side] |= is_action(goal, side, specimen, finding_action(finding, i));
    return has[0] && has[1];
}

static bool has_verdict(const Goal *goal, const Specimen *specimen, const Finding *finding,
                        Budget *budget) {
    if (finding->expected != VERDICT_PENDING)
        return finding->expected == goal->verdict;
    if (goal->verdict == VERDICT_MERGE || goal->verdict == VERDICT_SILENT)
        return false;
    Findings *own = findings_of_one(specimen->lr1, finding,
                                    (ExplainOptions){.is_brief = specimen->is_brief}, budget);
    const Finding *explained = own->list;
    const Explanation *explanation = explained->explanation;
    const bool has =
        explanation && strcmp(finding_verdict_word(explained), goal->verdict_word) == 0 &&
        (goal->verdict != VERDICT_LOOKAHEAD || explanation->lookahead == goal->lookahead);
    findings_free(own);
    return has;
}

static bool keeps_cause(const Goal *goal, const Specimen *specimen, Budget *budget) {
    enum { MOST_TRIED = 8 };
    Findings *findings = findings_list(specimen->lr1);
    bool is_kept = false;
    for (int i = 0, tried = 0; i < findings->count && tried < MOST_TRIED && !is_kept; i++) {
        const Finding *finding = &findings->list[i];
        if (finding->token != specimen->token || !has_both_actions(goal, specimen, finding))
            continue;
        tried += finding->expected == VERDICT_PENDING;
        is_kept = has_verdict(goal, specimen, finding, budget);
    }
    findings_free(findings);
    return is_kept;
}

static bool keeps_split(const Goal *goal, const Specimen *specimen) {
    const Machine *lr1 = specimen->lr1;
    unsigned *sides = NEW(unsigned, lr1->lalr->total_count); /* those that some copy takes */
    bool is_kept = false;
    for (StateId state = 0; state < lr1->state_count; state++) {
        const Action action = machine_action(lr1, state, specimen->token);
        for (int side = 0; side < 2; side++)
            sides[lr1->states[state].origin] |= (unsigned)is_action(goal, side, specimen, action)
                                                << side;
        is_kept |= sides[lr1->states[state].origin] == 3;
    }
    free(sides);
    return is_kept;
}

/* A search for losses costs far more than this test. */
static bool overrules(const Goal *goal, const Specimen *specimen, const Machine *machine) {
    for (StateId state = 0; state < machine->state_count; state++) {
        const Decision *decision = machine_decision(machine, state, specimen->token);
        for (int i = 0; decision && i < decision->contender_count; i++)
            if (is_action(goal, 0, specimen, decision->contenders[i].action) &&
                (decision_looks_further(decision) ||
                 is_action(goal, 1, specimen, decision->winner)))
                return true;
    }
    return false;
}

static bool loses(const Goal *goal, const Specimen *specimen, const Machine *machine,
                  Budget *budget) {
    Findings *findings = findings_list(specimen->lr1);
    Losses *losses = losses_find(findings, machine, 1, budget);
    bool is_kept = false;
    for (int i = 0; losses && i < losses->sentences.count; i++) {
        const LostSentence *sentence = &losses->sentences.items[i];
        is_kept |= sentence->departure.token == specimen->token && sentence->blame.by == goal->by &&
                   is_action(goal, 0, specimen, sentence->departure.needed) &&
                   is_action(goal, 1, specimen, sentence->departure.taken);
    }
    losses_free(losses);
    findings_free(findings);
    return is_kept;
}

static bool keeps_loss(const Goal *goal, const Specimen *specimen, Budget *budget) {
    const bool is_lr1 =
        goal->options.algorithm == ALGORITHM_LANE_TABLE && goal->options.lookahead <= 1;
    BuildOptions options = goal->options;
    options.budget = budget;
    Buffer problem = {0};
    Machine *own = is_lr1 ? NULL : machine_build(specimen->lr1->grammar, &options, &problem);
    const Machine *machine = is_lr1 ? specimen->lr1 : own;
    const bool is_kept =
        machine && overrules(goal, specimen, machine) && loses(goal, specimen, machine, budget);
    machine_free(own);
    buffer_free(&problem);
    return is_kept;
}

bool goal_is_kept(const Goal *goal, const Specimen *specimen, Budget *budget) {
    return goal->kind == GOAL_CAUSE   ? keeps_cause(goal, specimen, budget)
           : goal->kind == GOAL_SPLIT ? keeps_split(goal, specimen)
                                      : keeps_loss(goal, specimen, budget);
}
