/* Stories and mergers, against Knuth's machine and a plain run of the tables. */
#include "fixtures.h"
#include "harness.h"
#include "knuth.h"

#include "core/lr/agree.h"
#include "core/splits/role.h"
#include "render/splits/merger.h"
#include "render/splits/story.h"

enum { SEEDS = 600, MOST_MOVES = 10000 };

static Story *story_of(const Machine *machine, StateId state) {
    Buffer problem = {0};
    return story_find(machine, &(BuildOptions){.algorithm = machine->algorithm}, state,
                      (PartingWish){NO_STATE, NO_SYMBOL}, &problem);
}

/* The number of tokens that the tables shift, which is all of them if they accept. */
static int tokens_taken(const Machine *machine, const Way *way) {
    IntVector tokens = {0}, stack = {0};
    postfix_tokens(&way->moves, &tokens);
    VECTOR_PUSH(&stack, 0);
    int shifted = 0;
    for (int moves = 0; shifted < tokens.count && moves < MOST_MOVES; moves++) {
        const Action action = machine_action(machine, VECTOR_LAST(&stack), tokens.items[shifted]);
        if (action.kind != ACTION_SHIFT && action.kind != ACTION_REDUCE)
            break;
        move_apply(machine,
                   action.kind == ACTION_SHIFT ? move_shifting(tokens.items[shifted++])
                                               : action.target,
                   &stack);
    }
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&stack);
    return shifted;
}

static void assert_outcome(const Machine *machine, const Machine *rival, const Way *way) {
    const int length = postfix_count_tokens(&way->moves, way->moves.count);
    if (way->is_accepted)
        ASSERT_INT(tokens_taken(machine, way), length);
    if (way->by_rival.kind != OUTCOME_UNKNOWN)
        ASSERT_INT(tokens_taken(rival, way),
                   way->by_rival.kind == OUTCOME_REJECTED ? way->by_rival.shifted : length);
}

static StateId knuth_state_of(const Knuth *knuth, const Story *story, const Way *way) {
    IntVector stack = {0};
    postfix_stack(story->machine, &way->moves, way->move, &stack);
    ASSERT_INT(VECTOR_LAST(&stack), way->state);
    StateId state = 0;
    for (int i = 1; i < stack.count; i++)
        state = knuth_successor(knuth, state, story->machine->states[stack.items[i]].symbol);
    VECTOR_FREE(&stack);
    return state;
}

static Action knuth_on_way(const Knuth *knuth, const Story *story, const Way *way,
                           bool *is_conflict) {
    return knuth_action(knuth, knuth_state_of(knuth, story, way), story->token, is_conflict);
}

static void assert_followers(const Knuth *knuth, const Story *story, const Way *way) {
    const State *state = &story->machine->states[way->state];
    for (int i = 0; i < state->reduction_count; i++) {
        const RuleId rule = state->reductions[i].rule;
        Word *tokens = way_followers(story->machine, way, rule);
        const Word context = knuth_context(knuth, knuth_state_of(knuth, story, way),
                                           rule_last_item(knuth->grammar, rule));
        for (SymbolId token = 0; token < knuth->grammar->token_count; token++)
            CU_ASSERT(bitset_has(tokens, token) == bitset_has(&context, token));
        free(tokens);
    }
}

static void assert_role(const Grammar *grammar, const Way *way, SymbolId token) {
    const Role role = way_role(grammar, way);
    const int dot = postfix_count_tokens(&way->moves, way->move);
    ASSERT_INT(grammar->items[role.item].rule, grammar->items[way->reason].rule);
    CU_ASSERT(bitset_has(grammar->symbols[grammar->items[role.item].next].first, token));
    CU_ASSERT(role.start <= dot);
    CU_ASSERT(way->action.kind == ACTION_SHIFT ? role.end > dot : role.end == dot);
    CU_ASSERT(role.hollow == NO_SYMBOL || grammar->symbols[role.hollow].nullable);
}

