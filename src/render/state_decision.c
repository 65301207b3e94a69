/* Why a token's winning action won. */
#include "core/lr/run_time.h"
#include "render/names.h"
#include "render/state.h"
#include "render/symbol.h"

enum { REASON_INDENT = 11 };

static void add_ranking(Text *text, const Grammar *grammar, SymbolId higher, SymbolId lower) {
    text_symbol(text, grammar, higher);
    text_add(text, STYLE_PLAIN, " has a higher precedence than ");
    text_symbol(text, grammar, lower);
}

static void add_associativity(Text *text, const Grammar *grammar, SymbolId token) {
    text_add(text, STYLE_PLAIN, "the rule and ");
    text_symbol(text, grammar, token);
    text_add(text, STYLE_PLAIN, " have the same level, which is %s",
             associativity_directive(grammar->symbols[token].precedence.associativity));
}

static void add_reason(Text *text, const Grammar *grammar, const Decision *decision,
                       const Contender *loser) {
    switch (loser->fate) {
    case FATE_LOST_TO_PRECEDENCE:
        if (loser->action.kind == ACTION_SHIFT)
            add_ranking(text, grammar, grammar->rules[loser->rival].precedence_token,
                        decision->token);
        else
            add_ranking(text, grammar, decision->token,
                        grammar->rules[loser->action.target].precedence_token);
        break;
    case FATE_LOST_TO_ASSOCIATIVITY:
        add_associativity(text, grammar, decision->token);
        break;
    case FATE_FORBIDDEN:
        text_add(text, STYLE_PLAIN, "%%nonassoc makes the token an error here");
        break;
    case FATE_LOST_BY_DEFAULT:
        text_add(text, STYLE_PLAIN, "nothing settles it, so %s wins",
                 decision->winner.kind == ACTION_SHIFT    ? "the shift"
                 : decision->winner.kind == ACTION_REDUCE ? "the earlier rule"
                                                          : "the error");
        break;
    case FATE_DEFERRED:
    case FATE_WON:
        break;
    }
}

void render_decision(Text *text, const Machine *machine, const Decision *decision) {
    const Grammar *grammar = machine->grammar;
    bool is_open = decision->tree || decision->at_run_time;
    text_add(text, STYLE_PLAIN, "  on ");
    text_symbol(text, grammar, decision->token);
    if (is_open)
        text_add(text, STYLE_PLAIN,
                 decision->tree ? ", the tokens after it decide"
                                : ", subtokens' precedence decides at run time");
    SubtokenId unranked =
        decision->at_run_time ? run_time_unranked(grammar, decision) : NO_SUBTOKEN;
    if (unranked != NO_SUBTOKEN)
        text_add(text, STYLE_BAD, ", but %s has no level",
                 grammar->extensions->subtokens[unranked].name);
    text_newline(text);
    for (int i = 0; i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        bool lost = !contender_can_win(decision, contender);
        text_add(text, lost ? (decision->is_conflict ? STYLE_BAD : STYLE_DIM) : STYLE_GOOD,
                 "    %s",
                 lost      ? "loses"
                 : is_open ? "may"
                           : "wins");
        text_pad(text, REASON_INDENT);
        text_hang(text);
        text_action(text, machine, contender->action);
        text_newline(text);
        if (lost) {
            text_pad(text, REASON_INDENT);
            add_reason(text, grammar, decision, contender);
            text_newline(text);
        }
    }
}
