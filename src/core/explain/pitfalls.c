/* Rules that have no conflict, and still fail on some input when the parser runs. */
#include "core/explain/hazards.h"
#include "core/grammar/actions/code.h"

#include <strings.h>

enum { MOST_NAMED = 4 };

/* What tells `item ',' list` from an operator that is meant to group to the right. */
static bool is_separator(const Symbol *token) {
    static const char *const names[] = {"','", "';'", "'\\n'", "'.'", "\",\"", "\";\"", "\".\""};
    static const char *const words[] = {"comma", "semi", "semicolon", "newline",
                                        "nl",    "eol",  "dot"};
    const char *name = token->identifier ? token->identifier : "", *last = strrchr(name, '_');
    bool is = false;
    for (int i = 0; i < COUNT_OF(names); i++)
        is |= strcmp(token->name, names[i]) == 0;
    for (int i = 0; i < COUNT_OF(words); i++)
        is |= strcasecmp(last ? last + 1 : name, words[i]) == 0;
    return is;
}

/* Whether `step` is `base`, perhaps a separator, and one more symbol. */
static bool repeats(const Grammar *grammar, const Rule *step, const Rule *base) {
    if (base->length == 0)
        return true;
    const int gap = step->length - 1 - base->length;
    return (gap == 0 || (gap == 1 && is_separator(&grammar->symbols[step->rhs[base->length]]))) &&
           memcmp(step->rhs, base->rhs, (size_t)base->length * sizeof *base->rhs) == 0;
}

static bool ends_in(const Rule *rule, SymbolId symbol) {
    return rule->length > 1 && rule->rhs[rule->length - 1] == symbol && rule->rhs[0] != symbol;
}

/* `list: item | item list`, or `list: item rest; rest: %empty | ',' list`. */
static bool is_right_recursive_list(const Grammar *grammar, const Rule *rule) {
    if (rule->length < 2)
        return false;
    const Symbol *last = &grammar->symbols[rule->rhs[rule->length - 1]];
    const bool is_direct = ends_in(rule, rule->lhs);
    for (int i = 0; i < last->rule_count && is_direct;
         i++) /* an expression, with prefix operators */
        if (grammar->items[grammar->rules[last->rules[i]].first_item].next == rule->lhs)
            return false;
    for (int i = 0; i < last->rule_count; i++) {
        const Rule *other = &grammar->rules[last->rules[i]];
        if (is_direct ? repeats(grammar, rule, other)
                      : last->nullable && other->length == 2 && ends_in(other, rule->lhs) &&
                            is_separator(&grammar->symbols[other->rhs[0]]))
            return true;
    }
    return false;
}

/* One warning serves for all, since a grammar in this style has dozens. */
void warn_of_right_recursion(const Grammar *grammar, Diagnostics *diagnostics) {
    const Rule *first = NULL;
    Buffer others = {0};
    int count = 0;
    for (SymbolId id = grammar->token_count;
         id < grammar->symbol_count && grammar->syntax == SYNTAX_YACC; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        int i = 0;
        while (i < symbol->rule_count &&
               !is_right_recursive_list(grammar, &grammar->rules[symbol->rules[i]]))
            i++;
        if (i == symbol->rule_count || symbol->is_expanded)
            continue;
        first = first ? first : &grammar->rules[symbol->rules[i]];
        if (count++ > 0 && count <= MOST_NAMED)
            buffer_printf(&others, "%s%s", count == 2 ? "; the same goes for " : ", ",
                          symbol->name);
    }
    if (count > MOST_NAMED)
        buffer_printf(&others, " and %d more", count - MOST_NAMED);
    if (first)
        diagnose_warning(diagnostics, "hazards", first->location,
                         "%s is right-recursive, so a long list exhausts the parser's stack; make "
                         "it left-recursive%s",
                         grammar->symbols[first->lhs].name, buffer_text(&others));
    buffer_free(&others);
}

/* Whether the action can run straight after `error` is shifted. */
static bool follows_error(const Grammar *grammar, const Rule *rule) {
    const Rule *holder = rule->holder == NO_RULE ? rule : &grammar->rules[rule->holder];
    int before = rule == holder ? rule->length : rule->holder_position;
    while (before > 0 && grammar->symbols[holder->rhs[before - 1]].nullable)
        before--;
    return before > 0 && holder->rhs[before - 1] == SYMBOL_ERROR;
}

/* Only an error during recovery discards a token, and yyerrok ends recovery. */
void warn_of_endless_recovery(const Grammar *grammar, Diagnostics *diagnostics) {
    static const char *const ways_out[] = {"yyclearin", "yychar", "yylex", "YYABORT",
                                           "YYACCEPT",  "return", "exit"};
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        if (!rule->action.text || !follows_error(grammar, rule))
            continue;
        char *bare = code_bare(rule->action.text);
        bool loops = text_has_word(bare, "yyerrok");
        for (int i = 0; i < COUNT_OF(ways_out); i++)
            loops &= !text_has_word(bare, ways_out[i]);
        free(bare);
        if (loops)
            diagnose_warning(diagnostics, "hazards", rule->action.location,
                             "this yyerrok can run before a token is read, so the parser can meet "
                             "the same error for "
                             "ever; add yyclearin, or a token after error");
    }
}