static void assert_split(const Knuth *knuth, const Story *story) {
    CU_ASSERT(!action_alike(story->ways[0].action, story->ways[1].action));
    for (int side = 0; side < 2; side++) {
        const Way *way = &story->ways[side];
        bool is_conflict;
        if (!way_has_input(way))
            continue;
        CU_ASSERT(action_alike(knuth_on_way(knuth, story, way, &is_conflict), way->action));
        assert_outcome(story->machine, story->machine->lalr, way);
        assert_followers(knuth, story, way);
        if (way->action.kind == ACTION_FORBID)
            continue;
        CU_ASSERT(bitset_has(knuth->grammar->items[way->reason].first, story->token));
        assert_role(knuth->grammar, way, story->token);
    }
}

/* Marks the LALR(1) states in which Knuth's machine has a conflict, or acts otherwise. */
static bool *find_troubled(const Knuth *knuth, const Machine *lalr) {
    bool *is_troubled = NEW(bool, lalr->total_count),
         *is_seen = NEW(bool, knuth->states.keys.count);
    IntVector pending = {0};
    VECTOR_PUSH(&pending, 0);
    VECTOR_PUSH(&pending, 0);
    while (pending.count) {
        const StateId core = VECTOR_POP(&pending), state = VECTOR_POP(&pending);
        for (SymbolId symbol = 0; symbol < lalr->grammar->symbol_count; symbol++) {
            bool is_conflict = false;
            const Action action = grammar_is_token(lalr->grammar, symbol)
                                      ? knuth_action(knuth, state, symbol, &is_conflict)
                                      : (Action){ACTION_SHIFT, 0};
            if (grammar_is_token(lalr->grammar, symbol) && action.kind != ACTION_NONE &&
                core != lalr->final_state)
                is_troubled[core] |=
                    is_conflict || !action_alike(action, machine_action(lalr, core, symbol));
            const StateId next = knuth_successor(knuth, state, symbol);
            if (action.kind != ACTION_SHIFT || next == NO_STATE || is_seen[next])
                continue;
            is_seen[next] = true;
            VECTOR_PUSH(&pending, next);
            VECTOR_PUSH(&pending, machine_successor(lalr, core, symbol));
        }
    }
    VECTOR_FREE(&pending);
    free(is_seen);
    return is_troubled;
}

static void assert_fits(const Story *story) {
    Text text = {0};
    for (int width = STORY_WIDTH / 4; width <= STORY_WIDTH; width *= 4) {
        text_clear(&text);
        render_story(&text, story, width);
        CU_ASSERT(text.lines.count > 0 && text.lines.count <= STORY_LINES);
        for (int i = 0; i < text.lines.count; i++)
            CU_ASSERT(text.lines.items[i].width <= width);
    }
    text_free(&text);
}

static void assert_story(const Knuth *knuth, const bool *is_troubled, const Story *story) {
    bool is_conflict = false;
    if (story->kind == STORY_SPLIT) {
        assert_split(knuth, story);
    } else if (story->kind == STORY_CLOSED) {
        CU_ASSERT(!story->ways[0].is_accepted || is_troubled[story_conflict(story)]);
        assert_outcome(story->machine, story->machine->lalr, &story->ways[0]);
    } else if (story->kind != STORY_STAYS) {
        CU_ASSERT(!is_troubled[story->chosen->states[story->asked].origin]);
    } else if (story->is_one_way) {
        knuth_on_way(knuth, story, &story->ways[1], &is_conflict);
        CU_ASSERT(is_conflict);
        CU_ASSERT(postfix_common(&story->ways[0].moves, &story->ways[1].moves) ==
                  story->ways[0].move);
    }
    assert_fits(story);
}

