/* Breaks each Need down, as far as the suspects that a turned derivation may take anew. Both
 * derivations have the same tokens, so what the original does on a token limits what the turned one
 * can have ahead. */
#include "core/explain/hazards.h"
#include "core/explain/losses/prover.h"
#include "core/lr/deferred.h"

static bool meet_suspect(Prover *prover, Suspect suspect) {
    const Decision *decision = machine_decision(prover->machine, suspect.state, suspect.token);
    if (decision_is_deferred(decision) || decision->winner.kind == ACTION_FORBID)
        return false;
    if (decision->winner.kind == ACTION_REDUCE && prover->loops == LOOPS_UNTRIED)
        prover->loops = reductions_always_end(prover->machine) ? LOOPS_NEVER : LOOPS_PERHAPS;
    prover->suspect = suspect;
    prover->winner = decision->winner;
    return (decision->winner.kind == ACTION_SHIFT || prover->loops == LOOPS_NEVER) &&
           suspect_turns(prover);
}

/* Other than to %nonassoc. */
static bool has_lost(const Decision *decision, RuleId rule) {
    const Contender *contender =
        decision ? decision_contender(decision, suspect_action((Suspect){.rule = rule})) : NULL;
    return contender && contender_is_suspect(decision, contender) &&
           (decision->at_run_time || decision->winner.kind != ACTION_FORBID);
}

static bool may_take(const Machine *machine, StateId id, SymbolId token, RuleId rule) {
    const State *state = &machine->states[id];
    for (int i = 0; i < state->reduction_count; i++)
        if ((rule == SOME_ACTION || rule == state->reductions[i].rule) &&
            bitset_has(state->reductions[i].context, token))
            return true;
    return (rule == SOME_ACTION || rule == NO_RULE) &&
           machine_successor(machine, id, token) != NO_STATE;
}

/* The needs from `first` on arise only where the original has the token ahead. If it then takes a
 * suspect in each of its states, they are demanded once for each, with that as the excuse. */
static void excuse_needs(Prover *prover, int first, Original original, SymbolId token) {
    if (original.states == NO_SET)
        return;
    const int end = prover->needs.count;
    int count = 0;
    const StateId *states = set_states(prover->ancestry->sets, original.states, &count);
    for (int i = 0; i < count; i++, prover->steps++) {
        if (!may_take(prover->machine, states[i], token, original.rule))
            continue;
        const Decision *decision = machine_decision(prover->machine, states[i], token);
        if (original.rule == SOME_ACTION || !has_lost(decision, original.rule) ||
            decision->at_run_time) {
            prover->needs.count = end;
            return;
        }
        for (int j = first; j < end; j++) {
            const Demand demand = {prover->needs.items[j].need, {states[i], token, original.rule}};
            VECTOR_PUSH(&prover->needs, demand);
        }
    }
    prover->needs.count -= end - first;
    for (int i = first; i < prover->needs.count; i++)
        prover->needs.items[i] = prover->needs.items[i + end - first];
}

static void need_if_lost(Prover *prover, StateId state, const Decision *decision, RuleId rule,
                         Original original) {
    prover->steps++;
    if (!has_lost(decision, rule))
        return;
    prover_need(prover, NEED_SUSPECT, state, decision->token, rule);
    excuse_needs(prover, prover->needs.count - 1, original, decision->token);
}

static void meet_action(Prover *prover, SetId set, SymbolId token, RuleId rule, Original original) {
    int count = 0;
    const StateId *states = set_states(prover->ancestry->sets, set, &count);
    for (int i = 0; i < count; i++) {
        const State *state = &prover->machine->states[states[i]];
        if (token != NO_SYMBOL)
            need_if_lost(prover, states[i], machine_decision(prover->machine, states[i], token),
                         rule, original);
        for (int j = 0; j < state->decision_count && token == NO_SYMBOL; j++)
            need_if_lost(prover, states[i], &state->decisions[j], rule, original);
    }
}

/* The rest of the parent's rule is empty, and the rule is reduced, on whatever token. Returns
 * the states in which it is, or NO_SET on failure. */
static SetId need_ending(Prover *prover, const Parent *parent, SetId at, Original original) {
    const Grammar *grammar = prover->grammar;
    Writer *writer = &prover->sampler->writer;
    writer_restart(writer);
    for (ItemId item = parent->item + 1; grammar->items[item].next != NO_SYMBOL; item++)
        write_symbol(writer, grammar->items[item].next, 0, NO_SYMBOL);
    IntVector *stack = &prover->key;
    stack->count = 0;
    VECTOR_PUSH(stack, set_after(prover->ancestry->sets, at, grammar->items[parent->item].next));
    prover->steps += writer->moves.count;
    for (int i = 0; i < writer->moves.count && !writer->is_spoilt; i++) {
        const Rule *rule = &grammar->rules[writer->moves.items[i]];
        prover_need_beside(prover, original, NEED_ACTION, VECTOR_LAST(stack), NO_SYMBOL,
                           writer->moves.items[i]);
        stack->count -= rule->length;
        VECTOR_PUSH(stack, set_after(prover->ancestry->sets, VECTOR_LAST(stack), rule->lhs));
    }
    prover_need_beside(prover, original, NEED_ACTION, VECTOR_LAST(stack), NO_SYMBOL,
                       grammar->items[parent->item].rule);
    return writer->is_spoilt ? NO_SET : VECTOR_LAST(stack);
}

