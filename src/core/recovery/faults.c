#include "core/recovery/faults.h"

#include "core/derive/postfix.h"
#include "core/grammar/declarations.h"
#include "core/recovery/drills.h"
#include "core/run/errors/episodes.h"
#include "core/run/interpret.h"
#include "core/run/repairs.h"

enum { MOST_ITEMS = 24 };

typedef struct {
    Driller driller;
    const Grammar *grammar;
    RecoveryFaults faults;
    /* The last input, and what came of it. */
    IntVector tokens;
    Run *run;
    Episodes episodes;
} Examiner;

/* Returns false if an action leaves it in doubt what happens. */
static bool try_input(Examiner *examiner) {
    run_free(examiner->run);
    episodes_free(&examiner->episodes);
    const Run *run = examiner->run = run_tokens(examiner->driller.machine, &examiner->tokens);
    examiner->episodes = episodes_find(run);
    for (int i = 0; i < run->steps.count; i++)
        if (run_doubts(run, i))
            return false;
    return examiner->episodes.list.count > 0;
}

static int first_recovery(const Run *run) {
    for (int i = 0; i < run->steps.count; i++)
        if (run->steps.items[i].kind == STEP_RECOVER)
            return i;
    return NO_STEP;
}

static bool acts_at(const Run *run, int step, const Drill *drill) {
    const State *state =
        step == NO_STEP ? NULL : &run->machine->states[run->steps.items[step].value];
    return state && ints_find(state->kernel, state->kernel_count, drill->item + 1) >= 0;
}

static void add_fault(Examiner *examiner, RecoveryFaultKind kind, const Drill *drill, int start,
                      int end) {
    const int recovery = first_recovery(examiner->run);
    RecoveryFault fault = {
        kind, examiner->grammar->items[drill->item].rule,
        {0},  start,
        end,  recovery == NO_STEP ? NO_RULE : run_error_rule(examiner->run, recovery)};
    for (int i = 0; i < examiner->faults.count; i++)
        if (examiner->faults.items[i].kind == kind && examiner->faults.items[i].rule == fault.rule)
            return;
    ints_assign(&fault.tokens, &examiner->tokens);
    VECTOR_PUSH(&examiner->faults, fault);
}

static bool can_ever_shift(const Machine *machine, ItemId item) {
    for (StateId state = 0; state < machine->state_count; state++) {
        const Action action = machine_action(machine, state, SYMBOL_ERROR);
        if (action.kind == ACTION_SHIFT &&
            ints_find(machine->states[action.target].kernel,
                      machine->states[action.target].kernel_count, item + 1) >= 0)
            return true;
    }
    return false;
}

static bool gets_to(const Run *run, const Drill *drill) {
    for (int i = 0; i < run->steps.count && run->steps.items[i].kind != STEP_ERROR; i++)
        if (run->steps.items[i].position == drill->prefix.count &&
            run_state(run, i) == drill->state)
            return true;
    return false;
}

/* That another rule acts first in some places is usual. It is a fault if the rule acts in none, or
 * if the parse ends. */
static void examine_reach(Examiner *examiner, const Drill *drills, int count) {
    int worst = -1;
    bool has_acted = false, has_ended = false;
    for (int i = 0; i < count && !has_ended; i++) {
        drill_input(&examiner->driller, &drills[i], 1, &examiner->tokens);
        if (!try_input(examiner) ||
            examiner->run->steps.items[examiner->episodes.list.items[0].step].position !=
                drills[i].prefix.count)
            return;
        const int recovery = first_recovery(examiner->run);
        if (run_recovers_for_ever(examiner->run) && acts_at(examiner->run, recovery, &drills[i]))
            add_fault(examiner, FAULT_LOOPS, &drills[i], drills[i].prefix.count,
                      drills[i].prefix.count + 1);
        has_acted |= acts_at(examiner->run, recovery, &drills[i]);
        has_ended = recovery == NO_STEP;
        worst = has_ended || worst < 0 ? i : worst;
    }
    if (worst < 0 || (has_acted && !has_ended))
        return;
    drill_input(&examiner->driller, &drills[worst], 1, &examiner->tokens);
    try_input(examiner);
    add_fault(examiner,
              !can_ever_shift(examiner->driller.machine, drills->item) ? FAULT_NEVER_ACTS
              : gets_to(examiner->run, &drills[worst])                 ? FAULT_PASSED_BY
                                                                       : FAULT_OUT_OF_REACH,
              &drills[worst], drills[worst].prefix.count, drills[worst].prefix.count + 1);
}

static void examine_end(Examiner *examiner, const Drill *drill) {
    const SymbolId endless = grammar_endless_token(examiner->grammar);
    ints_assign(&examiner->tokens, &drill->prefix);
    VECTOR_PUSH(&examiner->tokens, endless);
    if (drill_is_valid(&examiner->driller, &examiner->tokens))
        VECTOR_LAST(&examiner->tokens) = drill->wrong;
    else
        examiner->tokens.count--;
    const int start = examiner->tokens.count;
    for (int i = 0; i < ENDLESS_COPIES; i++)
        VECTOR_PUSH(&examiner->tokens, endless);
    if (endless && try_input(examiner) &&
        acts_at(examiner->run, first_recovery(examiner->run), drill) &&
        VECTOR_LAST(&examiner->run->steps).position >= examiner->tokens.count) {
        examiner->tokens.count = start + 1;
        add_fault(examiner, FAULT_PASSES_THE_END, drill, start, start + 1);
    }
}

