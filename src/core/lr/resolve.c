#include "core/lr/resolve.h"

#include "core/lr/precedence.h"
#include "core/lr/run_time.h"
#include "core/lr/tools/tools.h"

/* Lets precedence choose between the shift and one reduction. Both are still marked as winning. */
static void apply_precedence(const Grammar *grammar, SymbolId token, Contender *shift,
                             Contender *reduction) {
    const RuleId rule = reduction->action.target;
    const Precedence of_token = grammar->extensions ? run_time_token_precedence(grammar, token)
                                                    : grammar->symbols[token].precedence;
    const Precedence of_rule = grammar->extensions ? run_time_rule_precedence(grammar, rule)
                                                   : grammar->rules[rule].precedence;
    const Favour favour = precedence_favours(of_token, of_rule);
    if (favour == FORBIDS_BOTH)
        shift->fate = reduction->fate = FATE_FORBIDDEN;
    else if (favour != FAVOURS_NEITHER)
        (favour == FAVOURS_REDUCE ? shift : reduction)->fate = precedence_reason(of_token, of_rule);
    if (shift->fate != FATE_WON)
        shift->rival = rule;
}

Decision resolve_token(const Grammar *grammar, SymbolId token, Contender *contenders, int count) {
    Decision decision = {.token = token, .contenders = contenders, .contender_count = count};
    if (grammar->extensions && run_time_resolve(grammar, &decision, contenders))
        return decision;
    for (int i = 0; i < count; i++) {
        contenders[i].fate = FATE_WON;
        contenders[i].rival = NO_RULE;
    }
    if (count && grammar->syntax != SYNTAX_YACC &&
        syntax_tool(grammar->syntax)->settling != SETTLE_SHIFT_FIRST) {
        tool_settle(grammar, &decision, contenders);
        return decision;
    }
    /* Once a rule has removed the shift, later rules have nothing to be compared with. */
    if (count && contenders[0].action.kind == ACTION_SHIFT)
        for (int i = 1; i < count && contenders[0].fate == FATE_WON; i++)
            apply_precedence(grammar, token, &contenders[0], &contenders[i]);
    if (count && contenders[0].fate == FATE_FORBIDDEN)
        decision.winner.kind = ACTION_FORBID;
    for (int i = 0; i < count; i++) {
        if (contenders[i].fate != FATE_WON)
            continue;
        if (decision.winner.kind == ACTION_NONE) {
            decision.winner = contenders[i].action;
        } else if (decision.winner.kind == ACTION_FORBID) {
            contenders[i].fate = FATE_FORBIDDEN;
        } else {
            contenders[i].fate = FATE_LOST_BY_DEFAULT;
            decision.is_conflict = true;
        }
    }
    return decision;
}

static void find_contested(const State *state, int words, Word *contested) {
    Word *claimed = NEW(Word, words);
    for (int i = 0; i < state->shift_count; i++)
        bitset_add(claimed, state->shifts[i].symbol);
    for (int i = 0; i < state->reduction_count; i++)
        for (int w = 0; w < words; w++) {
            contested[w] |= claimed[w] & state->reductions[i].context[w];
            claimed[w] |= state->reductions[i].context[w];
        }
    free(claimed);
}

static Decision decide(Machine *machine, const State *state, SymbolId token) {
    const int shift = transitions_find(state->shifts, state->shift_count, token);
    int count = shift >= 0;
    for (int i = 0; i < state->reduction_count; i++)
        count += bitset_has(state->reductions[i].context, token);
    Contender *contenders = ARENA_NEW(&machine->arena, Contender, count), *next = contenders;
    if (shift >= 0)
        next++->action = (Action){ACTION_SHIFT, state->shifts[shift].target};
    if (shift >= 0 && machine->grammar->syntax == SYNTAX_HAPPY) {
        const State *target = &machine->states[state->shifts[shift].target];
        contenders->first_rule = machine->grammar->items[target->kernel[0]].rule;
        contenders->last_rule =
            machine->grammar->items[target->kernel[target->kernel_count - 1]].rule;
    }
    for (int i = 0; i < state->reduction_count; i++)
        if (bitset_has(state->reductions[i].context, token))
            next++->action = (Action){ACTION_REDUCE, state->reductions[i].rule};
    return resolve_token(machine->grammar, token, contenders, count);
}

static const Word *tokens_won(Machine *machine, const State *state, const Reduction *reduction) {
    Word *tokens = ARENA_COPY(&machine->arena, reduction->context, machine->grammar->set_words);
    for (int i = 0; i < state->decision_count; i++)
        if (!action_equal(state->decisions[i].winner, (Action){ACTION_REDUCE, reduction->rule}))
            bitset_remove(tokens, state->decisions[i].token);
    return tokens;
}

void resolve_state(Machine *machine, State *state, Reduction *reductions) {
    const int words = machine->grammar->set_words;
    state->reductions = reductions;
    state->decisions = NULL;
    state->decision_count = 0;
    if (state_is_inadequate(state)) {
        Word *contested = NEW(Word, words);
        find_contested(state, words, contested);
        Decision *decisions = ARENA_NEW(&machine->arena, Decision, bitset_count(contested, words));
        BITSET_FOR_EACH (token, contested, words)
            decisions[state->decision_count++] = decide(machine, state, token);
        state->decisions = decisions;
        free(contested);
    }
    for (int i = 0; i < state->reduction_count; i++)
        reductions[i].lookahead = state->decision_count ? tokens_won(machine, state, &reductions[i])
                                                        : reductions[i].context;
}

bool resolve_fits(const Machine *machine, long long decisions) {
    const Grammar *grammar = machine->grammar;
    long long bound = 0;
    for (StateId id = 0; id < machine->total_count; id++)
        bound += state_is_inadequate(&machine->states[id]) ? grammar->token_count : 0;
    if (bound <= decisions)
        return true;
    Word *contested = NEW(Word, grammar->set_words);
    Reduction *reductions = NEW(Reduction, grammar->rule_count);
    for (StateId id = 0; id < machine->total_count && decisions >= 0; id++) {
        State state = machine->states[id];
        if (!state_is_inadequate(&state))
            continue;
        for (int i = 0; i < state.reduction_count; i++)
            reductions[i].context =
                machine_context(machine, id, rule_last_item(grammar, state.reductions[i].rule));
        state.reductions = reductions;
        bitset_clear(contested, grammar->set_words);
        find_contested(&state, grammar->set_words, contested);
        decisions -= bitset_count(contested, grammar->set_words);
    }
    free(reductions);
    free(contested);
    return decisions >= 0;
}

void resolve_count_conflicts(Machine *machine) {
    machine->shift_reduce = machine->reduce_reduce = 0;
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->decision_count; i++) {
            const ConflictCounts counts = tool_count(machine->grammar, state, i);
            machine->shift_reduce += counts.shift_reduce;
            machine->reduce_reduce += counts.reduce_reduce;
        }
    }
}
