#include "core/explain/hazards.h"

#include "core/lr/contenders.h"
#include "core/lr/run_time.h"
#include "core/lr/tools/tools.h"

static void mark_reduced_rules(const Machine *machine, const State *state, bool *is_reduced) {
    for (int i = 0; i < state->reduction_count; i++)
        if (!bitset_empty(state->reductions[i].lookahead, machine->grammar->set_words))
            is_reduced[state->reductions[i].rule] = true;
    for (int i = 0; i < state->decision_count; i++)
        for (int j = 0; j < state->decisions[i].contender_count; j++) {
            const Contender *contender = &state->decisions[i].contenders[j];
            if (contender->action.kind == ACTION_REDUCE &&
                (contender_can_win(&state->decisions[i], contender) ||
                 (machine->grammar->is_glr && contender_survives(contender))))
                is_reduced[contender->action.target] = true;
        }
}

bool *find_reduced_rules(const Machine *machine) {
    machine = machine->plain ? machine->plain : machine;
    bool *is_reduced = NEW(bool, machine->grammar->rule_count);
    is_reduced[0] = true;
    for (StateId state = 0; state < machine->state_count; state++)
        mark_reduced_rules(machine, &machine->states[state], is_reduced);
    return is_reduced;
}

void warn_of_unreduced_rules(const Machine *machine, Diagnostics *diagnostics) {
    const Grammar *grammar = machine->grammar;
    bool *is_reduced = find_reduced_rules(machine);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if (!is_reduced[rule])
            diagnose_warning(diagnostics, "other", grammar->rules[rule].location,
                             "this rule for %s is never reduced, because of conflicts",
                             grammar->symbols[grammar->rules[rule].lhs].name);
    free(is_reduced);
}

/* For each LALR(1) state and token, the worst of its copies. */
static ConflictCounts count_without_copies(const Machine *machine) {
    Interner places = {0};
    VECTOR(ConflictCounts) worst = {0};
    VECTOR_RESERVE(&worst, 1);
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->decision_count; i++) {
            if (!state->decisions[i].is_conflict)
                continue;
            int key[] = {state->origin, state->decisions[i].token};
            int place = interner_add(&places, key, sizeof key, NULL);
            if (place == worst.count)
                VECTOR_PUSH(&worst, (ConflictCounts){0});
            ConflictCounts here = tool_count(machine->grammar, state, i);
            ConflictCounts *most = &worst.items[place];
            most->shift_reduce = int_max(most->shift_reduce, here.shift_reduce);
            most->reduce_reduce = int_max(most->reduce_reduce, here.reduce_reduce);
        }
    }
    ConflictCounts total = {0};
    for (int i = 0; i < worst.count; i++) {
        total.shift_reduce += worst.items[i].shift_reduce;
        total.reduce_reduce += worst.items[i].reduce_reduce;
    }
    VECTOR_FREE(&worst);
    interner_free(&places);
    return total;
}

static ConflictTally tally(int found, int in_machine, int in_lalr, int expected, int other) {
    if (expected < 0 && other >= 0)
        expected = 0;
    bool is_met = found == int_max(expected, 0) || in_machine == expected;
    /* LALR(1)'s count stands in for fewer conflicts only: LR(0) and splitting can both add some. */
    is_met |= in_lalr == expected && found <= in_lalr;
    return (ConflictTally){found, in_lalr, expected, is_met};
}

Expectation expectation_check(const Machine *machine) {
    machine = machine->plain ? machine->plain : machine;
    const Machine *lalr = machine->lalr;
    int expect = machine->grammar->expected_shift_reduce;
    int expect_rr = machine->grammar->expected_reduce_reduce;
    ConflictCounts found = machine == lalr
                               ? (ConflictCounts){lalr->shift_reduce, lalr->reduce_reduce}
                               : count_without_copies(machine);
    return (Expectation){
        tally(found.shift_reduce, machine->shift_reduce, lalr->shift_reduce, expect, expect_rr),
        tally(found.reduce_reduce, machine->reduce_reduce, lalr->reduce_reduce, expect_rr, expect),
        count_shift_shift(machine)};
}

int count_rivals(const Machine *machine, RuleId rule, ActionKind kind) {
    int count = 0;
    for (const State *state = machine->states; state < machine->states + machine->state_count;
         state++) {
        for (int i = 0; i < state->decision_count; i++) {
            const Decision *decision = &state->decisions[i];
            int rivals = 0;
            bool takes_part = false;
            for (int j = 0; decision->is_conflict && j < decision->contender_count; j++) {
                const Contender *contender = &decision->contenders[j];
                if (action_equal(contender->action, (Action){ACTION_REDUCE, rule}))
                    takes_part = contender_survives(contender);
                else
                    rivals += contender_survives(contender) && contender->action.kind == kind;
            }
            count += takes_part ? rivals : 0;
        }
    }
    return count;
}

bool check_rule_expectations(const Machine *machine, Diagnostics *diagnostics) {
    machine = machine->plain ? machine->plain : machine;
    bool are_met = true;
    for (RuleId rule = 1; rule < machine->grammar->rule_count; rule++)
        for (ActionKind kind = ACTION_SHIFT; kind <= ACTION_REDUCE; kind++) {
            const int expected = rule_expectation(&machine->grammar->rules[rule], kind);
            if (expected < 0 || count_rivals(machine->lalr, rule, kind) == expected ||
                count_rivals(machine, rule, kind) == expected)
                continue;
            diagnose_error(diagnostics, machine->grammar->rules[rule].location,
                           "%s/reduce conflicts for rule %d: %d found, %d expected",
                           kind == ACTION_SHIFT ? "shift" : "reduce", rule,
                           count_rivals(machine, rule, kind), expected);
            are_met = false;
        }
    return are_met;
}
