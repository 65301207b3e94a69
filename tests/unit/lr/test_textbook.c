/* SLR(1) and the growth of the LR(0) machine, against the dragon book's plain procedures. */
#include "brute_parser.h"
#include "core/compare/classify.h"
#include "core/compare/comparison.h"
#include "core/lr/resolve.h"
#include "fixtures.h"
#include "harness.h"
#include "render/steps/growth.h"

enum { SEEDS = 400 };

static const Grammar *grammar_for(unsigned seed) {
    return seed % 2 ? fixture_random(seed) : small_random_grammar(seed, 0);
}

/* Applies the definitions of FIRST and FOLLOW until nothing changes. The grammars have fewer than
 * 63 tokens, so the last bit can stand for the empty string. */
static Word *plain_follow(const Grammar *grammar) {
    const Word empty = (Word)1 << 63;
    Word *first = NEW(Word, grammar->symbol_count), *follow = NEW(Word, grammar->symbol_count);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        first[token] = (Word)1 << token;
    for (bool grew = true; grew;) {
        grew = false;
        for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count;
             rule++) {
            Word rest = empty;
            for (int i = rule->length - 1; i >= 0; i--) {
                const Word after = (rest & ~empty) | (rest & empty ? follow[rule->lhs] : 0);
                const Word own = first[rule->rhs[i]];
                grew |= bitset_union(&follow[rule->rhs[i]], &after, 1);
                rest = own & empty ? (own & ~empty) | rest : own;
            }
            grew |= bitset_union(&first[rule->lhs], &rest, 1);
        }
    }
    free(first);
    return follow;
}

/* A set of items is a byte for each. */
static void plain_closure(const Grammar *grammar, bool *items) {
    for (bool grew = true; grew;) {
        grew = false;
        for (ItemId item = 0; item < grammar->item_count; item++)
            for (RuleId id = 0; items[item] && id < grammar->rule_count; id++)
                if (grammar->rules[id].lhs == grammar->items[item].next &&
                    !items[grammar->rules[id].first_item])
                    grew = items[grammar->rules[id].first_item] = true;
    }
}

typedef struct {
    StateId from, to;
    SymbolId symbol;
    bool is_new;
} PlainGoto;

/* The canonical collection of sets of LR(0) items, with its gotos in the order of finding. */
typedef struct {
    Interner sets;
    VECTOR(PlainGoto) gotos;
} Collection;

static const bool *items_of(const Collection *collection, StateId state) {
    return collection->sets.keys.items[state].bytes;
}

static Collection plain_collection(const Grammar *grammar) {
    Collection collection = {0};
    const size_t size = (size_t)grammar->item_count * sizeof(bool);
    bool *items = NEW(bool, grammar->item_count);
    items[0] = true;
    plain_closure(grammar, items);
    interner_add(&collection.sets, items, size, NULL);
    for (StateId from = 0; from < collection.sets.keys.count; from++) {
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
            bool any = false, is_new = false;
            memset(items, 0, size);
            for (ItemId item = 0; item < grammar->item_count; item++)
                if (items_of(&collection, from)[item] && grammar->items[item].next == symbol)
                    any = items[item + 1] = true;
            if (!any)
                continue;
            plain_closure(grammar, items);
            const StateId to = interner_add(&collection.sets, items, size, &is_new);
            VECTOR_PUSH(&collection.gotos, (PlainGoto){from, to, symbol, is_new});
        }
    }
    free(items);
    return collection;
}

static void collection_free(Collection *collection) {
    interner_free(&collection->sets);
    VECTOR_FREE(&collection->gotos);
}

/* Precedence has its own tests, so the real code settles the actions that the book's rule gives. */
static bool row_is_right(const Machine *machine, StateId state, const bool *items,
                         const Word *follow) {
    const Grammar *grammar = machine->grammar;
    Contender *contenders = NEW(Contender, grammar->rule_count + 1);
    bool is_right = true;
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        int count = 0;
        for (ItemId item = 0; item < grammar->item_count && count == 0; item++)
            if (items[item] && grammar->items[item].next == token)
                contenders[count++].action =
                    (Action){ACTION_SHIFT, machine_successor(machine, state, token)};
        for (RuleId id = 1; id < grammar->rule_count; id++)
            if (items[rule_last_item(grammar, id)] &&
                bitset_has(&follow[grammar->rules[id].lhs], token))
                contenders[count++].action = (Action){ACTION_REDUCE, id};
        const Decision *decision = machine_decision(machine, state, token);
        is_right &= decision ? decision->contender_count == count : count <= 1;
        is_right &= action_equal(machine_action(machine, state, token),
                                 resolve_token(grammar, token, contenders, count).winner);
    }
    free(contenders);
    return is_right;
}

