#include "render/recovery/failures.h"

#include "core/run/text/hints.h"
#include "render/example.h"
#include "render/json.h"
#include "render/names.h"

static ItemId open_item_of(const Failures *failures, const Failure *failure) {
    return open_item_find(failures->machine, &failure->tokens, failure->tokens.count - 1);
}

void text_failure(Text *text, const Failures *failures, int index) {
    const IntVector *tokens = &failures->list.items[index].tokens;
    Example example = example_open(failures->machine, tokens);
    text_example(text, &example, 0, tokens->count - 1, example.count);
    example_free(&example);
}

static void start_field(Text *text, const char *name) {
    text_add(text, STYLE_DIM, "  %-9s", name);
    text_hang(text);
}

void render_failure(Text *text, const Failures *failures, int index, bool in_full) {
    const Grammar *grammar = failures->machine->grammar;
    const Failure *failure = &failures->list.items[index];
    const ItemId open = open_item_of(failures, failure);
    Buffer message = {0};
    if (open != NO_ITEM) {
        start_field(text, "in rule");
        text_item(text, grammar, open);
        text_add(text, STYLE_PLAIN, "  ");
        text_rule_place(text, grammar, grammar->items[open].rule);
        text_newline(text);
    }
    const ErrorExample *example = failure_message(failures, failure, &message);
    if (grammar->syntax == SYNTAX_YACC) {
        start_field(text, "message");
        text_add(text, example ? STYLE_GOOD : STYLE_PLAIN, "%s\n", buffer_text(&message));
    }
    if (in_full && !example && grammar->syntax == SYNTAX_YACC) {
        start_field(text, "to set");
        text_add(text, STYLE_PLAIN, "%%error");
        for (int i = 0; i < failure->tokens.count; i++) {
            const SymbolId token = failure->tokens.items[i];
            text_add(text, STYLE_PLAIN, " %s",
                     token == SYMBOL_END         ? "YYEOF"
                     : token == SYMBOL_UNDEFINED ? "YYUNDEF"
                                                 : grammar->symbols[token].name);
        }
        text_add(text, STYLE_PLAIN, " : \"...\"\n");
    }
    buffer_free(&message);
}

void text_failure_count(Text *text, const Failures *failures) {
    text_add(text, STYLE_PLAIN, "%d of the parser's %d states can report a syntax error",
             failures->list.count, failures->machine->state_count);
}

void write_failures_json(Buffer *out, const Failures *failures) {
    const Grammar *grammar = failures->machine->grammar;
    Buffer message = {0}, item = {0};
    open_json_report(out);
    open_json(out, "states", '[');
    for (int i = 0; i < failures->list.count; i++) {
        const Failure *failure = &failures->list.items[i];
        const ItemId open = open_item_of(failures, failure);
        buffer_truncate(&message, 0);
        buffer_truncate(&item, 0);
        failure_message(failures, failure, &message);
        if (open != NO_ITEM)
            rule_spell(&item, grammar, grammar->items[open].rule, item_dot(grammar, open), "•");
        put_json(
            out,
            json_pack("{si so so? so?}", "state", failure->state, "tokens",
                      symbols_json(grammar, failure->tokens.items, failure->tokens.count), "open",
                      text_json(open == NO_ITEM ? NULL : buffer_text(&item)), "message",
                      text_json(grammar->syntax == SYNTAX_YACC ? buffer_text(&message) : NULL)));
    }
    close_json(out, ']');
    close_json_report(out);
    buffer_free(&message);
    buffer_free(&item);
}
