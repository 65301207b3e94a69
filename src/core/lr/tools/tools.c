/* The manuals describe one shift against one reduction. The rest was found by running each tool,
 * and tests/e2e/formats compares it with them. */
#include "core/lr/tools/tools.h"

#include "core/lr/precedence.h"

#include <assert.h>

typedef struct {
    const Grammar *grammar;
    const Tool *tool;
    SymbolId token;
    Contender *all;
    int count;
    Contender *winner; /* so far; NULL once the token is forbidden */
} Contest;

static const Rule *rule_of(const Contest *contest, const Contender *reduction) {
    return &contest->grammar->rules[reduction->action.target];
}

static Favour favour_of(const Contest *contest, const Contender *reduction) {
    return precedence_favours(contest->grammar->symbols[contest->token].precedence,
                              rule_of(contest, reduction)->precedence);
}

static void defeat(Contest *contest, Contender *winner, Contender *loser, Fate fate) {
    winner->fate = FATE_WON;
    winner->rival = NO_RULE;
    loser->fate = fate;
    loser->rival = winner->action.kind == ACTION_REDUCE ? winner->action.target : NO_RULE;
    contest->winner = winner;
    /* Happy forgets the conflicts that came before a choice by precedence. */
    const bool forgets = contest->tool->settling == SETTLE_AS_HAPPY && fate != FATE_LOST_BY_DEFAULT;
    for (int i = 0; i < contest->count && forgets; i++)
        if (contest->all[i].fate == FATE_LOST_BY_DEFAULT)
            contest->all[i].fate = FATE_OVERRULED;
}

static void meet_shift(Contest *contest, Contender *reduction) {
    Contender *shift = contest->all;
    const Rule *rule = rule_of(contest, reduction);
    const Favour favour = favour_of(contest, reduction);
    const Fate reason =
        precedence_reason(contest->grammar->symbols[contest->token].precedence, rule->precedence);
    if (rule->yields) {
        defeat(contest, shift, reduction, FATE_OVERRULED);
    } else if (favour == FORBIDS_BOTH) {
        defeat(contest, reduction, shift, FATE_FORBIDDEN);
        reduction->fate = FATE_FORBIDDEN;
        contest->winner = NULL;
    } else if (favour == FAVOURS_REDUCE) {
        defeat(contest, reduction, shift, reason);
    } else {
        defeat(contest, shift, reduction, favour == FAVOURS_SHIFT ? reason : FATE_LOST_BY_DEFAULT);
    }
}

/* Happy lets only the later rule win by its level, and without levels prefers that one. */
static void meet_reduction(Contest *contest, Contender *later) {
    Contender *earlier = contest->winner;
    const Rule *first = rule_of(contest, earlier), *second = rule_of(contest, later);
    const bool as_happy = contest->tool->settling == SETTLE_AS_HAPPY;
    const bool as_lemon = contest->tool->settling == SETTLE_IN_TURN_RANKED;
    const bool are_ranked = first->precedence.level && second->precedence.level && !first->yields;
    const int rise = are_ranked ? second->precedence.level - first->precedence.level : 0;
    if ((second->yields && !first->yields) || (as_lemon && rise < 0))
        defeat(contest, earlier, later, FATE_OVERRULED);
    else if ((first->yields && !second->yields) || ((as_lemon || as_happy) && rise > 0))
        defeat(contest, later, earlier, FATE_OVERRULED);
    else if ((as_happy && !are_ranked) || later < earlier)
        defeat(contest, later, earlier, FATE_LOST_BY_DEFAULT);
    else
        defeat(contest, earlier, later, FATE_LOST_BY_DEFAULT);
}

static void take_turn(Contest *contest, Contender *reduction) {
    if (!contest->winner)
        reduction->fate = FATE_FORBIDDEN;
    else if (contest->winner->action.kind == ACTION_SHIFT)
        meet_shift(contest, reduction);
    else
        meet_reduction(contest, reduction);
}

