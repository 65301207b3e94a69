#include "render/explain/precedence.h"

#include "core/lr/precedence.h"
#include "core/lr/run_time.h"
#include "render/derivations/layout.h"
#include "render/explain/report.h"
#include "render/settling.h"

static void text_how_rule_gets_level(Text *text, const Grammar *grammar, const Rule *rule) {
    if (rule->precedence_token == NO_SYMBOL) {
        text_add(text, STYLE_PLAIN, " The rule has no token, so it needs a %%prec.");
    } else if (syntax_tool(grammar->syntax)->ranks_by_first && !rule->has_prec) {
        text_add(text, STYLE_PLAIN, " None of the rule's tokens has one.");
    } else if (grammar->symbols[rule->precedence_token].precedence.level > 0) {
        text_add(text, STYLE_PLAIN, " With %%no-default-prec, the rule needs a %%prec.");
    } else {
        text_add(text, STYLE_PLAIN, " The rule takes the precedence of ");
        text_symbol(text, grammar, rule->precedence_token);
        text_add(text, STYLE_PLAIN, "%s",
                 rule->has_prec ? ", its %prec token." : ", unless you give it a %prec.");
    }
}

static void text_why_shift_stays(Text *text, const Grammar *grammar, const Finding *finding) {
    const Rule *rule = &grammar->rules[finding->rules[0]];
    const Precedence token = grammar->symbols[finding->token].precedence;
    const char *which = finding->rule_count > 1 ? "first " : "";
    if (token.level > 0 && rule->precedence.level > 0) {
        text_add(text, STYLE_PLAIN, "Precedence does not settle it: ");
        if (precedence_favours(token, rule->precedence) != FAVOURS_NEITHER) {
            text_add(text, STYLE_PLAIN, "%s does not let it choose among these rules.",
                     syntax_tool(grammar->syntax)->name);
            return;
        }
        text_symbol(text, grammar, finding->token);
        text_add(text, STYLE_PLAIN,
                 " and the %srule have the same level, and %%precedence gives no associativity.",
                 which);
        return;
    }
    text_add(text, STYLE_PLAIN, "To use precedence here, declare one for ");
    if (token.level == 0) {
        text_symbol(text, grammar, finding->token);
        text_add(text, STYLE_PLAIN, rule->precedence.level == 0 ? " and for " : ".");
    }
    if (rule->precedence.level == 0) {
        text_add(text, STYLE_PLAIN, "the rule “");
        text_rule(text, grammar, finding->rules[0]);
        text_add(text, STYLE_PLAIN, "”.");
        text_how_rule_gets_level(text, grammar, rule);
    }
}

void text_why_unsettled(Text *text, const Machine *lalr, const Finding *finding) {
    const Grammar *grammar = lalr->grammar;
    const Decision *decision = machine_decision(lalr, finding->state, finding->token);
    const SubtokenId unranked =
        grammar->extensions ? run_time_unranked(grammar, decision) : NO_SUBTOKEN;
    if (unranked != NO_SUBTOKEN)
        text_add(text, STYLE_PLAIN,
                 "Precedence does not always apply: the subtoken %s has no precedence.",
                 grammar->extensions->subtokens[unranked].name);
    else if (finding->shift)
        text_why_shift_stays(text, grammar, finding);
    if (finding->rule_count > 1)
        text_add(text, STYLE_PLAIN, "%s%s", finding->shift ? " " : "",
                 reductions_precedence_words(grammar));
}

typedef enum {
    RULE_IS_HIGHER,
    LEFT_ASSOCIATIVE,
    TOKEN_IS_HIGHER,
    RIGHT_ASSOCIATIVE,
    NOT_ASSOCIATIVE,
    GROUND_COUNT
} Ground;

typedef struct {
    const Grammar *grammar;
    Word **tokens; /* by rule, a set for each ground; NULL if it has none */
    int count;
    Arena arena;
} Settled;

static Word *tokens_settled(const Settled *settled, RuleId rule, int ground) {
    return &settled->tokens[rule][ground * settled->grammar->set_words];
}

static bool note_loser(Settled *settled, SymbolId token, const Contender *loser) {
    const bool is_shift = loser->action.kind == ACTION_SHIFT;
    const RuleId rule = is_shift ? loser->rival : loser->action.target;
    Ground ground = NOT_ASSOCIATIVE;
    if (loser->fate == FATE_LOST_TO_PRECEDENCE)
        ground = is_shift ? RULE_IS_HIGHER : TOKEN_IS_HIGHER;
    else if (loser->fate == FATE_LOST_TO_ASSOCIATIVITY)
        ground = is_shift ? LEFT_ASSOCIATIVE : RIGHT_ASSOCIATIVE;
    else if (loser->fate != FATE_FORBIDDEN || !is_shift)
        return false;
    if (rule == NO_RULE)
        return false;
    if (!settled->tokens[rule])
        settled->tokens[rule] =
            ARENA_NEW(&settled->arena, Word, GROUND_COUNT * settled->grammar->set_words);
    bitset_add(tokens_settled(settled, rule, (int)ground), token);
    return true;
}

static void render_settled_by(Text *text, const Settled *settled, RuleId rule) {
    static const char *const words[GROUND_COUNT][2] = {{"reduce", "the rule has higher precedence"},
                                                       {"reduce", "%left"},
                                                       {"shift", "the token has higher precedence"},
                                                       {"shift", "%right"},
                                                       {"error", "%nonassoc"}};
    text_newline(text);
    text_rule(text, settled->grammar, rule);
    text_add(text, STYLE_PLAIN, "  ");
    text_rule_place(text, settled->grammar, rule);
    text_newline(text);
    for (int ground = 0; ground < GROUND_COUNT; ground++) {
        const Word *tokens = tokens_settled(settled, rule, ground);
        if (bitset_empty(tokens, settled->grammar->set_words))
            continue;
        text_label(text, words[ground][0]);
        text_token_set(text, settled->grammar, tokens, 0);
        text_add(text, STYLE_DIM, " (%s)", words[ground][1]);
        text_newline(text);
    }
}

void render_settled(Text *text, const Machine *machine) {
    const Machine *lalr = machine->lalr;
    Settled settled = {.grammar = lalr->grammar};
    settled.tokens = ARENA_NEW(&settled.arena, Word *, lalr->grammar->rule_count);
    for (StateId state = 0; state < lalr->state_count; state++)
        for (int i = 0; i < lalr->states[state].decision_count; i++) {
            const Decision *decision = &lalr->states[state].decisions[i];
            for (int j = 0; j < decision->contender_count; j++)
                settled.count += note_loser(&settled, decision->token, &decision->contenders[j]);
        }
    if (settled.count == 0)
        text_add(text, STYLE_PLAIN, "Precedence settled no conflicts.\n");
    else
        text_add(text, STYLE_HEADING, "Precedence settled %d shift/reduce conflict%s of LALR(1).\n",
                 settled.count, plural(settled.count));
    for (RuleId rule = 0; rule < lalr->grammar->rule_count; rule++)
        if (settled.tokens[rule])
            render_settled_by(text, &settled, rule);
    arena_free(&settled.arena);
}
