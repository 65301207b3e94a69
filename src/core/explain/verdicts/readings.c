#include "core/explain/verdicts/readings.h"

#include "core/derive/sampling/spine.h"
#include "core/lr/contenders.h"

typedef struct {
    Shortest *shortest;
    SymbolId token;
} Filling;

/* An empty text can have a tree of any size, which would show nothing. A rule costs 1. */
static NodeId add_text(const Shortest *shortest, Tree *tree, SymbolId symbol) {
    enum { MOST_RULES_FOR_NOTHING = 500 };
    if (shortest->grammar->symbols[symbol].nullable &&
        shortest->symbol_costs[symbol] > MOST_RULES_FOR_NOTHING)
        return tree_add_leaf(tree, symbol);
    return shortest_add_text(shortest, tree, symbol);
}

static NodeId fill_in_text(void *context, Tree *to, SymbolId symbol, bool follows_mark) {
    (void)follows_mark;
    return add_text(((Filling *)context)->shortest, to, symbol);
}

static NodeId bring_out_token(void *context, Tree *to, SymbolId symbol, bool follows_mark) {
    Filling *filling = context;
    return follows_mark ? shortest_add_lead(filling->shortest, to, symbol, filling->token)
                        : tree_add_leaf(to, symbol);
}

/* Puts one level around the tree; the first level of an empty tree gets the mark instead. */
static void add_level(Filling *filling, Tree *tree, Level level, bool token_is_ahead) {
    const Grammar *grammar = filling->shortest->grammar;
    const Rule *rule = item_rule(grammar, level.item);
    const int dot = item_dot(grammar, level.item);
    const NodeId inner = tree_root(tree);
    IntVector children = {0};
    for (int i = 0; i < rule->length; i++) {
        NodeId child = inner;
        if (i == level.lead)
            child = shortest_add_lead(filling->shortest, tree, rule->rhs[i], filling->token);
        else if (i > dot && token_is_ahead && (level.lead == NO_LEAD || i < level.lead))
            child = add_text(filling->shortest, tree, rule->rhs[i]);
        else if (i != dot)
            child = tree_add_leaf(tree, rule->rhs[i]);
        VECTOR_PUSH(&children, child);
    }
    tree_add_node(tree, rule->lhs, grammar->items[level.item].rule, children.items, children.count);
    if (inner == NO_NODE)
        tree_mark(tree, tree_root(tree), dot);
    VECTOR_FREE(&children);
}

static int lead_level(const Spine *spine) {
    int level = spine->count - 1;
    while (level >= 0 && spine->items[level].lead == NO_LEAD)
        level--;
    return level;
}

static int symbols_after_mark(const Grammar *grammar, const Tree *tree) {
    IntVector leaves = {0};
    int count = 0;
    for (int i = tree_leaves(tree, tree_root(tree), &leaves); i < leaves.count; i++)
        count += !grammar->symbols[leaves.items[i]].nullable;
    VECTOR_FREE(&leaves);
    return count;
}

/* Grows `tree` along the spine into the reading's sentence, and releases it. The reading's phrase
 * is the smallest tree on the way with `wanted` symbols after the mark, or with as many as can be
 * had without $end. */
static void grow_reading(Filling *filling, Tree *tree, const Spine *spine, int wanted,
                         Reading *reading) {
    const int lead = lead_level(spine);
    NodeId phrase = NO_NODE;
    int shown = 0;
    for (int level = 0; level < spine->count; level++) {
        add_level(filling, tree, spine->items[level], level <= lead);
        if (shown >= wanted || level < lead || (level == spine->count - 1 && shown > 0))
            continue;
        const int count = symbols_after_mark(filling->shortest->grammar, tree);
        if (count > shown)
            phrase = tree_root(tree);
        shown = count;
    }
    if (phrase != NO_NODE)
        tree_copy(&reading->phrase, tree, phrase, NULL, NULL);
    tree_copy(&reading->sentence, tree, tree_root(tree), fill_in_text, filling);
    tree_free(tree);
}

static Action in_lalr(const Findings *findings, const Finding *finding, Action action) {
    if (action.kind == ACTION_SHIFT)
        action.target = machine_successor(findings->lalr, finding->state, finding->token);
    return action;
}

void readings_from_proof(const Examples *examples, const Finding *finding, const Proof *proof,
                         StateId start, Explanation *explanation) {
    Filling filling = {&examples->surroundings->shortest, finding->token};
    const bool holds_token = proof->before_mark < proof->leaves.count;
    Spine spine = {0};
    if (!proof_is_whole_input(proof))
        spine_for_goto(examples->surroundings, start, proof_root(proof),
                       holds_token ? NO_SYMBOL : finding->token, &spine);
    explanation->readings = NEW(Reading, 2);
    explanation->reading_count = 2;
    for (int side = 0; side < 2; side++) {
        Reading *reading = &explanation->readings[side];
        const Tree *phrase = &proof->trees[side];
        Tree tree = {0};
        reading->action = in_lalr(examples->findings, finding, proof->actions[side]);
        tree_copy(&reading->phrase, phrase, tree_root(phrase), NULL, NULL);
        tree_copy(&tree, phrase, tree_root(phrase), bring_out_token, &filling);
        grow_reading(&filling, &tree, &spine, 0, reading);
    }
    VECTOR_FREE(&spine);
}

