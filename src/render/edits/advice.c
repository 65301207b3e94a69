#include "render/edits/advice.h"

#include "core/explain/rivals.h"
#include "render/example.h"
#include "render/names.h"

#include <ctype.h>

enum { LABEL_COLUMNS = 14 };

typedef struct {
    Text *text;
    const Machine *machine;
    const Grammar *grammar;
    const Finding *finding;
    const Explanation *explanation; /* NULL unless it has two readings */
    Rivals rivals;
} Adviser;

static void say(const Adviser *adviser, const char *words) {
    text_add(adviser->text, STYLE_PLAIN, "%s", words);
}

static const char *name_of(const Adviser *adviser, SymbolId symbol) {
    return adviser->grammar->symbols[symbol].name;
}

static SymbolId lhs_of(const Adviser *adviser, RuleId id) {
    const Rule *rule = &adviser->grammar->rules[id];
    return rule->holder == NO_RULE ? rule->lhs : adviser->grammar->rules[rule->holder].lhs;
}

static bool is_ambiguous(const Adviser *adviser) {
    return adviser->explanation && adviser->explanation->verdict == VERDICT_AMBIGUOUS;
}

static void tell_readings(const Adviser *adviser) {
    Text *text = adviser->text;
    text_add(text, STYLE_HEADING, "At %s the parser cannot tell which of these it is reading:\n",
             name_of(adviser, adviser->finding->token));
    for (int side = 0; side < 2; side++) {
        say(adviser, "  ");
        text_hang(text);
        text_rule(text, adviser->grammar, adviser->rivals.rules[side]);
        if (adviser->rivals.outer[side] != adviser->rivals.rules[side]) {
            text_add(text, STYLE_DIM, "\n      inside the rule ");
            text_hang(text);
            text_rule(text, adviser->grammar, adviser->rivals.outer[side]);
        }
        text_newline(text);
        if (adviser->explanation && (side == 1 || !is_ambiguous(adviser))) {
            text_add(text, STYLE_DIM, is_ambiguous(adviser) ? "      both fit  " : "      as in  ");
            text_hang(text);
            text_marked_sentence(text, adviser->machine,
                                 &adviser->explanation->readings[side].sentence);
            text_newline(text);
        }
    }
}

static void tell_distance(const Adviser *adviser) {
    const Explanation *explanation = adviser->explanation;
    if (!explanation)
        return;
    if (is_ambiguous(adviser)) {
        say(adviser, "No later token decides: that input can be parsed both ways.\n");
        return;
    }
    if (adviser->rivals.deciding[0] != NO_SYMBOL && adviser->rivals.deciding[1] != NO_SYMBOL)
        text_add(adviser->text, STYLE_PLAIN,
                 "After the dot, the examples first differ at %s and %s. ",
                 name_of(adviser, adviser->rivals.deciding[0]),
                 name_of(adviser, adviser->rivals.deciding[1]));
    if (explanation->is_unbounded)
        say(adviser, "The deciding token can be any distance away.\n");
    else if (explanation->verdict == VERDICT_UNDECIDED)
        text_add(adviser->text, STYLE_PLAIN, "The next %d tokens do not always decide.\n",
                 explanation->lookahead);
    else
        text_add(adviser->text, STYLE_PLAIN, "The next %d token%s always decide%s.\n",
                 int_max(explanation->lookahead, 1), plural(int_max(explanation->lookahead, 1)),
                 explanation->lookahead > 1 ? "" : "s");
}

static void start_remedy(const Adviser *adviser, const char *name) {
    text_add(adviser->text, STYLE_HEADING, "  %-*s ", LABEL_COLUMNS, name);
    text_hang(adviser->text);
}

static void text_upper(Text *text, const char *name, const char *ending) {
    for (; *name; name++)
        text_add(text, STYLE_TOKEN, "%c",
                 isalnum((unsigned char)*name) ? toupper((unsigned char)*name) : '_');
    text_add(text, STYLE_TOKEN, "%s", ending);
}

/* The longer rule is as a rule the more special one. */
static int special_side(const Adviser *adviser) {
    return adviser->grammar->rules[adviser->rivals.outer[1]].length >=
           adviser->grammar->rules[adviser->rivals.outer[0]].length;
}

static void sketch_cover(const Adviser *adviser) {
    const char *one = name_of(adviser, lhs_of(adviser, adviser->rivals.rules[0])),
               *other = name_of(adviser, lhs_of(adviser, adviser->rivals.rules[1]));
    if (one == other)
        return;
    start_remedy(adviser, "One rule");
    text_add(adviser->text, STYLE_PLAIN,
             "Write one nonterminal that matches both %s and %s, and use it in place of both. Then "
             "check in an action which of the two you got.\n",
             one, other);
}

static void sketch_marker(const Adviser *adviser) {
    const Rule *rule = &adviser->grammar->rules[adviser->rivals.outer[special_side(adviser)]];
    if (rule->holder != NO_RULE || rule->length == 0 ||
        adviser->rivals.outer[0] == adviser->rivals.outer[1])
        return;
    start_remedy(adviser, "Marker token");
    say(adviser, "Change your syntax, so that one of the two starts with a new keyword: ");
    text_symbol(adviser->text, adviser->grammar, rule->lhs);
    say(adviser, ": ");
    text_add(adviser->text, STYLE_MARK, "KEYWORD ");
    text_symbols(adviser->text, adviser->grammar, rule->rhs, rule->length);
    text_newline(adviser->text);
}