TEST(slr_has_the_table_that_follow_sets_give) {
    int coarser_than_lalr = 0, finer_than_lr0 = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = grammar_for(seed);
        const Machine *slr = fixture_machine(grammar, ALGORITHM_SLR);
        const Machine *lr0 = fixture_machine(grammar, ALGORITHM_LR0);
        Collection collection = plain_collection(grammar);
        Word *follow = plain_follow(grammar);
        StateId *numbers = NEW(StateId, collection.sets.keys.count);
        ASSERT_INT(slr->total_count, collection.sets.keys.count);
        for (int i = 0; i < collection.gotos.count; i++) {
            const PlainGoto edge = collection.gotos.items[i];
            const StateId target = machine_successor(slr, numbers[edge.from], edge.symbol);
            CU_ASSERT(edge.is_new || numbers[edge.to] == target);
            numbers[edge.to] = target;
        }
        for (StateId set = 0; set < collection.sets.keys.count; set++)
            CU_ASSERT(row_is_right(slr, numbers[set], items_of(&collection, set), follow));
        const int conflicts = slr->shift_reduce + slr->reduce_reduce;
        coarser_than_lalr += conflicts > slr->lalr->shift_reduce + slr->lalr->reduce_reduce;
        finer_than_lr0 += conflicts < lr0->shift_reduce + lr0->reduce_reduce;
        free(numbers);
        free(follow);
        collection_free(&collection);
        fixtures_release();
    }
    CU_ASSERT(coarser_than_lalr > SEEDS / 10 && finer_than_lr0 > SEEDS / 10);
}

static bool has_decisions(const Machine *machine) {
    for (StateId state = 0; state < machine->state_count; state++)
        if (machine->states[state].decision_count)
            return true;
    return false;
}

TEST(without_precedence_a_grammar_is_slr_just_if_its_slr_row_is_clean) {
    int answers[2] = {0, 0};
    for (unsigned seed = 0; seed < 5 * SEEDS; seed++) {
        const Grammar *grammar = grammar_for(seed);
        const Machine *slr = fixture_machine(grammar, ALGORITHM_SLR);
        if (!has_decisions(slr->lalr)) {
            GrammarClass found;
            grammar_classify(grammar, &(BuildOptions){0}, &found);
            ASSERT_INT(found.kind <= CLASS_SLR, !has_decisions(slr));
            Comparison *comparison = comparison_new(grammar, &(BuildOptions){0}, false);
            const Measurement *row = &comparison->rows[comparison_row_of(ALGORITHM_SLR)];
            comparison_measure(comparison, comparison_row_of(ALGORITHM_SLR), NULL);
            ASSERT_INT(row->has_own_conflict,
                       row->acts_as_canonical && slr->shift_reduce + slr->reduce_reduce > 0);
            comparison_free(comparison);
            answers[has_decisions(slr)]++;
        }
        fixtures_release();
    }
    CU_ASSERT(answers[false] > 10 && answers[true] > 2);
}

/* Whether the step's kernel and the rules that it has added are just those items. */
static bool step_holds(const Growth *growth, GrowthStep step, const bool *items) {
    const Grammar *grammar = growth->found->grammar;
    const State *state = &growth->shown->states[growth->sprouts.items[step.state].number];
    bool *held = NEW(bool, grammar->item_count), is_right = true;
    for (int k = 0; k < state->kernel_count; k++)
        held[state->kernel[k]] = true;
    for (int i = 0; i < step.closer_count; i++) {
        is_right &= held[step.closers[i]];
        for (RuleId id = 0; id < grammar->rule_count; id++)
            held[grammar->rules[id].first_item] |=
                grammar->rules[id].lhs == grammar->items[step.closers[i]].next;
    }
    is_right &= memcmp(held, items, (size_t)grammar->item_count * sizeof *held) == 0;
    free(held);
    return is_right;
}

TEST(growth_takes_the_steps_of_the_plain_construction) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = grammar_for(seed);
        Growth *growth =
            growth_record(fixture_machine(grammar, (Algorithm)(seed / 2 % ALGORITHM_COUNT)));
        Collection collection = plain_collection(grammar);
        int gotos = 0, known = 1, taken = 0;
        for (long long at = 0; at < growth->step_count; at++) {
            const GrowthStep step = growth_step(growth, at);
            if (step.kind == GROWTH_TAKE)
                ASSERT_INT(step.state, taken++);
            if (step.kind == GROWTH_GOTO && gotos < collection.gotos.count) {
                const PlainGoto edge = collection.gotos.items[gotos];
                CU_ASSERT(step.state == edge.from && step.transition.symbol == edge.symbol &&
                          step.transition.target == edge.to && step.is_new == edge.is_new);
                CU_ASSERT(step_holds(growth, step, items_of(&collection, edge.from)));
                known += edge.is_new;
            }
            gotos += step.kind == GROWTH_GOTO;
            ASSERT_INT(step.known, known);
            ASSERT_INT(step.kind == GROWTH_DONE, at == growth->step_count - 1);
        }
        ASSERT_INT(gotos, collection.gotos.count);
        ASSERT_INT(taken, collection.sets.keys.count);
        collection_free(&collection);
        growth_free(growth);
        fixtures_release();
    }
}