/* How well an LR(1) state suits an example of the action: 0 if it cannot take it at all. */
static int suitability(const Findings *findings, const Finding *finding, StateId state,
                       Action action) {
    const Machine *lr1 = findings->lr1;
    if (action.kind == ACTION_REDUCE &&
        !bitset_has(machine_context(lr1, state, rule_last_item(lr1->grammar, action.target)),
                    finding->token))
        return 0;
    if (state >= lr1->state_count)
        return 1;
    if (conflict_involves(lr1, state, finding->token, action))
        return 5;
    if (!action_alike(machine_action(lr1, state, finding->token), action))
        return 2;
    return state_differs_silently(findings->lr1, state, finding->token) ? 4 : 3;
}

static void find_spine(const Examples *examples, const Finding *finding, Action action,
                       Spine *spine) {
    const Findings *findings = examples->findings;
    StateId best = NO_STATE;
    int best_fit = 0;
    for (StateId state = findings->first_copies[finding->state]; state != NO_STATE;
         state = findings->next_copies[state]) {
        int fit = suitability(findings, finding, state, action);
        if (fit > best_fit) {
            best = state;
            best_fit = fit;
        }
    }
    spine_for_action(examples->surroundings, (StackTop){&best, 1}, action, finding->token, spine);
}

/* Examples are easiest to compare if they start alike: moves the others onto the stack of one
 * reduction, if that lets them all take their actions. */
static void align_spines(const Examples *examples, const Finding *finding, const Reading *readings,
                         Spine *spines, int count) {
    IntVector stack = {0};
    Spine *aligned = NEW(Spine, count);
    int fitting = 0;
    for (int model = count - 1; model >= finding->shift && fitting < count; model--) {
        spine_stack(examples->findings->lr1, &spines[model], &stack);
        for (fitting = 0; fitting < count; fitting++)
            if (!spine_for_action(examples->surroundings, (StackTop){stack.items, stack.count},
                                  readings[fitting].action, finding->token, &aligned[fitting]))
                break;
    }
    for (int i = 0; i < count; i++) {
        Spine *unused = fitting == count ? &spines[i] : &aligned[i];
        VECTOR_FREE(unused);
        if (fitting == count)
            spines[i] = aligned[i];
    }
    free(aligned);
    VECTOR_FREE(&stack);
}

static void put_lr1_action_first(const Findings *findings, const Finding *finding,
                                 Explanation *explanation) {
    const Action action =
        machine_action(findings->lr1, finding_silent_copy(findings, finding), finding->token);
    for (int i = 1; i < explanation->reading_count; i++)
        if (action_alike(explanation->readings[i].action, action)) {
            explanation->readings[i].action = explanation->readings[0].action;
            explanation->readings[0].action = in_lalr(findings, finding, action);
        }
}

/* Each phrase goes past what the two share, up to the symbol that tells them apart. */
static void follow_pumping(const Examples *examples, const Pumping *pumping, Filling *filling,
                           Explanation *explanation) {
    Completion completion = completion_find(examples->surroundings, pumping);
    for (int side = 0; side < 2; side++) {
        Reading *reading = explanation->readings;
        while (!action_alike(reading->action, pumping->actions[side]))
            reading++;
        Tree tree =
            tree_of_moves(filling->shortest->grammar, &completion.stack, &completion.moves[side]);
        tree_copy(&reading->phrase, &tree, phrase_past_mark(&tree, completion.shared + 1), NULL,
                  NULL);
        tree_copy(&reading->sentence, &tree, tree_root(&tree), fill_in_text, filling);
        tree_free(&tree);
    }
    completion_free(&completion);
}

void readings_by_action(const Examples *examples, const Finding *finding, const Pumping *pumping,
                        Explanation *explanation) {
    const Findings *findings = examples->findings;
    const int count = finding->shift + finding->rule_count;
    Reading *readings = explanation->readings = NEW(Reading, count);
    explanation->reading_count = count;
    for (int i = 0; i < count; i++)
        readings[i].action = in_lalr(findings, finding, finding_action(finding, i));
    if (finding->expected == VERDICT_SILENT)
        put_lr1_action_first(findings, finding, explanation);
    Spine *spines = NEW(Spine, count);
    for (int i = 0; i < count; i++)
        find_spine(examples, finding, readings[i].action, &spines[i]);
    if (finding->expected == VERDICT_PENDING)
        align_spines(examples, finding, readings, spines, count);
    Filling filling = {&examples->surroundings->shortest, finding->token};
    const int symbols = explanation->verdict == VERDICT_LOOKAHEAD ? explanation->lookahead
                        : explanation->verdict == VERDICT_MERGE   ? 1
                                                                  : 2;
    if (pumping)
        follow_pumping(examples, pumping, &filling, explanation);
    for (int i = 0; i < count; i++) {
        Tree tree = {0};
        if (readings[i].sentence.nodes.count == 0)
            grow_reading(&filling, &tree, &spines[i], symbols, &readings[i]);
        VECTOR_FREE(&spines[i]);
    }
    free(spines);
}
