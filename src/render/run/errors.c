#include "render/run/errors.h"

#include "core/run/stops.h"
#include "render/example.h"
#include "render/names.h"
#include "render/run/narration.h"
#include "render/run/position.h"

#include <ctype.h>

enum { LONGEST_QUOTE = 60 };

static void text_quoted(Text *text, const Source *source, Location place) {
    text_add(text, STYLE_PLAIN, "\"");
    text_bytes(text, STYLE_PLAIN, (Link){0}, source->text,
               (Location){place.offset, int_min(place.length, LONGEST_QUOTE)});
    text_add(text, STYLE_PLAIN, place.length > LONGEST_QUOTE ? "...\"" : "\"");
}

static void text_lexeme(Text *text, const Grammar *grammar, const Source *source,
                        const Lexeme *lexeme) {
    Arena arena = {0};
    const bool is_known = lexeme->token != SYMBOL_UNDEFINED;
    if (lexeme->token == SYMBOL_END)
        text_add(text, STYLE_PLAIN, "end of input");
    else if (is_known)
        text_symbol(text, grammar, lexeme->token);
    if (lexeme->token != SYMBOL_END &&
        (!is_known || lexeme_value(&grammar->symbols[lexeme->token], source, lexeme, &arena))) {
        text_add(text, STYLE_PLAIN, "%s", is_known ? " " : "");
        text_quoted(text, source, lexeme->extent);
    }
    arena_free(&arena);
}