/* The token that both rules consist of, or NO_SYMBOL. */
static SymbolId common_token(const Adviser *adviser) {
    const Rule *one = &adviser->grammar->rules[adviser->rivals.rules[0]],
               *other = &adviser->grammar->rules[adviser->rivals.rules[1]];
    return !adviser->finding->shift && one->length == 1 && other->length == 1 &&
                   one->rhs[0] == other->rhs[0] &&
                   grammar_is_token(adviser->grammar, one->rhs[0]) && one->lhs != other->lhs
               ? one->rhs[0]
               : NO_SYMBOL;
}

static void sketch_scanner(const Adviser *adviser) {
    Text *text = adviser->text;
    const int side = special_side(adviser);
    const SymbolId token = common_token(adviser);
    if (token != NO_SYMBOL && is_ambiguous(adviser)) {
        const Grammar *grammar = adviser->grammar;
        const SymbolId one = lhs_of(adviser, adviser->rivals.rules[0]),
                       other = lhs_of(adviser, adviser->rivals.rules[1]);
        const char *name = name_of(
            adviser,
            grammar->symbols[one].rule_count < grammar->symbols[other].rule_count ? one : other);
        start_remedy(adviser, "Scanner");
        text_add(text, STYLE_PLAIN, "Give one of the two its own token, as in %s: ", name);
        text_upper(text, name, "_TOKEN");
        text_add(text, STYLE_PLAIN,
                 ". The scanner must then know which %s is a %s, for example from a table that "
                 "your actions fill.\n",
                 name_of(adviser, token), name);
    } else if (!is_ambiguous(adviser) && adviser->rivals.deciding[side] > SYMBOL_UNDEFINED) {
        const Rule *rule = &adviser->grammar->rules[adviser->rivals.outer[side]];
        start_remedy(adviser, "Scanner");
        text_add(
            text, STYLE_PLAIN,
            "Let the scanner look ahead for %s, and if it is there, first return an extra token ",
            name_of(adviser, adviser->rivals.deciding[side]));
        text_upper(text, name_of(adviser, lhs_of(adviser, adviser->rivals.outer[side])), "_AHEAD");
        say(adviser, ". Put that token at the start of ");
        text_rule(text, adviser->grammar, (RuleId)(rule - adviser->grammar->rules));
        text_newline(text);
    }
}

static void sketch_glr(const Adviser *adviser) {
    if (adviser->grammar->syntax != SYNTAX_YACC || adviser->grammar->is_glr)
        return;
    start_remedy(adviser, "GLR");
    say(adviser,
        "With %glr-parser, Bison tries both parses, and delays the actions until one is left.");
    const RuleId *outer = adviser->rivals.outer;
    if (is_ambiguous(adviser) && outer[0] != outer[1] &&
        lhs_of(adviser, outer[0]) == lhs_of(adviser, outer[1]))
        text_add(
            adviser->text, STYLE_PLAIN,
            " Here both succeed, so choose with %%dprec on the rules of lines %d and %d.",
            int_min(rule_line(adviser->grammar, outer[0]), rule_line(adviser->grammar, outer[1])),
            int_max(rule_line(adviser->grammar, outer[0]), rule_line(adviser->grammar, outer[1])));
    else if (is_ambiguous(adviser))
        say(adviser,
            " Here both succeed, so add %dprec or %merge to the rules where the two meet.");
    text_newline(adviser->text);
}

static void sketch_syntax(const Adviser *adviser) {
    const RuleId id = adviser->rivals.rules[adviser->finding->shift];
    const Rule *rule = &adviser->grammar->rules[id];
    start_remedy(adviser, "Other syntax");
    if (rule->holder != NO_RULE) {
        text_add(
            adviser->text, STYLE_PLAIN,
            "You can keep your syntax if the mid-rule action on line %d can wait until after %s.\n",
            rule_line(adviser->grammar, id), name_of(adviser, adviser->finding->token));
    } else if (rule->length == 0) {
        text_add(adviser->text, STYLE_PLAIN, "Do not let %s be empty here.\n",
                 name_of(adviser, rule->lhs));
    } else {
        text_add(adviser->text, STYLE_PLAIN, "Make sure that %s cannot follow `",
                 name_of(adviser, adviser->finding->token));
        text_rule(adviser->text, adviser->grammar, id);
        say(adviser, "` here: for example, add a closing token or a separator.\n");
    }
}

void render_advice(Text *text, const Findings *findings, int cause) {
    const Finding *finding = cause_example(findings, cause);
    const Explanation *explanation = finding_explanation(findings, finding);
    if (finding->expected != VERDICT_PENDING)
        return;
    const RuleId last = finding->rules[int_min(finding->rule_count - 1, 1 - finding->shift)];
    const StateId target = machine_successor(findings->lalr, finding->state, finding->token);
    const Grammar *grammar = findings->lalr->grammar;
    const RuleId first = finding->shift
                             ? grammar->items[findings->lalr->states[target].kernel[0]].rule
                             : finding->rules[0];
    Adviser adviser = {text,
                       findings->lr1,
                       grammar,
                       finding,
                       explanation && explanation->reading_count >= 2 ? explanation : NULL,
                       rivals_of(grammar, explanation)};
    for (int side = 0; side < 2; side++)
        if (adviser.rivals.outer[side] == NO_RULE)
            adviser.rivals.rules[side] = adviser.rivals.outer[side] = side ? last : first;
    tell_readings(&adviser);
    tell_distance(&adviser);
    text_add(text, STYLE_HEADING, "\nIdeas for a fix by hand, which Lanetrace has not tested:\n");
    sketch_cover(&adviser);
    sketch_marker(&adviser);
    sketch_scanner(&adviser);
    sketch_glr(&adviser);
    sketch_syntax(&adviser);
}
