/* Walks both machines in step, over all pairs of states that the same symbols lead to. If each pair
 * acts alike on each token, then by induction the two parsers make the same moves on any input.
 *
 * One difference is let pass where the rules are the same. A state that has no action at all on a
 * token shows that no sentence goes on with it, so the other parser will not shift it either,
 * whatever it reduces first. */
#include "core/diff/lockstep.h"

#include "core/derive/parsing/table_parse.h"
#include "core/grammar/extensions.h"
#include "core/lr/contenders.h"
#include "core/lr/deferred.h"
#include "core/lr/tools/tools.h"

enum { MOST_PAIRS = 1000000, MOST_MISMATCHES = 200000 };

typedef struct {
    StateId states[VERSION_COUNT];
} Pair;

typedef struct {
    const Machine *const *machines;
    const Correspondence *correspondence;
    Interner pairs;
    StateId *partners; /* by old state, the last new one that it was paired with, plus 1 */
    Action *rows[VERSION_COUNT];
    IntVector new_tokens; /* that the old grammar lacks */
    Mismatches *mismatches;
    bool has_fallbacks;  /* Lemon's, which give a meaning to having no action */
    bool resolves_alike; /* both are GLR, with the same %dprec and %merge */
    bool agrees;
} Lockstep;

static void add_pair(Lockstep *walk, StateId old, StateId edited) {
    if (old == NO_STATE || edited == NO_STATE || walk->partners[old] == edited + 1)
        return;
    walk->partners[old] = edited + 1;
    interner_add(&walk->pairs, &(Pair){{old, edited}}, sizeof(Pair), NULL);
}

static void fill_row(const Machine *machine, StateId id, Action *row) {
    const State *state = &machine->states[id];
    memset(row, 0, (size_t)machine->grammar->token_count * sizeof *row);
    for (int i = 0; i < state->shift_count; i++)
        row[state->shifts[i].symbol] = (Action){ACTION_SHIFT, state->shifts[i].target};
    for (int i = 0; i < state->reduction_count; i++)
        BITSET_FOR_EACH (token, state->reductions[i].lookahead, machine->grammar->set_words)
            row[token] = (Action){ACTION_REDUCE, state->reductions[i].rule};
    for (int i = 0; i < state->decision_count; i++)
        row[state->decisions[i].token] = state->decisions[i].winner;
    for (SymbolId token = 0;
         machine->grammar->has_fallbacks && token < machine->grammar->token_count; token++)
        row[token] = machine_action_or_fallback(machine, id, token);
}

static bool is_error(Action action) {
    return action.kind == ACTION_NONE || action.kind == ACTION_FORBID;
}

static bool actions_agree(const Lockstep *walk, Action old, Action edited) {
    const Correspondence *correspondence = walk->correspondence;
    if (is_error(old) || is_error(edited))
        return (is_error(old) && is_error(edited) &&
                (!walk->has_fallbacks || old.kind == edited.kind)) ||
               (correspondence->has_same_rules && !walk->has_fallbacks &&
                (old.kind == ACTION_NONE || edited.kind == ACTION_NONE));
    return old.kind == edited.kind &&
           (old.kind == ACTION_SHIFT || correspondence->shapes[VERSION_OLD][old.target] ==
                                            correspondence->shapes[VERSION_NEW][edited.target]);
}

/* The depth is at most LOOKAHEAD_MOST. */
static bool trees_agree(const Lockstep *walk, const LookaheadNode *old,
                        const LookaheadNode *edited) {
    if (!old || !edited || old->branch_count != edited->branch_count ||
        is_error(old->action) != is_error(edited->action) ||
        !actions_agree(walk, old->action, edited->action))
        return false;
    for (int i = 0; i < old->branch_count; i++) {
        const SymbolId twin = walk->correspondence->twins[VERSION_OLD][old->branches[i].token];
        if (!trees_agree(walk, &old->branches[i], lookahead_branch(edited, twin)))
            return false;
    }
    return true;
}

static void note_action(Lockstep *walk, Pair pair, Version version, SymbolId token, Action action) {
    const StateId state = pair.states[version];
    if (!is_error(action) && walk->mismatches->count < MOST_MISMATCHES)
        VECTOR_PUSH(walk->mismatches,
                    (Mismatch){version, state,
                               token_or_fallback(walk->machines[version], state, token), action,
                               token});
}