static void settle_in_turn(Contest *contest) {
    const bool empty_last = contest->tool->settling == SETTLE_KERNEL_FIRST;
    for (int late = 0; late <= empty_last; late++)
        for (int i = 1; i < contest->count; i++)
            if ((empty_last && rule_of(contest, &contest->all[i])->length == 0) == late)
                take_turn(contest, &contest->all[i]);
}

/* Happy takes the state's items in the order of their rules, so the shift has a turn for each item
 * that makes it. Those between the first and the last change next to nothing. */
static void settle_by_item(Contest *contest) {
    Contender *shift = contest->all, *end = shift + contest->count;
    const RuleId turns[] = {shift->first_rule, shift->last_rule};
    Contender *next = shift + 1;
    contest->winner = next->action.target < turns[0] ? next++ : shift;
    for (int turn = 0; turn < COUNT_OF(turns) || next < end;) {
        const bool shifts =
            turn < COUNT_OF(turns) && (next == end || turns[turn] <= next->action.target);
        Contender *reduction = shifts ? contest->winner : next++;
        turn += shifts;
        if (!shifts)
            take_turn(contest, reduction);
        else if (reduction && reduction != shift)
            meet_shift(contest, reduction);
    }
}

/* Precedence never chooses among several reductions, even if it prefers each to the shift. */
static void settle_unanimously(Contest *contest) {
    const Favour first = favour_of(contest, &contest->all[1]);
    bool is_settled = first != FAVOURS_REDUCE || contest->count == 2;
    for (int i = 2; i < contest->count; i++)
        is_settled &= favour_of(contest, &contest->all[i]) == first;
    if (is_settled)
        settle_in_turn(contest);
    for (int i = 1; i < contest->count && !is_settled; i++)
        contest->all[i].fate = FATE_LOST_BY_DEFAULT;
}

static void settle_reductions_first(Contest *contest) {
    for (int i = 2; i < contest->count; i++)
        defeat(contest, &contest->all[1], &contest->all[i], FATE_LOST_BY_DEFAULT);
    contest->winner = &contest->all[0];
    meet_shift(contest, &contest->all[1]);
}

void tool_settle(const Grammar *grammar, Decision *decision, Contender *contenders) {
    assert(contenders && decision->contender_count > 0);
    Contest contest = {grammar,    syntax_tool(grammar->syntax), decision->token,
                       contenders, decision->contender_count,    contenders};
    const bool has_rivals = contest.count > 1 && contenders[0].action.kind == ACTION_SHIFT;
    if (has_rivals && contest.tool->settling == SETTLE_UNANIMOUSLY)
        settle_unanimously(&contest);
    else if (has_rivals && contest.tool->settling == SETTLE_AS_HAPPY)
        settle_by_item(&contest);
    else if (has_rivals && contest.tool->settling == SETTLE_REDUCTIONS_FIRST)
        settle_reductions_first(&contest);
    else
        settle_in_turn(&contest);
    decision->winner = contest.winner ? contest.winner->action : (Action){ACTION_FORBID, 0};
    for (int i = 0; i < contest.count; i++) {
        if (contenders[i].fate == FATE_LOST_BY_DEFAULT && !contest.winner)
            contenders[i].fate = FATE_FORBIDDEN;
        decision->is_conflict |= contenders[i].fate == FATE_LOST_BY_DEFAULT;
    }
}

static bool is_left(const Contender *contender) {
    return contender->fate == FATE_WON || contender->fate == FATE_LOST_BY_DEFAULT;
}

static bool is_left_in(const Decision *decision, Action action) {
    for (int i = 0; i < decision->contender_count && decision->is_conflict; i++)
        if (action_equal(decision->contenders[i].action, action))
            return is_left(&decision->contenders[i]);
    return false;
}

/* The pairs of rules that meet here, and in no earlier decision of the state. */
static int count_new_pairs(const State *state, int index) {
    const Decision *decision = &state->decisions[index];
    const Contender *end = decision->contenders + decision->contender_count;
    int count = 0;
    for (const Contender *a = decision->contenders; a < end; a++) {
        for (const Contender *b = a + 1; b < end && a->action.kind == ACTION_REDUCE; b++) {
            bool is_new = is_left(a) && is_left(b);
            for (int earlier = index - 1; earlier >= 0 && is_new; earlier--)
                is_new = !is_left_in(&state->decisions[earlier], a->action) ||
                         !is_left_in(&state->decisions[earlier], b->action);
            count += is_new;
        }
    }
    return count;
}

