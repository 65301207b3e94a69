#include "render/run/decision.h"

#include "core/lr/deferred.h"
#include "core/lr/tools/tools.h"
#include "render/names.h"
#include "render/run/position.h"
#include "render/settling.h"

static void text_rival(Text *text, const Grammar *grammar, Action action) {
    text_add(text, STYLE_PLAIN,
             action.kind == ACTION_SHIFT    ? "shift"
             : action.kind == ACTION_REDUCE ? "reduce by "
                                            : "report an error");
    if (action.kind == ACTION_REDUCE)
        text_rule(text, grammar, action.target);
}

static void tell_rivals(Text *text, const Run *run, int step, const Decision *decision) {
    const char *lead = " It could also ";
    for (int i = 0; i < decision->contender_count; i++) {
        if (action_alike(decision->contenders[i].action, run_action(run, step)))
            continue;
        text_add(text, STYLE_PLAIN, "%s", lead);
        text_rival(text, run->machine->grammar, decision->contenders[i].action);
        lead = " or ";
    }
}

static void tell_precedence(Text *text, const Grammar *grammar, const Decision *decision) {
    Fate fate = FATE_WON;
    for (int i = 0; i < decision->contender_count && fate == FATE_WON; i++)
        fate = decision->contenders[i].fate;
    bool shifts = decision->winner.kind == ACTION_SHIFT;
    text_add(text, STYLE_PLAIN, ", but ");
    text_symbol(text, grammar, decision->token);
    if (decision->winner.kind == ACTION_FORBID)
        text_add(text, STYLE_PLAIN, " has the same precedence as the rule, and is %%nonassoc.");
    else if (fate == FATE_LOST_TO_ASSOCIATIVITY)
        text_add(text, STYLE_PLAIN, " has the same precedence as the rule, and is %%%s.",
                 shifts ? "right" : "left");
    else
        text_add(text, STYLE_PLAIN, " has %s precedence than the rule.",
                 shifts ? "higher" : "lower");
}

static void tell_ruling(Text *text, const Run *run, int index) {
    const Grammar *grammar = run->machine->grammar;
    const RunStep *step = &run->steps.items[index];
    Ruling ruling = run_choice(run, index).ruling;
    bool shifts = ruling.action.kind == ACTION_SHIFT;
    if (ruling.loser == FATE_LOST_BY_DEFAULT || ruling.of_rule.token == NO_SYMBOL) {
        text_add(text, STYLE_WARNING, ": a conflict");
        text_add(text, STYLE_PLAIN, ", since precedence does not rank these subtokens.");
        return;
    }
    text_add(text, STYLE_PLAIN, ", but precedence at run time decides: ");
    text_input_token(text, run, step->position, step->token);
    text_add(text, STYLE_PLAIN,
             ruling.loser != FATE_LOST_TO_PRECEDENCE ? " has the same precedence as "
             : shifts                                ? " binds tighter than "
                                                     : " binds less tightly than ");
    text_terminal(text, grammar, ruling.of_rule);
    text_add(text, STYLE_PLAIN, "%s",
             ruling.loser == FATE_LOST_TO_PRECEDENCE ? "."
             : ruling.loser == FATE_FORBIDDEN        ? " and is %nonassoc."
             : shifts                                ? " and is %right."
                                                     : " and is %left.");
}

void text_decision(Text *text, const Run *run, int index) {
    const Grammar *grammar = run->machine->grammar;
    const RunStep *step = &run->steps.items[index];
    const Decision *decision = run_decision(run, index);
    if (step->forced) {
        text_add(text, STYLE_WARNING, " This reading needs that, but the parser would ");
        text_rival(text, grammar, run_choice(run, index).action);
        text_add(text, STYLE_WARNING, ".");
        return;
    }
    const SymbolId taken = token_or_fallback(run->machine, run_state(run, index), step->token);
    if (taken != step->token) {
        text_add(text, STYLE_PLAIN,
                 " Lemon's table has no entry for the token here, so it is taken for its %s, ",
                 taken == grammar->wildcard ? "%wildcard" : "%fallback");
        text_symbol(text, grammar, taken);
        text_add(text, STYLE_PLAIN, ".");
    }
    if (!decision)
        return;
    tell_rivals(text, run, index, decision);
    if (decision->at_run_time) {
        tell_ruling(text, run, index);
    } else if (decision_looks_further(decision)) {
        int count = run_choice(run, index).peeked + 1;
        text_add(text, STYLE_PLAIN, ", but %d tokens decide:", count);
        for (int i = 0; i < count; i++) {
            text_add(text, STYLE_PLAIN, " ");
            text_input_token(text, run, step->position + i, i ? NO_SYMBOL : step->token);
        }
        text_add(text, STYLE_PLAIN, ".");
    } else if (decision->is_conflict && grammar->is_glr) {
        text_add(text, STYLE_PLAIN,
                 ". The GLR parser tries every action that precedence leaves, and this is the one "
                 "that it keeps.");
    } else if (decision->is_conflict && decision->winner.kind != ACTION_FORBID) {
        text_add(text, STYLE_WARNING, ": a conflict");
        text_add(text, STYLE_PLAIN, ", which %s wins by default.",
                 default_winner_words(decision, NULL));
    } else if (overruled_contender(decision, NULL)) {
        text_add(text, STYLE_PLAIN, ", but ");
        text_why_overruled(text, grammar, overruled_contender(decision, NULL));
        text_add(text, STYLE_PLAIN, ".");
    } else {
        tell_precedence(text, grammar, decision);
    }
}
