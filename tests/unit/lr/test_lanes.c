/* The parts of lane splitting, each against its definition. */
#include "fixtures.h"
#include "harness.h"

#include "core/lr/lanes/certain.h"
#include "core/lr/lanes/classes.h"
#include "core/lr/lanes/split.h"
#include "core/lr/lanes/table.h"
#include "core/lr/paths.h"
#include "core/lr/resolve.h"
#include "core/lr/run_time.h"

enum { SEEDS = 150, PADDING = 58, MOST_CONTENDERS = 5 };

/* A random grammar whose tokens lie on both sides of the end of a set's first word. */
static const Grammar *wide_grammar(unsigned seed) {
    Buffer text = {0};
    for (int i = 0; i < PADDING; i++)
        buffer_printf(&text, "%%token pad%d\n", i);
    buffer_string(&text, fixture_random(seed)->source->text);
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}

/* Up to three rules and a shift compete for `op`, and subtokens settle some of that at run time. */
static const Grammar *generic_grammar(unsigned seed) {
    static const char *const bodies[] = {"%use op 'x'", "%ref op 'x'", "%ref op 'x' %prec LOW",
                                         "%ref op 'x' %prec HIGH"};
    uint64_t random = seed;
    Buffer text = {0};
    buffer_string(&text, "%precedence LOW\n%left op.'+'\n%right op.'*'\n%precedence HIGH\n%%\n");
    for (int opener = 0; opener < 3; opener++) {
        buffer_printf(&text, "s: '%d' shift ;\n", opener);
        for (int rule = 0; rule < 3; rule++)
            buffer_printf(&text, "s: '%d' r%d %s ;\n", opener, rule,
                          draw_below(&random, 2) ? "op"
                                                 : (const char *[]){"'a'", "'b'", "'c'"}[rule]);
        buffer_printf(&text, "r%d: %s ;\n", opener, bodies[draw_below(&random, COUNT_OF(bodies))]);
    }
    buffer_string(&text, "shift: op 'x' op 'y' ;");
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}

static void for_each_machine(void (*check)(const Machine *lalr)) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        check(
            fixture_machine(seed % 3 ? wide_grammar(seed) : generic_grammar(seed), ALGORITHM_LALR));
        fixtures_release();
    }
}

static void check_in_edges(const Machine *lalr) {
    Predecessors expected = predecessors_find(lalr);
    InEdges in_edges = in_edges_start(lalr, IN_ORDER_OF_STATE);
    for (StateId id = 0; id < lalr->total_count; id++) {
        const InEdgeList edges = in_edges_of(&in_edges, id);
        CU_ASSERT_FATAL(edges.count == expected.starts[id + 1] - expected.starts[id]);
        for (int i = 0; i < edges.count; i++) {
            ASSERT_INT(edges.items[i].from, expected.states[expected.starts[id] + i]);
            ASSERT_INT(
                state_transition(&lalr->states[edges.items[i].from], edges.items[i].transition)
                    .target,
                id);
        }
    }
    in_edges_free(&in_edges);
    predecessors_free(&expected);
}

TEST(in_edges_are_the_transitions_into_a_state) {
    for_each_machine(check_in_edges);
}

/* Forward from every state in which the item's rule begins. */
static bool is_certain(Inflows *inflows, StateId home, ItemId item, SymbolId token) {
    const Machine *lalr = inflows->machine;
    const Rule *rule = item_rule(lalr->grammar, item);
    for (StateId start = 0; start < lalr->total_count; start++) {
        StateId at = machine_successor(lalr, start, rule->lhs) == NO_STATE ? NO_STATE : start;
        for (int i = 0; at != NO_STATE && i < item - rule->first_item; i++)
            at = machine_successor(lalr, at, rule->rhs[i]);
        if (at == home &&
            !bitset_has(inflow_of_item(inflows, start, rule->first_item).generated, token))
            return false;
    }
    return true;
}

static void check_certain(const Machine *lalr) {
    Inflows inflows = inflows_start(lalr);
    InEdges in_edges = in_edges_start(lalr, IN_ANY_ORDER);
    Certain certain = certain_start(&inflows, &in_edges);
    for (StateId id = lalr->total_count - 1; id > 0; id--)
        for (int k = 0; k < lalr->states[id].kernel_count; k++) {
            const ItemId item = lalr->states[id].kernel[k];
            for (SymbolId token = 0;
                 lalr->grammar->items[item].rule && token < lalr->grammar->token_count; token++)
                CU_ASSERT(bitset_has(certain_tokens(&certain, id, k), token) ==
                          is_certain(&inflows, id, item, token));
        }
    certain_free(&certain);
    in_edges_free(&in_edges);
    inflows_free(&inflows);
}

