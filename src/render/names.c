#include "render/names.h"

#include "core/splits/copy_names.h"

void text_symbol(Text *text, const Grammar *grammar, SymbolId symbol) {
    text_link(text, grammar_is_token(grammar, symbol) ? STYLE_TOKEN : STYLE_NONTERMINAL,
              (Link){LINK_SYMBOL, symbol}, "%s", grammar->symbols[symbol].name);
}

bool symbol_needs_quotes(const Grammar *grammar, SymbolId symbol) {
    const char *name = grammar->symbols[symbol].name;
    if (strcmp(name, "a") == 0 || strcmp(name, "A") == 0 || strcmp(name, "I") == 0)
        return true;
    return grammar_is_token(grammar, symbol) && !name[strspn(name, "abcdefghijklmnopqrstuvwxyz")];
}

void text_symbol_in_words(Text *text, const Grammar *grammar, SymbolId symbol) {
    const bool is_quoted = symbol_needs_quotes(grammar, symbol);
    text_add(text, STYLE_PLAIN, "%s", is_quoted ? "“" : "");
    text_symbol(text, grammar, symbol);
    text_add(text, STYLE_PLAIN, "%s", is_quoted ? "”" : "");
}

void text_symbols(Text *text, const Grammar *grammar, const SymbolId *symbols, int count) {
    for (int i = 0; i < count; i++) {
        if (i)
            text_add(text, STYLE_PLAIN, " ");
        text_symbol(text, grammar, symbols[i]);
    }
}

void text_token_set(Text *text, const Grammar *grammar, const Word *tokens, int limit) {
    const int count = bitset_count(tokens, grammar->set_words);
    int shown = 0;
    text_add(text, STYLE_PLAIN, "{");
    BITSET_FOR_EACH (token, tokens, grammar->set_words) {
        /* "and 1 more" would save nothing. */
        if (limit && shown == limit && count > limit + 1) {
            text_add(text, STYLE_DIM, " and %d more", count - shown);
            break;
        }
        if (shown++)
            text_add(text, STYLE_PLAIN, " ");
        text_symbol(text, grammar, token);
    }
    text_add(text, STYLE_PLAIN, "}");
}

/* The left-hand side is the link to the rule. There is no dot for a negative `dot`. */
static void text_dotted_rule(Text *text, const Grammar *grammar, RuleId id, int dot) {
    const Rule *rule = &grammar->rules[id];
    text_link(text, STYLE_NONTERMINAL, (Link){LINK_RULE, id},
              "%s:", grammar->symbols[rule->lhs].name);
    if (rule->length == 0)
        text_add(text, STYLE_DIM, " %%empty");
    for (int i = 0; i <= rule->length; i++) {
        if (i == dot) {
            text_add(text, STYLE_PLAIN, " ");
            text_add(text, STYLE_MARK, "•");
        }
        if (i < rule->length) {
            text_add(text, STYLE_PLAIN, " ");
            text_symbol(text, grammar, rule->rhs[i]);
        }
    }
}

void text_rule(Text *text, const Grammar *grammar, RuleId rule) {
    text_dotted_rule(text, grammar, rule, -1);
}

void text_item(Text *text, const Grammar *grammar, ItemId item) {
    text_dotted_rule(text, grammar, grammar->items[item].rule, item_dot(grammar, item));
}

void text_rule_place(Text *text, const Grammar *grammar, RuleId rule) {
    const char *path = grammar->source->path, *slash = strrchr(path, '/');
    const int line = rule_line(grammar, rule);
    text_link(text, STYLE_DIM, (Link){LINK_LINE, line}, "%s:%d", slash ? slash + 1 : path, line);
}

void text_state(Text *text, const Machine *machine, StateId state) {
    const LinkKind kind = machine->lalr == machine ? LINK_LALR_STATE : LINK_STATE;
    text_link(text, STYLE_STATE, (Link){kind, state}, "%d", state);
}

void text_state_name(Text *text, const Machine *machine, StateId state) {
    const int ordinal = copy_ordinal(machine, state);
    if (!ordinal) {
        text_state(text, machine, state);
        return;
    }
    Buffer name = {0};
    copy_name_write(&name, machine->states[state].origin, ordinal);
    text_link(text, STYLE_STATE, (Link){LINK_STATE, state}, "%s", buffer_text(&name));
    buffer_free(&name);
}

void text_state_with_origin(Text *text, const Machine *machine, StateId state) {
    const StateId origin = machine->states[state].origin;
    text_state_name(text, machine, state);
    if (copy_ordinal(machine, state)) {
        text_add(text, STYLE_DIM, " (state %d)", state);
    } else if (origin != state && origin < machine->lalr->state_count) {
        text_add(text, STYLE_DIM, " (LALR ");
        text_state(text, machine->lalr, origin);
        text_add(text, STYLE_DIM, ")");
    }
}

void text_action(Text *text, const Machine *machine, Action action) {
    switch (action.kind) {
    case ACTION_SHIFT:
        text_add(text, STYLE_PLAIN, "shift");
        if (action.target < machine->state_count) {
            text_add(text, STYLE_PLAIN, " to ");
            text_state(text, machine, action.target);
        }
        break;
    case ACTION_REDUCE:
        text_add(text, STYLE_PLAIN, "reduce ");
        text_rule(text, machine->grammar, action.target);
        break;
    case ACTION_FORBID:
        text_add(text, STYLE_PLAIN, "error (%%nonassoc)");
        break;
    case ACTION_NONE:
        text_add(text, STYLE_PLAIN, "error");
        break;
    }
}