static void note_mismatch(Lockstep *walk, Pair pair, Version version, SymbolId token) {
    walk->agrees = false;
    if (token != NO_SYMBOL)
        note_action(walk, pair, version, token, walk->rows[version][token]);
}

/* Whether both take the token for the same, if they shift it. */
static bool fall_back_alike(const Lockstep *walk, Pair pair, SymbolId token, SymbolId twin) {
    return !walk->has_fallbacks || walk->rows[VERSION_OLD][token].kind != ACTION_SHIFT ||
           walk->correspondence->twins[VERSION_OLD][token_or_fallback(
               walk->machines[VERSION_OLD], pair.states[VERSION_OLD], token)] ==
               token_or_fallback(walk->machines[VERSION_NEW], pair.states[VERSION_NEW], twin);
}

static void compare_rows(Lockstep *walk, Pair pair) {
    const Correspondence *correspondence = walk->correspondence;
    for (SymbolId token = 0; token < correspondence->grammars[VERSION_OLD]->token_count; token++) {
        const SymbolId twin = correspondence->twins[VERSION_OLD][token];
        const Action old = walk->rows[VERSION_OLD][token];
        const Action edited = twin == NO_SYMBOL ? (Action){0} : walk->rows[VERSION_NEW][twin];
        if (old.kind == ACTION_NONE && edited.kind == ACTION_NONE)
            continue; /* most of a large table */
        if (!actions_agree(walk, old, edited) || !fall_back_alike(walk, pair, token, twin)) {
            note_mismatch(walk, pair, VERSION_OLD, token);
            note_mismatch(walk, pair, VERSION_NEW, twin);
        } else if (old.kind == ACTION_SHIFT && edited.kind == ACTION_SHIFT) {
            add_pair(walk, old.target, edited.target);
        }
    }
    for (int i = 0; i < walk->new_tokens.count; i++)
        if (!actions_agree(walk, (Action){0}, walk->rows[VERSION_NEW][walk->new_tokens.items[i]]))
            note_mismatch(walk, pair, VERSION_NEW, walk->new_tokens.items[i]);
}

/* The decisions of one version that take more than the token to make. */
static void compare_deferred(Lockstep *walk, Pair pair, Version version) {
    const Version other = other_version(version);
    const State *state = &walk->machines[version]->states[pair.states[version]];
    for (int i = 0; i < state->decision_count; i++) {
        const Decision *decision = &state->decisions[i];
        if (!decision_is_deferred(decision))
            continue;
        const SymbolId token = decision->token, twin = walk->correspondence->twins[version][token];
        const Decision *rival = machine_decision(walk->machines[other], pair.states[other], twin);
        if (decision->at_run_time || !rival || !rival->tree ||
            (version == VERSION_OLD && !trees_agree(walk, decision->tree, rival->tree)))
            note_mismatch(walk, pair, version, token);
        else if (version == VERSION_OLD)
            add_pair(walk, machine_successor(walk->machines[version], pair.states[version], token),
                     machine_successor(walk->machines[other], pair.states[other], twin));
    }
}

static bool is_followed_by_both(const Lockstep *walk, Version version, const Decision *rival,
                                Action action) {
    for (int i = 0; rival && rival->is_conflict && i < rival->contender_count; i++) {
        const Action other = rival->contenders[i].action;
        if (contender_survives(&rival->contenders[i]) &&
            (version == VERSION_OLD ? actions_agree(walk, action, other)
                                    : actions_agree(walk, other, action)))
            return true;
    }
    return false;
}

/* A GLR parser takes every action that is left in a conflict. */
static void compare_splits(Lockstep *walk, Pair pair, Version version) {
    const Version other = other_version(version);
    const State *state = &walk->machines[version]->states[pair.states[version]];
    for (const Decision *decision = state->decisions;
         decision < state->decisions + state->decision_count; decision++) {
        const Decision *rival =
            machine_decision(walk->machines[other], pair.states[other],
                             walk->correspondence->twins[version][decision->token]);
        for (int i = 0; i < decision->contender_count && decision->is_conflict; i++) {
            const Action action = decision->contenders[i].action;
            if (!contender_survives(&decision->contenders[i]) ||
                (walk->resolves_alike && is_followed_by_both(walk, version, rival, action)))
                continue;
            walk->agrees = false;
            note_action(walk, pair, version, decision->token, action);
        }
    }
}

