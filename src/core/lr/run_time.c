#include "core/lr/run_time.h"

#include "core/lr/defaults.h"
#include "core/lr/precedence.h"

/* The precedences that a token or a rule can have: one for each of some subtokens, or just one. */
typedef struct {
    Precedence fixed;
    SubtokenId first;
    int subtoken_count;
} Range;

static Range range_of_token(const Grammar *grammar, SymbolId token) {
    const TokenExtension *extension = &grammar->extensions->tokens[token];
    return (Range){grammar->symbols[token].precedence, extension->first_subtoken,
                   extension->subtoken_count};
}

static Range range_of_rule(const Grammar *grammar, RuleId rule) {
    if (rule_borrows_precedence(grammar, rule))
        return range_of_token(grammar, grammar->rules[rule].precedence_token);
    return (Range){grammar->rules[rule].precedence, NO_SUBTOKEN, 0};
}

static int range_size(Range range) {
    return int_max(range.subtoken_count, 1);
}

static Precedence range_at(const Grammar *grammar, Range range, int index) {
    return range.subtoken_count ? grammar->extensions->subtokens[range.first + index].precedence
                                : range.fixed;
}

Precedence run_time_token_precedence(const Grammar *grammar, SymbolId token) {
    return range_at(grammar, range_of_token(grammar, token), 0);
}

Precedence run_time_rule_precedence(const Grammar *grammar, RuleId rule) {
    return range_at(grammar, range_of_rule(grammar, rule), 0);
}

static unsigned favours_against(const Grammar *grammar, Precedence of_token, RuleId rule) {
    const Range range = range_of_rule(grammar, rule);
    unsigned favours = 0;
    for (int i = 0; i < range_size(range); i++)
        favours |= precedence_favours(of_token, range_at(grammar, range, i));
    return favours;
}

static bool subtokens_matter(const Grammar *grammar, Range ahead, const Contender *contenders,
                             int count) {
    for (int c = 1; c < count; c++) {
        unsigned favours = 0;
        for (int i = 0; i < range_size(ahead); i++)
            favours |=
                favours_against(grammar, range_at(grammar, ahead, i), contenders[c].action.target);
        if (favours & (favours - 1))
            return true;
        if (favours & (FAVOURS_REDUCE | FORBIDS_BOTH))
            break;
    }
    return false;
}

/* Notes what can happen to each contender when the lookahead has the given precedence. */
static void explore(const Grammar *grammar, Precedence of_token, Contender *contenders, int count) {
    for (int c = 1; c < count; c++) {
        const unsigned favours = favours_against(grammar, of_token, contenders[c].action.target);
        if (favours & FAVOURS_NEITHER)
            contenders[c].fate = FATE_LOST_BY_DEFAULT;
        if (favours & FAVOURS_REDUCE) {
            if (contenders[c].fate != FATE_LOST_BY_DEFAULT)
                contenders[c].fate = FATE_DEFERRED;
            for (int later = c + 1; later < count; later++)
                contenders[later].fate = FATE_LOST_BY_DEFAULT;
        }
        if (!(favours & (FAVOURS_SHIFT | FAVOURS_NEITHER))) {
            contenders[0].rival = contenders[c].action.target;
            return;
        }
    }
    contenders[0].fate = FATE_DEFERRED;
}

bool run_time_resolve(const Grammar *grammar, Decision *decision, Contender *contenders) {
    const int count = decision->contender_count;
    if (count < 2 || contenders[0].action.kind != ACTION_SHIFT)
        return false;
    const Range ahead = range_of_token(grammar, decision->token);
    if (!subtokens_matter(grammar, ahead, contenders, count))
        return false;
    for (int c = 0; c < count; c++)
        contenders[c] =
            (Contender){contenders[c].action, FATE_LOST_TO_PRECEDENCE, .rival = NO_RULE};
    for (int i = 0; i < range_size(ahead); i++)
        explore(grammar, range_at(grammar, ahead, i), contenders, count);
    if (contenders[0].fate == FATE_DEFERRED)
        contenders[0].rival = NO_RULE;
    decision->at_run_time = true;
    decision->winner = (Action){ACTION_FORBID, 0};
    for (int c = 0; c < count; c++) {
        if (decision->winner.kind == ACTION_FORBID && contender_can_win(decision, &contenders[c])) {
            decision->winner = contenders[c].action;
            contenders[c].fate = FATE_WON;
        }
        decision->is_conflict |= contenders[c].fate == FATE_LOST_BY_DEFAULT;
    }
    return true;
}

static Terminal source_of_precedence(const Grammar *grammar, RuleId rule, SubtokenAt subtoken_at,
                                     const void *stack) {
    return (Terminal){grammar->rules[rule].precedence_token,
                      rule_borrows_precedence(grammar, rule)
                          ? subtoken_at(stack, rule_selection_depth(grammar, rule))
                          : grammar->extensions->rules[rule].prec_subtoken};
}

Ruling run_time_decide(const Grammar *grammar, const Decision *decision, SubtokenId ahead,
                       SubtokenAt subtoken_at, const void *stack) {
    const Precedence of_token = terminal_precedence(grammar, (Terminal){decision->token, ahead});
    Ruling ruling = {0}, unsettled = {.rule = NO_RULE};
    for (int c = 1; c < decision->contender_count; c++) {
        const Action reduce = decision->contenders[c].action;
        const Terminal source = source_of_precedence(grammar, reduce.target, subtoken_at, stack);
        const Precedence of_rule =
            source.token == NO_SYMBOL ? (Precedence){0} : terminal_precedence(grammar, source);
        const Favour favour = precedence_favours(of_token, of_rule);
        ruling =
            (Ruling){decision->winner, reduce.target, source, precedence_reason(of_token, of_rule)};
        if (favour == FORBIDS_BOTH)
            return (Ruling){{ACTION_FORBID, 0}, reduce.target, source, FATE_FORBIDDEN};
        if (favour == FAVOURS_REDUCE) {
            ruling.action =
                unsettled.rule == NO_RULE ? reduce : (Action){ACTION_REDUCE, unsettled.rule};
            return ruling;
        }
        if (favour == FAVOURS_NEITHER && unsettled.rule == NO_RULE)
            unsettled = (Ruling){decision->winner, reduce.target, source, FATE_LOST_BY_DEFAULT};
    }
    return unsettled.rule == NO_RULE ? ruling : unsettled;
}

static SubtokenId first_unranked(const Grammar *grammar, Range range) {
    for (int i = 0; i < range.subtoken_count; i++)
        if (!range_at(grammar, range, i).level)
            return range.first + i;
    return NO_SUBTOKEN;
}

SubtokenId run_time_unranked(const Grammar *grammar, const Decision *decision) {
    if (!grammar->extensions || !decision->is_conflict ||
        decision->contenders[0].action.kind != ACTION_SHIFT)
        return NO_SUBTOKEN;
    SubtokenId found = first_unranked(grammar, range_of_token(grammar, decision->token));
    for (int c = 1; c < decision->contender_count && found == NO_SUBTOKEN; c++)
        found =
            first_unranked(grammar, range_of_rule(grammar, decision->contenders[c].action.target));
    return found;
}

bool oracle_applies_in(const Machine *machine, StateId id, const Oracle *oracle) {
    const ActionKind kind = machine_action(machine, id, oracle->to.token).kind;
    return (kind == ACTION_SHIFT || kind == ACTION_REDUCE) &&
           state_default(machine, id, default_policy(machine->grammar)).reads_token;
}