TEST(every_story_is_borne_out_by_canonical_lr1) {
    static const Algorithm algorithms[] = {ALGORITHM_LANE_TABLE, ALGORITHM_LALR,
                                           ALGORITHM_CANONICAL};
    int kinds[STORY_ONE_ACTION + 1] = {0}, losses = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Machine *machine = fixture_machine(fixture_random(seed), algorithms[seed / 3 % 3]);
        Knuth knuth = knuth_build(machine->grammar);
        bool *is_troubled = find_troubled(&knuth, machine->lalr);
        for (StateId state = 0; state < int_min(machine->state_count, 40); state++) {
            Story *story = story_of(machine, state);
            assert_story(&knuth, is_troubled, story);
            kinds[story->kind]++;
            losses += story->ways[1].by_rival.kind == OUTCOME_REJECTED;
            story_free(story);
        }
        free(is_troubled);
        knuth_free(&knuth);
        fixtures_release();
    }
    for (int kind = 0; kind < COUNT_OF(kinds); kind++)
        CU_ASSERT(kinds[kind] >= (kind == STORY_CLOSED ? 0 : 10));
    CU_ASSERT(losses >= 20);
}

TEST(long_names_and_inputs_still_fit_on_a_screen) {
    Buffer name = {0}, grammar = {0};
    buffer_repeat(&name, 'N', 200);
    buffer_printf(&grammar, "%%token %s %s2 %s3\n%%%%\ns:", name.data, name.data, name.data);
    for (int i = 0; i < 300; i++)
        buffer_printf(&grammar, " %s", name.data);
    buffer_printf(&grammar,
                  " t ; t: 'a' e%s %s2 | 'a' f%s %s3 | 'b' e%s %s3 | 'b' f%s %s2 ;"
                  "e%s: %s %s %s ; f%s: %s %s %s ;",
                  name.data, name.data, name.data, name.data, name.data, name.data, name.data,
                  name.data, name.data, name.data, name.data, name.data, name.data, name.data,
                  name.data, name.data);
    const Machine *machine = fixture_machine(fixture_grammar(grammar.data), ALGORITHM_LANE_TABLE);
    Story *story = story_of(machine, machine->state_count - 1);
    ASSERT_INT(story->kind, STORY_SPLIT);
    assert_fits(story);
    story_free(story);
    buffer_free(&name);
    buffer_free(&grammar);
}

static void assert_merger(const Merger *merger) {
    const Machine *before = merger->before, *after = merger->after;
    ASSERT_INT(merger->images[merger->copies.items[0]], merger->images[merger->copies.items[1]]);
    for (StateId state = 0; state < before->total_count; state++)
        for (SymbolId symbol = 0; symbol < before->grammar->symbol_count; symbol++) {
            const StateId next = machine_successor(before, state, symbol);
            if (next != NO_STATE)
                ASSERT_INT(machine_successor(after, merger->images[state], symbol),
                           merger->images[next]);
        }
    Disagreement first;
    if (!merger->upsets.count)
        CU_ASSERT(machine_agrees(after, before, NULL, &first));
    if (merger->witness >= 0)
        assert_outcome(before, after, &merger->way);
    Text text = {0};
    render_merger(&text, merger, false, STORY_WIDTH);
    CU_ASSERT((strstr(fixture_print(&text), "No action would change") != NULL) ==
              (merger->upsets.count == 0));
}

TEST(a_merger_upsets_just_what_it_says) {
    int harmless = 0, losing = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Machine *machine = fixture_machine(
            fixture_random(seed), seed % 4 ? ALGORITHM_LANE_TABLE : ALGORITHM_CANONICAL);
        IntVector copies = {0};
        for (StateId state = machine->state_count - 1, tried = 0; state > 0 && tried < 6; state--) {
            copies_of(machine, machine->states[state].origin, &copies);
            if (copies.items[0] == state)
                continue;
            tried++;
            Merger *merger = merger_try(machine, (StateId[]){copies.items[0], state}, 2, NULL);
            assert_merger(merger);
            for (SymbolId token = 0; token < machine->grammar->token_count; token++)
                CU_ASSERT(merger->upsets.count ||
                          !copies_differ(machine, copies.items[0], state, token));
            harmless += !merger->upsets.count;
            losing += merger->way.by_rival.kind == OUTCOME_REJECTED;
            merger_free(merger);
        }
        VECTOR_FREE(&copies);
        fixtures_release();
    }
    CU_ASSERT(harmless >= 20 && losing >= 20);
}
