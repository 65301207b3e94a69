#include "render/run/lexemes.h"

#include "core/scan/scanner.h"
#include "render/names.h"

enum { MOST_GROUPS = 8, LONGEST_QUOTE = 60 };

static void note(Diagnostics *diagnostics, Location location, Text *text) {
    diagnose_note(diagnostics, location, "%s", buffer_text(&text->bytes));
    text_free(text);
}

static void text_bytes(Text *text, const Source *source, Location location) {
    const unsigned char *bytes = (const unsigned char *)source->text + location.offset;
    for (int i = 0; i < int_min(location.length, LONGEST_QUOTE); i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r' || bytes[i] == '\t')
            text_add(text, STYLE_PLAIN, "\\%c",
                     bytes[i] == '\n'   ? 'n'
                     : bytes[i] == '\r' ? 'r'
                                        : 't');
        else if (bytes[i] < ' ' || bytes[i] > '~')
            text_add(text, STYLE_PLAIN, "\\x%02X", bytes[i]);
        else
            text_add(text, STYLE_PLAIN, "%c", bytes[i]);
    }
    if (location.length > LONGEST_QUOTE)
        text_add(text, STYLE_PLAIN, "...");
}

static void text_lexeme(Text *text, const Hints *hints, const Lexeme *lexeme) {
    const Grammar *grammar = hints->machine->grammar;
    Arena arena = {0};
    const bool is_known = lexeme->token != SYMBOL_UNDEFINED;
    if (lexeme->token == SYMBOL_END)
        text_add(text, STYLE_PLAIN, "end of input");
    else if (is_known)
        text_symbol(text, grammar, lexeme->token);
    if (lexeme->token != SYMBOL_END &&
        (!is_known ||
         lexeme_value(&grammar->symbols[lexeme->token], hints->text.source, lexeme, &arena))) {
        text_add(text, STYLE_PLAIN, is_known ? " \"" : "\"");
        text_bytes(text, hints->text.source, lexeme->extent);
        text_add(text, STYLE_PLAIN, "\"");
    }
    arena_free(&arena);
}

static void text_scanner_rule(Text *text, const Scanner *scanner, int line) {
    text_add(text, STYLE_PLAIN, "%s:%d", scanner->file.source->path, line);
}

void diagnose_guess(Diagnostics *diagnostics, const Scanner *scanner, const Lexeme *lexeme) {
    Buffer code = {0};
    code_spell(&scanner->program, lexeme->guess.node, &code);
    const SymbolId token = scanner_token_of_code(scanner, lexeme->guess.value);
    const Symbol *symbol = &scanner->grammar->symbols[token];
    Text text = {0};
    text_add(&text, STYLE_PLAIN, "this token is a guess: ");
    text_scanner_rule(&text, scanner, code_line(&scanner->program, lexeme->guess.node));
    text_add(&text, STYLE_PLAIN,
             " was not followed. To settle it, put \"assume %s = ", buffer_text(&code));
    if (lexeme->guess.is_token && token != SYMBOL_UNDEFINED)
        text_add(&text, STYLE_PLAIN, "%s", symbol->identifier ? symbol->identifier : symbol->name);
    else
        text_add(&text, STYLE_PLAIN, "%ld", lexeme->guess.value);
    text_add(&text, STYLE_PLAIN, "\" in %s",
             scanner->settings->path ? scanner->settings->path : "the settings");
    diagnose_remark(diagnostics, lexeme->extent, "%s", buffer_text(&text.bytes));
    text_free(&text);
    buffer_free(&code);
}

static void text_groups(Text *text, const Hints *hints) {
    const Grammar *grammar = hints->machine->grammar;
    const int shown = int_min(hints->groups.count, MOST_GROUPS);
    for (int i = 0; i < shown; i++) {
        const ExpectedGroup *group = &hints->groups.items[i];
        text_add(text, STYLE_PLAIN,
                 i == 0                         ? "; expected "
                 : i == hints->groups.count - 1 ? " or "
                                                : ", ");
        if (group->symbol != NO_SYMBOL && group->goes_on)
            text_add(text, STYLE_PLAIN, "more of ");
        text_symbol(text, grammar,
                    group->symbol == NO_SYMBOL ? hints->expected.items[group->first].token
                                               : group->symbol);
    }
    if (shown < hints->groups.count)
        text_add(text, STYLE_PLAIN, " or %d more", hints->groups.count - shown);
}