static void text_unexpected(Text *text, const Grammar *grammar, InputText input, int position) {
    const Lexeme *lexeme = input_lexeme(input, position);
    text_lexeme(text, grammar, input.source, lexeme);
    text_add(text, STYLE_PLAIN, "%s",
             lexeme->token == SYMBOL_UNDEFINED ? ", which is no token" : "");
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

static void text_placed_item(Text *text, const Grammar *grammar, ItemId item) {
    text_item(text, grammar, item);
    text_add(text, STYLE_PLAIN, "  ");
    text_rule_place(text, grammar, grammar->items[item].rule);
}

/* Notes the text at the tokens from `start` up to `end`; by number, where they have no place. */
static void note_at(Diagnostics *diagnostics, const Hints *hints, int start, int end, Text *text) {
    if (hints->text.kind == TEXT_NONE) {
        diagnose_note(diagnostics, NOWHERE, "at token %d, %s", start + 1,
                      buffer_text(&text->bytes));
    } else {
        const Location first = input_lexeme(hints->text, start)->extent,
                       last = input_lexeme(hints->text, end - 1)->extent;
        diagnose_note(
            diagnostics,
            (Location){first.offset, int_max(last.offset + last.length - first.offset, 0)}, "%s",
            buffer_text(&text->bytes));
    }
    text_free(text);
}

static void note_construct(Diagnostics *diagnostics, const Hints *hints) {
    const Grammar *grammar = hints->machine->grammar;
    Text text = {0};
    if (hints->open.item != NO_ITEM) {
        text_add(&text, STYLE_PLAIN, "what is open began here: ");
        text_placed_item(&text, grammar, hints->open.item);
        note_at(diagnostics, hints, hints->open.start, hints->open.start + 1, &text);
    }
    if (hints->brackets.item != NO_ITEM) {
        text_add(&text, STYLE_PLAIN, "with this in round brackets, the input parses: ");
        text_placed_item(&text, grammar, hints->brackets.item);
        note_at(diagnostics, hints, hints->brackets.start, hints->brackets.end, &text);
    }
}

static void text_other_split(Text *text, const Hints *hints, const Lexeme *lexeme) {
    const Grammar *grammar = hints->machine->grammar;
    const Lexeme *other = &hints->fault.instead;
    text_add(text, STYLE_PLAIN, "the rule at ");
    text_scanner_rule(text, grammar->scanner, lexeme->rule_line);
    text_add(text, STYLE_PLAIN, " makes this ");
    text_lexeme(text, grammar, hints->text.source, lexeme);
    text_add(text, STYLE_PLAIN, "; the rule at ");
    text_scanner_rule(text, grammar->scanner, other->rule_line);
    text_add(text, STYLE_PLAIN, " matches too, and its ");
    text_lexeme(text, grammar, hints->text.source, other);
    text_add(text, STYLE_PLAIN, " would do here. ");
    if (other->text.length == lexeme->text.length) {
        text_add(text, STYLE_PLAIN, "To allow both, use a nonterminal here that derives %s | %s",
                 grammar->symbols[other->token].name, grammar->symbols[lexeme->token].name);
    } else {
        text_add(text, STYLE_PLAIN, "Put a blank after ");
        text_quoted(text, hints->text.source, other->text);
        text_add(text, STYLE_PLAIN, ", or take that out of the first pattern");
    }
}

static void note_fault(Diagnostics *diagnostics, const Hints *hints) {
    const Grammar *grammar = hints->machine->grammar;
    const ScannerFault *fault = &hints->fault;
    const Lexeme *lexeme = input_lexeme(hints->text, fault->position);
    const char *bytes = hints->text.source->text + lexeme->text.offset;
    Text text = {0};
    if (fault->kind == SCANNER_HAS_FAILED) {
        text_add(&text, STYLE_PLAIN, "the scanner %s%s", fault->failure,
                 fault->failed_line ? ", at " : "");
        if (fault->failed_line)
            text_scanner_rule(&text, grammar->scanner, fault->failed_line);
    } else if (fault->kind == SCANNER_STEERED_LATE) {
        text_add(&text, STYLE_PLAIN, "the action at ");
        text_rule_place(&text, grammar, fault->late_action);
        text_add(&text, STYLE_PLAIN,
                 " sets the scanner's mode too late: this token has been read as its lookahead. "
                 "Set the mode in the scanner, or let the grammar take %s here",
                 grammar->symbols[lexeme->token].name);
    } else if (fault->kind == SCANNER_SPLITS_OTHERWISE) {
        text_other_split(&text, hints, lexeme);
    } else {
        text_lexeme(&text, grammar, hints->text.source, lexeme);
        text_add(&text, STYLE_PLAIN, " fell to the catch-all rule at ");
        text_scanner_rule(&text, grammar->scanner, lexeme->rule_line);
        text_add(&text, STYLE_PLAIN, "%s",
                 *bytes == '\r'
                     ? ". For files with CR LF line ends, add \\r to the scanner's blanks"
                 : isspace((unsigned char)*bytes) ? ". To skip it, add it to the scanner's blanks"
                 : strncmp(bytes, "\xEF\xBB\xBF", 3) == 0
                     ? ". It starts a byte-order mark, which a rule \\xEF\\xBB\\xBF can skip"
                     : "");
    }
    note_at(diagnostics, hints, fault->position, fault->position + 1, &text);
}

void diagnose_hints(Diagnostics *diagnostics, const Hints *hints) {
    if (hints->fault.kind != SCANNER_NOT_AT_FAULT)
        note_fault(diagnostics, hints);
    else if (hints->is_followed)
        note_construct(diagnostics, hints);
    for (int i = hints->at; i >= 0 && hints->text.kind == TEXT_SCANNED; i--) {
        if (input_lexeme(hints->text, i)->guess.node) {
            diagnose_guess(diagnostics, hints->machine->grammar->scanner,
                           input_lexeme(hints->text, i));
            break;
        }
    }
}

void diagnose_rejection(Diagnostics *diagnostics, const Hints *hints) {
    const Grammar *grammar = hints->machine->grammar;
    Text text = {0};
    text_unexpected(&text, grammar, hints->text, hints->at);
    if (hints->is_followed) {
        text_add(&text, STYLE_PLAIN, "; expected ");
        text_expected_tokens(&text, grammar, &hints->expected, &hints->groups);
    }
    diagnose_error(diagnostics, input_lexeme(hints->text, hints->at)->extent, "unexpected %s",
                   buffer_text(&text.bytes));
    text_free(&text);
    diagnose_hints(diagnostics, hints);
}

static void diagnose_step(Diagnostics *diagnostics, const Run *run, int index, Location location) {
    const RunStep *step = &run->steps.items[index];
    Text text = {0};
    if (step->kind == STEP_ERROR && run_has_source_text(run))
        text_unexpected(&text, run->machine->grammar, run->text, step->position);
    else if (step->kind == STEP_ERROR || step->kind == STEP_RECOVER)
        text_input_token(&text, run, step->position, step->token);
    if (step->kind == STEP_RECOVER) {
        diagnose_note(diagnostics, location, "parsing resumes with %s", buffer_text(&text.bytes));
    } else if (step->kind == STEP_ERROR) {
        text_add(&text, STYLE_PLAIN, "; expected ");
        text_expected(&text, run, index, false);
        diagnose_error(diagnostics, location, "unexpected %s", buffer_text(&text.bytes));
    } else if (step->kind == STEP_AMBIGUOUS) {
        diagnose_error(diagnostics, location, "syntax is ambiguous");
    } else if (step->kind == STEP_UNFOLLOWED) {
        diagnose_remark(diagnostics, location, "the GLR parser splits here. " UNFOLLOWED_REASON);
    } else if (step->kind == STEP_LOOP) {
        diagnose_error(diagnostics, location, "the tables loop for ever here; --steps shows how");
    } else {
        diagnose_error(diagnostics, location, "the parse takes more than %d steps", RUN_STEP_LIMIT);
    }
    text_free(&text);
}

/* yacc's recovery may shift `error` many times; parsing has resumed once a token is shifted. */
void diagnose_run(Diagnostics *diagnostics, const Run *run) {
    Hints hints = hints_of_run(run);
    int recovery = NO_STEP;
    for (int i = 0; i < run->steps.count && diagnostics->error_count <= ERROR_LIMIT; i++) {
        const RunStep *step = &run->steps.items[i];
        const Location location = input_lexeme(run->text, step->position)->extent;
        if (run_errs(run, i) || step->kind >= STEP_AMBIGUOUS) {
            diagnose_step(diagnostics, run, i, location);
            diagnose_hints(diagnostics, &hints);
            hints_free(&hints);
        }
        if (step->kind == STEP_SHIFT && recovery != NO_STEP)
            diagnose_step(diagnostics, run, recovery, location);
        if (step->kind == STEP_SHIFT || step->kind == STEP_RECOVER)
            recovery = step->kind == STEP_RECOVER ? i : NO_STEP;
    }
}

void diagnose_first_error(Diagnostics *diagnostics, const Run *run, bool in_full) {
    int step = run_seek(run, -1, 1, STOP_AT_ERRORS, NULL);
    step = step == NO_STEP && VECTOR_LAST(&run->steps).kind >= STEP_AMBIGUOUS ? run->steps.count - 1
                                                                              : step;
    if (step == NO_STEP)
        return;
    diagnose_step(diagnostics, run, step,
                  input_lexeme(run->text, run->steps.items[step].position)->extent);
    Hints hints = in_full ? hints_of_run(run) : (Hints){0};
    diagnose_hints(diagnostics, &hints);
    hints_free(&hints);
}

void diagnose_early_end(Diagnostics *diagnostics, const Scanner *scanner, const Source *source,
                        const Lexeme *end) {
    if (end->token == SYMBOL_END && end->rule_line > 0 &&
        end->extent.offset + end->extent.length < source->length)
        diagnose_warning(diagnostics, NULL, end->extent,
                         "the rule at %s:%d ends the input here, so the rest is not parsed",
                         scanner->file.source->path, end->rule_line);
}

/* The quoted line and its caret are indented, and must not wrap apart. */
void render_messages(Text *text, const char *messages) {
    for (const char *end; (end = strchr(messages, '\n')); messages = end + 1) {
        if (messages[0] == ' ')
            text_rigid(text);
        text_add(text, messages[0] == ' ' ? STYLE_PLAIN : STYLE_HEADING, "%.*s\n",
                 (int)(end - messages), messages);
    }
}