TEST(certain_tokens_are_generated_wherever_the_rule_begins) {
    for_each_machine(check_certain);
}

/* With the contenders in `present`: those that can be taken, as bits, and how. */
static unsigned outcome_of(const Grammar *grammar, const Decision *decision, unsigned present,
                           bool *is_conflict) {
    Contender chosen[MOST_CONTENDERS];
    int indexes[MOST_CONTENDERS], count = 0;
    for (int i = 0; i < decision->contender_count; i++)
        if (present >> i & 1) {
            indexes[count] = i;
            chosen[count++] = decision->contenders[i];
        }
    const Decision settled = resolve_token(grammar, decision->token, chosen, count);
    unsigned outcome = ((unsigned)settled.winner.kind * 2 + settled.at_run_time) << MOST_CONTENDERS;
    for (int i = 0; i < count; i++)
        outcome |= (unsigned)contender_can_win(&settled, &chosen[i]) << indexes[i];
    if (is_conflict)
        *is_conflict = settled.is_conflict;
    return outcome;
}

static void check_matters(const Lanes *lanes, const Decision *decision, unsigned always,
                          unsigned asked) {
    const Grammar *grammar = lanes->lalr->grammar;
    Supply supplies[MOST_CONTENDERS];
    for (int i = 0; i < decision->contender_count; i++)
        supplies[i] = (Supply){always >> i & 1, (int)(asked >> i & 1), NULL};
    bool varies = false;
    for (unsigned some = asked; some; some = (some - 1) & asked)
        varies |= outcome_of(grammar, decision, always | some, NULL) !=
                  outcome_of(grammar, decision, always, NULL);
    CU_ASSERT(lane_matters(lanes, decision, supplies) == varies);
}

/* Each reduction has a kernel item of its own for a source, and after it one that brings nothing.
 * A shift is always there. */
static void check_clash(const Lanes *lanes, StateId state, const Decision *decision, SymbolId token,
                        unsigned a, unsigned b) {
    static const int sources[][2] = {{0, 5}, {1, 5}, {2, 5}, {3, 5}, {4, 5}};
    const Grammar *grammar = lanes->lalr->grammar;
    const int words = grammar->set_words;
    Word tokens[2] = {0}, held[2 * MOST_CONTENDERS + 2] = {0},
         arriving[2 * MOST_CONTENDERS + 2] = {0};
    Supply supplies[MOST_CONTENDERS];
    bitset_add(tokens, token);
    for (int i = 0; i < decision->contender_count; i++) {
        const bool is_shift = decision->contenders[i].action.kind == ACTION_SHIFT;
        supplies[i] = (Supply){is_shift, is_shift ? 0 : 2, sources[i]};
        a |= is_shift;
        b |= is_shift;
        if (a >> i & 1)
            bitset_add(held + i * words, token);
        if (b >> i & 1)
            bitset_add(arriving + i * words, token);
    }
    bool in_a, in_b, in_both;
    const unsigned both = outcome_of(grammar, decision, a | b, &in_both);
    const bool changes = (outcome_of(grammar, decision, a, &in_a) != both) |
                         (outcome_of(grammar, decision, b, &in_b) != both);
    const Lane lane = {state, state, decision, supplies, tokens, NULL, NULL};
    Clash clash;
    const bool clashes = lane_clashes(lanes, &lane, held, arriving, &clash);
    CU_ASSERT(clashes == (a && b && (changes || in_both != (in_a || in_b))));
    if (!clashes)
        return;
    ASSERT_INT(clash.token, token);
    const Action shift = {ACTION_SHIFT, machine_successor(lanes->lalr, state, token)};
    CU_ASSERT(clash.held.kind != ACTION_SHIFT || action_equal(clash.held, shift));
    CU_ASSERT(clash.arriving.kind != ACTION_SHIFT || action_equal(clash.arriving, shift));
}

static void check_alike(const Grammar *grammar, const Decision *a, const Decision *b) {
    bool same = a->contender_count == b->contender_count;
    for (int i = 0; same && i < a->contender_count; i++)
        same = action_alike(a->contenders[i].action, b->contenders[i].action);
    for (unsigned present = 0; same && present < 1U << a->contender_count; present++) {
        bool in_a, in_b;
        same = outcome_of(grammar, a, present, &in_a) == outcome_of(grammar, b, present, &in_b) &&
               in_a == in_b;
    }
    CU_ASSERT(decisions_alike(grammar, a, b) == same);
}