static void visit(Lockstep *walk, Pair pair) {
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        fill_row(walk->machines[version], pair.states[version], walk->rows[version]);
    compare_rows(walk, pair);
    compare_deferred(walk, pair, VERSION_OLD);
    compare_deferred(walk, pair, VERSION_NEW);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        if (walk->machines[version]->grammar->is_glr)
            compare_splits(walk, pair, version);
    const State *state = &walk->machines[VERSION_OLD]->states[pair.states[VERSION_OLD]];
    for (int i = 0; i < state->goto_count; i++) {
        const SymbolId twin = walk->correspondence->twins[VERSION_OLD][state->gotos[i].symbol];
        if (twin != NO_SYMBOL)
            add_pair(
                walk, state->gotos[i].target,
                machine_successor(walk->machines[VERSION_NEW], pair.states[VERSION_NEW], twin));
    }
    walk->agrees &= (pair.states[VERSION_OLD] == walk->machines[VERSION_OLD]->final_state) ==
                    (pair.states[VERSION_NEW] == walk->machines[VERSION_NEW]->final_state);
}

/* Rules that are spelt alike are compared in their order. */
static bool glr_resolves_alike(const Correspondence *correspondence) {
    const Grammar *const *grammars = correspondence->grammars;
    if (!grammars[VERSION_OLD]->is_glr || !grammars[VERSION_NEW]->is_glr)
        return false;
    const int shape_count = grammars[VERSION_OLD]->rule_count + grammars[VERSION_NEW]->rule_count;
    Interner marks = {0};
    Buffer mark = {0};
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        int *counts = NEW(int, shape_count);
        for (RuleId id = 0; id < grammars[version]->rule_count; id++) {
            const Rule *rule = &grammars[version]->rules[id];
            const int shape = correspondence->shapes[version][id];
            buffer_truncate(&mark, 0);
            buffer_printf(&mark, "%d %d %d %d %s", shape, counts[shape]++, rule->dprec,
                          rule->is_predicate, rule->merger ? rule->merger : "");
            interner_add(&marks, mark.data, mark.length, NULL);
        }
        free(counts);
    }
    const bool are_alike = 2 * marks.keys.count == shape_count;
    interner_free(&marks);
    buffer_free(&mark);
    return are_alike;
}

bool machines_in_lockstep(const Machine *const machines[VERSION_COUNT],
                          const Correspondence *correspondence, const Budget *budget,
                          Mismatches *mismatches) {
    Lockstep walk = {machines, correspondence,
                     .partners = NEW(StateId, machines[VERSION_OLD]->total_count),
                     .mismatches = mismatches, .agrees = true};
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        walk.rows[version] = NEW(Action, machines[version]->grammar->token_count);
        walk.agrees &= !grammar_has_oracles(machines[version]->grammar);
        walk.has_fallbacks |= machines[version]->grammar->has_fallbacks;
    }
    walk.resolves_alike = glr_resolves_alike(correspondence);
    for (SymbolId token = 0; token < machines[VERSION_NEW]->grammar->token_count; token++)
        if (correspondence->twins[VERSION_NEW][token] == NO_SYMBOL)
            VECTOR_PUSH(&walk.new_tokens, token);
    add_pair(&walk, 0, 0);
    int visited = 0;
    for (; visited < int_min(walk.pairs.keys.count, MOST_PAIRS) && !budget_cancelled(budget);
         visited++)
        visit(&walk, *(const Pair *)walk.pairs.keys.items[visited].bytes);
    const bool is_proved = walk.agrees && visited == walk.pairs.keys.count;
    interner_free(&walk.pairs);
    VECTOR_FREE(&walk.new_tokens);
    free(walk.partners);
    free(walk.rows[VERSION_OLD]);
    free(walk.rows[VERSION_NEW]);
    return is_proved;
}
