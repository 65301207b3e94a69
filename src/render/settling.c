#include "render/settling.h"

#include "render/names.h"

const char *default_winner_words(const Decision *decision, const Action *loser) {
    if (decision->winner.kind != ACTION_REDUCE)
        return decision->winner.kind == ACTION_SHIFT ? "the shift" : "the error";
    for (int i = 0; i < decision->contender_count && !loser; i++)
        if (decision->contenders[i].fate == FATE_LOST_BY_DEFAULT)
            loser = &decision->contenders[i].action;
    const bool is_later =
        loser && loser->kind == ACTION_REDUCE && loser->target < decision->winner.target;
    return is_later ? "the later rule" : "the earlier rule";
}

const Contender *overruled_contender(const Decision *decision, const Action *action) {
    for (int i = 0; i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        if (contender->fate == FATE_OVERRULED &&
            (!action || action_alike(*action, contender->action)))
            return contender;
    }
    return NULL;
}

void text_why_overruled(Text *text, const Grammar *grammar, const Contender *loser) {
    const Rule *rule = &grammar->rules[loser->action.target];
    const int level = rule->precedence.level;
    if (rule->yields) {
        text_add(text, STYLE_PLAIN, "%%shift makes the rule give way");
    } else if (loser->rival != NO_RULE && level &&
               grammar->rules[loser->rival].precedence.level > level) {
        text_add(text, STYLE_PLAIN, "%s prefers the rule with the higher precedence, ",
                 syntax_tool(grammar->syntax)->name);
        text_rule(text, grammar, loser->rival);
    } else {
        text_add(text, STYLE_PLAIN,
                 "%s drops the conflict once precedence has chosen between two other actions",
                 syntax_tool(grammar->syntax)->name);
    }
}

const char *reductions_precedence_words(const Grammar *grammar) {
    switch (syntax_tool(grammar->syntax)->settling) {
    case SETTLE_IN_TURN_RANKED:
        return "Lemon settles a reduce/reduce conflict only if the rules have different levels.";
    case SETTLE_AS_HAPPY:
        return "Happy settles a reduce/reduce conflict only by %shift, or if the later rule has "
               "the higher level.";
    default:
        return "Precedence, such as %left or %prec, never settles a reduce/reduce conflict.";
    }
}
