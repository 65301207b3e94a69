#include "render/railroad/words.h"

#include "core/base/unicode.h"
#include "core/grammar/token_names.h"
#include "render/names.h"

enum { LABEL_COLUMNS = 40, MOST_TOKENS = 8, MOST_NONTERMINALS = 12 };

BoxKind box_kind(const Grammar *grammar, SymbolId symbol) {
    return !grammar_is_token(grammar, symbol)           ? BOX_NONTERMINAL
           : token_is_quoted(&grammar->symbols[symbol]) ? BOX_LITERAL
                                                        : BOX_TOKEN;
}

/* Where a blank is at either end, only the quotes show it. */
static void spell(Buffer *out, const Grammar *grammar, SymbolId id) {
    const Symbol *symbol = &grammar->symbols[id];
    const char *alias = symbol->alias;
    const size_t length = alias ? strlen(alias) : 0;
    if (length > 0 && alias[0] != ' ' && alias[length - 1] != ' ')
        (strchr(symbol->name, '\\') ? escape_bytes : escape_for_terminal)(out, alias, length);
    else if (!alias && box_kind(grammar, id) == BOX_LITERAL && symbol->code > ' ' &&
             symbol->code <= '~')
        buffer_char(out, (char)symbol->code);
    else
        escape_for_terminal(out, symbol->name, strlen(symbol->name));
}

/* A name is broken after the last punctuation that fits. */
void text_box_label(Text *text, const Grammar *grammar, SymbolId symbol) {
    Buffer label = {0};
    spell(&label, grammar, symbol);
    for (size_t start = 0, end; start < label.length; start = end) {
        size_t pause = 0;
        end = start;
        for (int columns = 0; end < label.length && columns < LABEL_COLUMNS;) {
            uint32_t code;
            end += utf8_decode(label.data + end, label.length - end, &code);
            columns += unicode_width(code);
            if (strchr("_-,( ", label.data[end - 1]) && columns > LABEL_COLUMNS / 2)
                pause = end;
        }
        if (end < label.length && pause)
            end = pause;
        text_add(text, STYLE_PLAIN, "%.*s\n", (int)(end - start), label.data + start);
    }
    buffer_free(&label);
}

void text_box_tooltip(Text *text, const Grammar *grammar, SymbolId symbol) {
    const Symbol *token = &grammar->symbols[symbol];
    if (box_kind(grammar, symbol) == BOX_LITERAL)
        text_add(text, STYLE_PLAIN, "Token %s",
                 token->identifier ? token->identifier : token->name);
}

void text_conflict(Text *text, const Findings *findings, int cause) {
    const Grammar *grammar = findings->lalr->grammar;
    Word *tokens = NEW(Word, grammar->set_words);
    bool shifts = false, reduces_twice = false, is_in_lr1 = false, is_reported = false;
    for (int i = 0; i < findings->causes[cause].count; i++) {
        const Finding *finding = &findings->list[findings->causes[cause].findings[i]];
        bitset_add(tokens, finding->token);
        shifts |= finding->shift;
        reduces_twice |= finding->rule_count > 1;
        is_in_lr1 |= finding->expected == VERDICT_PENDING;
        is_reported |= finding->expected != VERDICT_SILENT;
    }
    text_add(text, STYLE_HEADING, "Conflict %d:", cause + 1);
    text_add(text, STYLE_PLAIN, " %s%s%s on ", shifts ? "shift/reduce" : "",
             shifts && reduces_twice ? " and " : "", reduces_twice ? "reduce/reduce" : "");
    if (bitset_count(tokens, grammar->set_words) > 1) {
        text_add(text, STYLE_PLAIN, "any of ");
        text_token_set(text, grammar, tokens, MOST_TOKENS);
    } else {
        text_symbol(text, grammar, findings->list[findings->causes[cause].findings[0]].token);
    }
    text_add(text, STYLE_PLAIN,
             is_in_lr1     ? "."
             : is_reported ? ". LALR(1) has it, and LR(1) does not."
                           : ". Precedence settles it, but LALR(1) then acts unlike LR(1).");
    free(tokens);
}

const char *move_words(MarkedMove move) {
    static const char *const words[MOVE_COUNT] = {"read on (shift)", "end the rule (reduce)",
                                                  "run a mid-rule action (reduce)"};
    return words[move];
}

void text_marked_in(Text *text, const Grammar *grammar, const IntVector *nonterminals) {
    const int count = nonterminals->count, shown = int_min(count, MOST_NONTERMINALS);
    text_add(text, STYLE_PLAIN, "It is in");
    for (int i = 0; i < shown; i++) {
        text_add(text, STYLE_PLAIN, i == 0 ? " " : i == count - 1 ? " and " : ", ");
        text_symbol(text, grammar, nonterminals->items[i]);
    }
    if (shown < count)
        text_add(text, STYLE_PLAIN, " and %d more", count - shown);
    text_add(text, STYLE_PLAIN, ".");
}