static void text_placed_item(Text *text, const Grammar *grammar, ItemId item) {
    text_item(text, grammar, item);
    text_add(text, STYLE_PLAIN, "  ");
    text_rule_place(text, grammar, grammar->items[item].rule);
}

static Location span_of(const Hints *hints, int start, int end) {
    const Location first = hints->text.lexemes[start].extent,
                   last = hints->text.lexemes[end - 1].extent;
    return (Location){first.offset, int_max(last.offset + last.length - first.offset, 0)};
}

static void note_construct(Diagnostics *diagnostics, const Hints *hints) {
    const Grammar *grammar = hints->machine->grammar;
    Text text = {0};
    if (hints->open.item != NO_ITEM && grammar->items[hints->open.item].rule != 0) {
        text_add(&text, STYLE_PLAIN, "what is open began here: ");
        text_placed_item(&text, grammar, hints->open.item);
        note(diagnostics, hints->text.lexemes[hints->open.start].extent, &text);
    }
    if (hints->brackets.item != NO_ITEM) {
        text_add(&text, STYLE_PLAIN, "with this in round brackets, the input parses: ");
        text_placed_item(&text, grammar, hints->brackets.item);
        note(diagnostics, span_of(hints, hints->brackets.start, hints->brackets.end), &text);
    }
}

static void note_fault(Diagnostics *diagnostics, const Hints *hints) {
    const Grammar *grammar = hints->machine->grammar;
    const ScannerFault *fault = &hints->fault;
    const Lexeme *lexeme = &hints->text.lexemes[fault->position];
    Text text = {0};
    switch (fault->kind) {
    case SCANNER_NOT_AT_FAULT:
        return;
    case SCANNER_HAS_FAILED:
        text_add(&text, STYLE_PLAIN, "the scanner %s", fault->failure);
        if (fault->failed_line) {
            text_add(&text, STYLE_PLAIN, ", at ");
            text_scanner_rule(&text, grammar->scanner, fault->failed_line);
        }
        break;
    case SCANNER_STEERED_LATE:
        text_add(&text, STYLE_PLAIN, "the action at ");
        text_rule_place(&text, grammar, fault->late_action);
        text_add(&text, STYLE_PLAIN,
                 " sets the scanner's mode too late: this token has been read as its lookahead");
        break;
    case SCANNER_SPLITS_OTHERWISE:
        text_add(&text, STYLE_PLAIN, "the rule at ");
        text_scanner_rule(&text, grammar->scanner, lexeme->rule_line);
        text_add(&text, STYLE_PLAIN, " makes this ");
        text_lexeme(&text, hints, lexeme);
        text_add(&text, STYLE_PLAIN, "; the rule at ");
        text_scanner_rule(&text, grammar->scanner, fault->instead.rule_line);
        text_add(&text, STYLE_PLAIN, " matches too, and its ");
        text_lexeme(&text, hints, &fault->instead);
        text_add(&text, STYLE_PLAIN, " would do here");
        break;
    case SCANNER_CATCHES_ALL:
        text_lexeme(&text, hints, lexeme);
        text_add(&text, STYLE_PLAIN, " fell to the catch-all rule at ");
        text_scanner_rule(&text, grammar->scanner, lexeme->rule_line);
        break;
    }
    note(diagnostics, lexeme->extent, &text);
}

void diagnose_rejection(Diagnostics *diagnostics, const Hints *hints) {
    const Lexeme *lexeme = &hints->text.lexemes[hints->at];
    Text text = {0};
    text_lexeme(&text, hints, lexeme);
    if (lexeme->token == SYMBOL_UNDEFINED)
        text_add(&text, STYLE_PLAIN, ", which is no token");
    text_groups(&text, hints);
    diagnose_error(diagnostics, lexeme->extent, "unexpected %s", buffer_text(&text.bytes));
    text_free(&text);
    note_fault(diagnostics, hints);
    if (hints->is_followed && hints->fault.kind == SCANNER_NOT_AT_FAULT)
        note_construct(diagnostics, hints);
    for (int i = hints->at; i >= 0; i--) {
        if (hints->text.lexemes[i].guess.node) {
            diagnose_guess(diagnostics, hints->machine->grammar->scanner, &hints->text.lexemes[i]);
            break;
        }
    }
}