/* Those of the parent's states in which the token can follow its rule. */
static SetId states_before(Prover *prover, const Parent *parent, SymbolId token) {
    int count = 0;
    const StateId *states = set_states(prover->ancestry->sets, parent->at, &count);
    IntVector *kept = &prover->key;
    kept->count = 0;
    for (int i = 0; i < count; i++, prover->steps++)
        if (bitset_has(machine_context(prover->machine, states[i], parent->item), token))
            VECTOR_PUSH(kept, states[i]);
    return set_of(prover->ancestry->sets, kept->items, kept->count);
}

/* The original has ended each of these phrases on the token. */
static bool meet_spine(Prover *prover, Ancestor *ancestor, SymbolId token, Original original) {
    for (int i = 0, count = ancestor_parents(prover->ancestry, ancestor); i < count; i++) {
        const Parent *parent = &ancestor->parents[i];
        const SetId at = parent_passes_on(prover->grammar, parent, token)
                             ? states_before(prover, parent, token)
                             : NO_SET;
        if (at == NO_SET)
            continue;
        const int first = prover->needs.count;
        const Original ending = {need_ending(prover, parent, at, original),
                                 prover->grammar->items[parent->item].rule};
        if (ending.states == NO_SET)
            return false;
        prover_need_beside(prover, original, NEED_SPINE, parent->above->starts,
                           parent->above->symbol, token);
        excuse_needs(prover, first, ending, token);
    }
    return true;
}

static bool meet_pairs(Prover *prover, NeedKind kind, SetId old, SetId turned, SymbolId symbol) {
    enum { MOST_PAIRS = 10000 };
    int old_count = 0, turned_count = 0;
    const StateId *old_states = set_states(prover->ancestry->sets, old, &old_count);
    const StateId *turned_states = set_states(prover->ancestry->sets, turned, &turned_count);
    if ((long)old_count * turned_count > MOST_PAIRS)
        return false;
    for (int i = 0; i < old_count; i++)
        for (int j = 0; j < turned_count; j++)
            if (old_states[i] != turned_states[j])
                prover_need(prover, kind, old_states[i], turned_states[j], symbol);
    return true;
}

/* From the item on. Once the two are in one state, the rest of a rule goes alike. */
static void need_rest(Prover *prover, StateId old, StateId turned, ItemId item) {
    const Grammar *grammar = prover->grammar;
    const RuleId rule = grammar->items[item].rule;
    for (; old != turned && prover->ancestry->is_usable[rule]; item++) {
        const SymbolId next = grammar->items[item].next;
        if (next == NO_SYMBOL) {
            prover_need_beside(prover, (Original){old, rule}, NEED_ACTION, turned, NO_SYMBOL, rule);
            break;
        }
        if (grammar_is_token(grammar, next))
            need_if_lost(prover, turned, machine_decision(prover->machine, turned, next), NO_RULE,
                         (Original){old, NO_RULE});
        else
            prover_need(prover, NEED_PHRASE, old, turned, next);
        old = machine_successor(prover->machine, old, next);
        turned = machine_successor(prover->machine, turned, next);
    }
}

static void meet_phrase(Prover *prover, StateId old, StateId turned, SymbolId id) {
    const Symbol *symbol = &prover->grammar->symbols[id];
    for (int i = 0; i < symbol->rule_count; i++)
        need_rest(prover, old, turned, prover->grammar->rules[symbol->rules[i]].first_item);
}

/* A tail goes on by a rule that starts with the symbol and that both states have. */
static void meet_tail(Prover *prover, StateId old_start, StateId turned_start, SymbolId symbol) {
    const Machine *machine = prover->machine;
    const StateId old = machine_successor(machine, old_start, symbol),
                  turned = machine_successor(machine, turned_start, symbol);
    for (int i = 0; i < machine->states[old].kernel_count; i++, prover->steps++) {
        const ItemId item = machine->states[old].kernel[i];
        const SymbolId lhs = item_rule(prover->grammar, item)->lhs;
        if (item_dot(prover->grammar, item) == 1 && goto_context(machine, turned_start, lhs)) {
            need_rest(prover, old, turned, item);
            prover_need(prover, NEED_TAIL, old_start, turned_start, lhs);
        }
    }
}

bool need_meet(Prover *prover, Need need) {
    const int a = need.operands[0], b = need.operands[1], c = need.operands[2];
    prover->needs.count = 0;
    switch (need.kind) {
    case NEED_SUSPECT:
        return meet_suspect(prover, (Suspect){a, b, c});
    case NEED_SPINE:
        return meet_spine(prover, ancestor_at(prover->ancestry, a, b), c, need.original);
    case NEED_PHRASES:
        return meet_pairs(prover, NEED_PHRASE, a, b, c);
    case NEED_TAILS:
        return meet_pairs(prover, NEED_TAIL, a, b, c);
    case NEED_TAIL:
        meet_tail(prover, a, b, c);
        break;
    case NEED_PHRASE:
        meet_phrase(prover, a, b, c);
        break;
    case NEED_ACTION:
        meet_action(prover, a, b, c, need.original);
        break;
    }
    return true;
}