/* A lane's decision stands for those on all its tokens. */
static SymbolId last_token_like(const Machine *lalr, const State *state, const Decision *decision) {
    const Decision *other = &state->decisions[state->decision_count - 1];
    while (!decisions_alike(lalr->grammar, decision, other))
        other--;
    return other->token;
}

static void check_outcomes(const Machine *lalr) {
    Lanes lanes = lanes_find(lalr);
    for (StateId id = 0; id < lalr->total_count; id++) {
        const State *state = &lalr->states[id];
        for (int d = 0; d < state->decision_count; d++) {
            const Decision *decision = &state->decisions[d];
            if (decision->contender_count > MOST_CONTENDERS)
                continue;
            const unsigned shift = decision->contenders[0].action.kind == ACTION_SHIFT;
            for (unsigned a = 0; a < 1U << decision->contender_count; a++)
                for (unsigned b = 0; b < 1U << decision->contender_count; b++) {
                    check_matters(&lanes, decision, a | shift, b & ~(a | shift));
                    check_clash(&lanes, id, decision, last_token_like(lalr, state, decision), a, b);
                }
            for (int other = 0; other < state->decision_count; other++)
                check_alike(lalr->grammar, decision, &state->decisions[other]);
        }
    }
    lanes_free(&lanes);
}

TEST(outcomes_follow_from_resolving_every_subset_of_the_contenders) {
    for_each_machine(check_outcomes);
    check_outcomes(fixture_machine(
        fixture_grammar("%%\ns: e 'p' | e 'q' | 'x' 'p' 'p' | 'x' 'q' 'q' ;\ne: 'x' ;"),
        ALGORITHM_LALR));
    check_outcomes(fixture_machine(
        fixture_grammar(
            "%left 'p' 'q' 'x'\n%%\ns: e 'p' | e 'q' | 'x' 'p' 'p' | 'x' 'q' 'q' ;\ne: 'x' ;"),
        ALGORITHM_LALR));
}

static int count_lanes(const Machine *lalr, const char *symbols) {
    Lanes lanes = lanes_find(lalr);
    int count = 0;
    for (const Lane *lane = lanes.through[fixture_state_after(lalr, symbols)]; lane;
         lane = lane->next)
        count++;
    lanes_free(&lanes);
    return count;
}

TEST(tokens_that_precedence_treats_alike_share_a_lane) {
    const Machine *lalr = fixture_machine(
        fixture_grammar(
            "%left 'p' 'q' 'r' 'x'\n%%\ns: 'a' e 'p' | 'a' e 'q' | 'a' e 'r' | 'b' e ;\n"
            "e: 'x' | 'x' 'p' | 'x' 'q' | 'x' 'r' ;"),
        ALGORITHM_LALR);
    ASSERT_INT(count_lanes(lalr, "a x"), 1);
    ASSERT_INT(count_lanes(lalr, "a"), 0);
}

TEST(conflicts_that_a_state_supplies_alike_each_have_a_lane) {
    const Machine *lalr =
        fixture_machine(fixture_grammar("%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ;\n"
                                        "x: 'e' p ;\ny: 'e' q ;\np: 'f' | 'g' ;\nq: 'f' | 'g' ;"),
                        ALGORITHM_LALR);
    ASSERT_INT(count_lanes(lalr, "a e f"), 1);
    ASSERT_INT(count_lanes(lalr, "a e"), 2);
}

TEST(no_lane_asks_for_a_token_that_is_certain) {
    const Machine *lalr = fixture_machine(
        fixture_grammar("%left '+'\n%%\ns: e | '(' e ')' ;\ne: e '+' e | 'x' ;"), ALGORITHM_LALR);
    ASSERT_INT(count_lanes(lalr, "e + e"), 0);
}

TEST(one_walk_settles_a_long_chain_of_unit_rules) {
    enum { LENGTH = 100 };
    Buffer text = {0};
    buffer_string(&text, "%%\ns: 'a' n0 | 'a' n1 'b' ;\n");
    for (int i = 0; i < LENGTH; i++)
        buffer_printf(&text, "n%d: n%d ;\n", i, i + 1);
    buffer_printf(&text, "n%d: 'x' ;\n", LENGTH);
    const Machine *lalr = fixture_machine(fixture_grammar(text.data), ALGORITHM_LALR);
    const StateId state = fixture_state_after(lalr, "a");
    Inflows inflows = inflows_start(lalr);
    const Inflow deepest = inflow_of_goto(&inflows, state, LENGTH);
    CU_ASSERT(deepest.source_count == 1 &&
              bitset_has(deepest.generated, grammar_find_symbol(lalr->grammar, "b")));
    for (int i = 0; i <= LENGTH; i++)
        CU_ASSERT_PTR_NOT_NULL(inflows.of_state[state][i].generated);
    inflows_free(&inflows);
    buffer_free(&text);
}