/* The reductions that precedence cannot compare with the shift, whether or not that has lost. */
static int count_unranked(const Grammar *grammar, const Decision *decision) {
    int count = 0;
    for (int i = 1;
         i < decision->contender_count && decision->contenders[0].action.kind == ACTION_SHIFT; i++)
        count +=
            precedence_favours(grammar->symbols[decision->token].precedence,
                               grammar->rules[decision->contenders[i].action.target].precedence) ==
            FAVOURS_NEITHER;
    return count;
}

ConflictCounts tool_count(const Grammar *grammar, const State *state, int index) {
    const Decision *decision = &state->decisions[index];
    if (!decision->is_conflict)
        return (ConflictCounts){0, 0};
    int losers = 0, to_shift = 0;
    for (int i = 0; i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        losers += contender->fate == FATE_LOST_BY_DEFAULT;
        to_shift += contender->fate == FATE_LOST_BY_DEFAULT && contender->rival == NO_RULE;
    }
    const bool shifts = decision->winner.kind == ACTION_SHIFT;
    switch (syntax_tool(grammar->syntax)->counting) {
    case COUNT_LOSERS:
        return (ConflictCounts){to_shift, losers - to_shift};
    case COUNT_TOKENS:
        return (ConflictCounts){shifts, !shifts};
    case COUNT_EACH_KIND:
        return (ConflictCounts){to_shift > 0, losers > to_shift};
    case COUNT_RULE_PAIRS:
        return (ConflictCounts){count_unranked(grammar, decision), count_new_pairs(state, index)};
    default:
        return (ConflictCounts){shifts, losers - shifts};
    }
}

static bool is_multiterminal_item(const Grammar *grammar, ItemId item) {
    return grammar->symbols[item_rule(grammar, item)->lhs].is_multiterminal;
}

bool state_only_names_multiterminal(const Grammar *grammar, const State *state) {
    return state->kernel_count == 1 && is_multiterminal_item(grammar, state->kernel[0]);
}

/* The reduction that Lemon leaves out of the state's table, to make it where nothing else applies:
 * the commonest, unless the state shifts the wildcard. */
static Action lemon_default(const Machine *machine, StateId id) {
    const Grammar *grammar = machine->grammar;
    const State *state = &machine->states[id];
    Action usual = {ACTION_NONE, 0};
    if (grammar->wildcard && machine_action(machine, id, grammar->wildcard).kind == ACTION_SHIFT)
        return usual;
    for (int i = 0, most = 0, earliest = 0; i < state->reduction_count; i++) {
        const Reduction *reduction = &state->reductions[i];
        const int count = bitset_count(reduction->lookahead, grammar->set_words),
                  first = bitset_next(reduction->lookahead, grammar->set_words, 0);
        if (grammar->rules[reduction->rule].lhs == grammar->start || count < int_max(most, 1) ||
            (count == most && first > earliest))
            continue;
        usual = (Action){ACTION_REDUCE, reduction->rule};
        most = count;
        earliest = first;
    }
    return usual;
}

SymbolId token_or_fallback(const Machine *machine, StateId state, SymbolId token) {
    const Grammar *grammar = machine->grammar;
    if (!grammar->has_fallbacks || token <= SYMBOL_ERROR)
        return token;
    const SymbolId choices[] = {token, grammar->symbols[token].fallback, grammar->wildcard};
    const Action usual = lemon_default(machine, state);
    SymbolId by_default = NO_SYMBOL;
    for (int i = 0; i < COUNT_OF(choices); i++) {
        const Action action =
            choices[i] ? machine_action(machine, state, choices[i]) : (Action){ACTION_NONE, 0};
        if (action.kind != ACTION_NONE && !action_equal(action, usual))
            return choices[i];
        if (action.kind != ACTION_NONE && by_default == NO_SYMBOL)
            by_default = choices[i];
    }
    return by_default == NO_SYMBOL ? token : by_default;
}