static void examine_silence(Examiner *examiner, const Drill *drill) {
    drill_input(&examiner->driller, drill, 2, &examiner->tokens);
    if (drill->rest.count == 0 || !try_input(examiner) || examiner->episodes.list.count != 2)
        return;
    const Episode *second = &examiner->episodes.list.items[1];
    const int at = drill->prefix.count + 1 + drill->rest.count;
    if (second->is_silent && examiner->run->steps.items[second->step].position == at &&
        acts_at(examiner->run, examiner->episodes.list.items[0].recovery, drill) &&
        acts_at(examiner->run, second->recovery, drill) && second->lost_start == at)
        add_fault(examiner, FAULT_HIDES_ERRORS, drill, at, at + 1);
}

/* Breaks the first of two such items before its last token. */
static void try_swallowing(Examiner *examiner, const Drill *drill, const IntVector *item) {
    IntVector whole = {0};
    ints_assign(&whole, &drill->prefix);
    for (int i = 0; i < 2; i++)
        ints_append(&whole, item, 0, item->count);
    const int at = drill->prefix.count + item->count - 1, second = at + 2;
    if (item->count > 1 && drill_is_valid(&examiner->driller, &whole) &&
        repair_complete(&examiner->driller.repairer, &whole)) {
        examiner->tokens.count = 0;
        ints_append(&examiner->tokens, &whole, 0, at);
        const SymbolId wrong =
            drill_wrong_token(&examiner->driller, &examiner->tokens, &drill->rest);
        VECTOR_PUSH(&examiner->tokens, wrong);
        ints_append(&examiner->tokens, &whole, at, whole.count - 1);
        if (try_input(examiner) &&
            acts_at(examiner->run, examiner->episodes.list.items[0].recovery, drill) &&
            examiner->episodes.list.items[0].lost_end > second)
            add_fault(examiner, FAULT_SWALLOWS, drill, second, second + item->count);
    }
    VECTOR_FREE(&whole);
}

/* The items that the rule stands in for are its fellows that start alike, with each alternative of
 * the symbol that they have in place of `error`. */
static void examine_swallowing(Examiner *examiner, const Drill *drill) {
    const Grammar *grammar = examiner->grammar;
    const Rule *rule = item_rule(grammar, drill->item);
    const Symbol *lhs = &grammar->symbols[rule->lhs];
    const int dot = item_dot(grammar, drill->item);
    IntVector item = {0};
    for (int i = 0, left = MOST_ITEMS; i < lhs->rule_count && left > 0; i++) {
        const Rule *fellow = &grammar->rules[lhs->rules[i]];
        if (fellow->length <= dot || rule_has_error(grammar, lhs->rules[i]) ||
            memcmp(fellow->rhs, rule->rhs, (size_t)dot * sizeof *rule->rhs) != 0)
            continue;
        const Symbol *head = &grammar->symbols[fellow->rhs[dot]];
        for (int j = 0; j < int_max(head->rule_count, 1) && left-- > 0; j++) {
            item.count = 0;
            drill_rest(&examiner->driller,
                       head->rule_count ? grammar->rules[head->rules[j]].first_item
                                        : fellow->first_item + dot,
                       &item);
            if (head->rule_count)
                drill_rest(&examiner->driller, fellow->first_item + dot + 1, &item);
            try_swallowing(examiner, drill, &item);
        }
    }
    VECTOR_FREE(&item);
}

RecoveryFaults recovery_faults_find(const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    if (grammar->syntax != SYNTAX_YACC || !can_repair(grammar) || grammar_repair_window(grammar) ||
        !grammar_has_error_rules(grammar))
        return (RecoveryFaults){0};
    Examiner examiner = {driller_open(machine), .grammar = grammar};
    Drills drills = drills_find(&examiner.driller);
    for (int first = 0, end = 0; first < drills.count; first = end) {
        for (; end < drills.count && drills.items[end].item == drills.items[first].item; end++) {
            examine_end(&examiner, &drills.items[end]);
            examine_silence(&examiner, &drills.items[end]);
        }
        examine_reach(&examiner, drills.items + first, end - first);
        examine_swallowing(&examiner, &drills.items[first]);
    }
    drills_free(&drills);
    driller_free(&examiner.driller);
    run_free(examiner.run);
    episodes_free(&examiner.episodes);
    VECTOR_FREE(&examiner.tokens);
    return examiner.faults;
}

void recovery_faults_free(RecoveryFaults *faults) {
    for (int i = 0; i < faults->count; i++)
        VECTOR_FREE(&faults->items[i].tokens);
    VECTOR_FREE(faults);
}