static void check_inflows(const Machine *lalr) {
    Inflows inflows = inflows_start(lalr);
    for (StateId id = 0; id < lalr->total_count; id++)
        for (int g = 0; g < lalr->states[id].goto_count; g++) {
            const Inflow inflow = inflow_of_goto(&inflows, id, g);
            for (int i = 1; i < inflow.source_count; i++)
                CU_ASSERT(inflow.sources[i - 1] < inflow.sources[i]);
        }
    inflows_free(&inflows);
}

TEST(an_inflow_names_each_source_once_and_in_order) {
    for_each_machine(check_inflows);
    check_inflows(fixture_machine(
        fixture_grammar("%%\ns: 'a' p | 'a' q | 'a' r ;\nq: r ;\np: q | r 'x' ;\nr: 'n' ;"),
        ALGORITHM_LALR));
}

static bool behave_alike(const Machine *lalr, StateId id, SymbolId a, SymbolId b) {
    const State *state = &lalr->states[id];
    for (int i = 0; i < state->reduction_count; i++)
        if (bitset_has(state->reductions[i].context, a) !=
            bitset_has(state->reductions[i].context, b))
            return false;
    const Decision *on_a = machine_decision(lalr, id, a), *on_b = machine_decision(lalr, id, b);
    return on_a && on_b ? decisions_alike(lalr->grammar, on_a, on_b) : on_a == on_b;
}

static void check_classes(const Machine *lalr) {
    const int count = lalr->grammar->token_count;
    for (StateId id = 0; id < lalr->total_count; id++) {
        TokenClasses classes = token_classes_of(lalr, id);
        for (SymbolId a = 0; a < count; a++) {
            const int class = token_classes_find(&classes, a);
            for (SymbolId b = 0; class >= 0 && b < count; b++)
                CU_ASSERT((token_classes_find(&classes, b) == class) ==
                          behave_alike(lalr, id, a, b));
        }
        token_classes_free(&classes);
    }
}

TEST(tokens_share_a_class_exactly_if_a_state_treats_them_alike) {
    for_each_machine(check_classes);
}

/* Kernel item k is given the context {k}, so that a collected set names its sources. */
static void check_collected(const Machine *lalr, StateId id) {
    const State *state = &lalr->states[id];
    const int words = lalr->grammar->set_words;
    LaneTrace trace = lane_trace_reductions(lalr, id);
    LaneTable table = lane_table_fill(lalr, &trace, trace.count);
    Word *contexts = ARENA_NEW(&table.arena, Word, state->kernel_count * words);
    Word *collected = ARENA_NEW(&table.arena, Word, state->reduction_count * words);
    for (int k = 0; k < state->kernel_count; k++)
        bitset_add(contexts + k * words, k);
    for (const LaneRow *row = table.rows.items; row < table.rows.items + table.rows.count; row++)
        for (int i = 1; i < row->leads_to.count; i++)
            CU_ASSERT(row->leads_to.items[i - 1] < row->leads_to.items[i]);
    lane_table_collect(&table, id, contexts, collected);
    for (int i = 0; i < state->reduction_count; i++) {
        const int own = ints_find(state->kernel, state->kernel_count,
                                  rule_last_item(lalr->grammar, state->reductions[i].rule));
        CU_ASSERT(own < 0 || bitset_equal(collected + i * words, contexts + own * words, words));
    }
    lane_table_free(&table);
    VECTOR_FREE(&trace);
}

static void check_all_collected(const Machine *lalr) {
    for (StateId id = 0; id < lalr->total_count; id++)
        if (lalr->states[id].decision_count > 0)
            check_collected(lalr, id);
}

TEST(where_lanes_end_a_reduction_collects_its_own_context_alone) {
    for_each_machine(check_all_collected);
}

TEST(unused_tokens_change_no_split) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Machine *narrow = fixture_machine(fixture_random(seed), ALGORITHM_LANE_TABLE);
        const Machine *wide = fixture_machine(wide_grammar(seed), ALGORITHM_LANE_TABLE);
        CU_ASSERT_FATAL(wide->total_count == narrow->total_count);
        for (StateId id = 0; id < narrow->total_count; id++)
            for (SymbolId token = SYMBOL_UNDEFINED + 1; token < narrow->grammar->token_count;
                 token++)
                CU_ASSERT(action_equal(machine_action(narrow, id, token),
                                       machine_action(wide, id, token + PADDING)));
        fixtures_release();
    }
}
