#include "render/explain/precedence.h"

#include "render/explain/layout.h"
#include "render/explain/report.h"

static void text_why_rule_has_no_level(Text *text, const Grammar *grammar, const Rule *rule) {
    if (rule->precedence_token == NO_SYMBOL) {
        text_add(text, STYLE_PLAIN, " (it has no token and no %%prec)");
    } else if (grammar->symbols[rule->precedence_token].precedence.level > 0) {
        text_add(text, STYLE_PLAIN, " (%%no-default-prec is in force)");
    } else {
        text_add(text, STYLE_PLAIN, rule->has_prec ? " (its %%prec token, " : " (its last token, ");
        text_symbol(text, grammar, rule->precedence_token);
        text_add(text, STYLE_PLAIN, ", has none)");
    }
}

static void text_why_shift_stays(Text *text, const Grammar *grammar, const Finding *finding) {
    const Rule *rule = &grammar->rules[finding->rules[0]];
    const Precedence token = grammar->symbols[finding->token].precedence;
    const char *which = finding->rule_count > 1 ? "first " : "";
    text_add(text, STYLE_PLAIN, "Precedence did not apply: ");
    if (token.level == 0) {
        text_symbol(text, grammar, finding->token);
        text_add(text, STYLE_PLAIN, " has no level");
    }
    if (rule->precedence.level == 0) {
        text_add(text, STYLE_PLAIN,
                 token.level == 0 ? ", nor has the %srule" : "the %srule has no level", which);
        text_why_rule_has_no_level(text, grammar, rule);
    }
    if (token.level > 0 && rule->precedence.level > 0) {
        text_symbol(text, grammar, finding->token);
        text_add(text, STYLE_PLAIN,
                 " and the %srule have the same level, and %%precedence gives no associativity",
                 which);
    }
    text_add(text, STYLE_PLAIN, ".");
}

void text_why_unsettled(Text *text, const Grammar *grammar, const Finding *finding) {
    if (finding->shift)
        text_why_shift_stays(text, grammar, finding);
    if (finding->rule_count > 1)
        text_add(text, STYLE_PLAIN, "%sPrecedence never settles a reduce/reduce conflict.",
                 finding->shift ? " " : "");
}

typedef enum {
    RULE_IS_HIGHER,
    LEFT_ASSOCIATIVE,
    TOKEN_IS_HIGHER,
    RIGHT_ASSOCIATIVE,
    NOT_ASSOCIATIVE,
    RULING_COUNT
} Ruling;

typedef struct {
    const Grammar *grammar;
    Word **tokens; /* by rule, a set for each ruling; NULL if it has none */
    int count;
    Arena arena;
} Rulings;

static Word *tokens_ruled(const Rulings *rulings, RuleId rule, int ruling) {
    return &rulings->tokens[rule][ruling * rulings->grammar->set_words];
}

static bool note_ruling(Rulings *rulings, SymbolId token, const Contender *loser) {
    const bool is_shift = loser->action.kind == ACTION_SHIFT;
    const RuleId rule = is_shift ? loser->rival : loser->action.target;
    Ruling ruling = NOT_ASSOCIATIVE;
    if (loser->fate == FATE_LOST_TO_PRECEDENCE)
        ruling = is_shift ? RULE_IS_HIGHER : TOKEN_IS_HIGHER;
    else if (loser->fate == FATE_LOST_TO_ASSOCIATIVITY)
        ruling = is_shift ? LEFT_ASSOCIATIVE : RIGHT_ASSOCIATIVE;
    else if (loser->fate != FATE_FORBIDDEN || !is_shift)
        return false;
    if (rule == NO_RULE)
        return false;
    if (!rulings->tokens[rule])
        rulings->tokens[rule] =
            ARENA_NEW(&rulings->arena, Word, RULING_COUNT * rulings->grammar->set_words);
    bitset_add(tokens_ruled(rulings, rule, (int)ruling), token);
    return true;
}

static void render_rulings_of(Text *text, const Rulings *rulings, RuleId rule) {
    static const char *const words[RULING_COUNT][2] = {{"reduce", "the rule is higher"},
                                                       {"reduce", "%left"},
                                                       {"shift", "the token is higher"},
                                                       {"shift", "%right"},
                                                       {"error", "%nonassoc"}};
    text_newline(text);
    text_rule(text, rulings->grammar, rule);
    text_add(text, STYLE_PLAIN, "  ");
    text_rule_place(text, rulings->grammar, rule);
    text_newline(text);
    for (int ruling = 0; ruling < RULING_COUNT; ruling++) {
        const Word *tokens = tokens_ruled(rulings, rule, ruling);
        if (bitset_empty(tokens, rulings->grammar->set_words))
            continue;
        text_label(text, words[ruling][0]);
        text_token_set(text, rulings->grammar, tokens, 0);
        text_add(text, STYLE_DIM, " (%s)", words[ruling][1]);
        text_newline(text);
    }
}

void render_settled(Text *text, const Machine *machine) {
    const Machine *lalr = machine->lalr;
    Rulings rulings = {.grammar = lalr->grammar};
    rulings.tokens = ARENA_NEW(&rulings.arena, Word *, lalr->grammar->rule_count);
    for (StateId state = 0; state < lalr->state_count; state++)
        for (int i = 0; i < lalr->states[state].decision_count; i++) {
            const Decision *decision = &lalr->states[state].decisions[i];
            for (int j = 0; j < decision->contender_count; j++)
                rulings.count += note_ruling(&rulings, decision->token, &decision->contenders[j]);
        }
    if (rulings.count == 0)
        text_add(text, STYLE_PLAIN, "Precedence settled no conflicts.\n");
    else
        text_add(text, STYLE_HEADING, "Precedence settled %d shift/reduce conflict%s of LALR(1).\n",
                 rulings.count, plural(rulings.count));
    for (RuleId rule = 0; rule < lalr->grammar->rule_count; rule++)
        if (rulings.tokens[rule])
            render_rulings_of(text, &rulings, rule);
    arena_free(&rulings.arena);
}
