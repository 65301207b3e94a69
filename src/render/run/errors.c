#include "render/run/errors.h"

#include "core/explain/losses/rejection.h"
#include "core/run/errors/episodes.h"
#include "core/run/stops.h"
#include "render/example.h"
#include "render/names.h"
#include "render/run/guess.h"
#include "render/run/narration.h"
#include "render/run/position.h"
#include "render/run/repair.h"

#include <ctype.h>

enum { LONGEST_QUOTE = 60 };

void text_quoted(Text *text, const Source *source, Location place) {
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
             lexeme->token == SYMBOL_UNDEFINED ? ", which is not a token of the grammar" : "");
}

static void text_placed_item(Text *text, const Grammar *grammar, ItemId item) {
    text_item(text, grammar, item);
    text_add(text, STYLE_PLAIN, "  (rule at ");
    text_rule_place(text, grammar, grammar->items[item].rule);
    text_add(text, STYLE_PLAIN, ")");
}

void note_at(Diagnostics *diagnostics, InputText input, int start, int end, Text *text) {
    if (input.kind == TEXT_NONE) {
        diagnose_note(diagnostics, NOWHERE, "at token %d, %s", start + 1,
                      buffer_text(&text->bytes));
    } else {
        const Location first = input_lexeme(input, start)->extent,
                       last = input_lexeme(input, end - 1)->extent;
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
        text_add(&text, STYLE_PLAIN, "the unfinished rule began here: ");
        text_placed_item(&text, grammar, hints->open.item);
        note_at(diagnostics, hints->text, hints->open.start, hints->open.start + 1, &text);
    }
    if (hints->brackets.item != NO_ITEM) {
        text_add(&text, STYLE_PLAIN, "with this in round brackets, the input parses: ");
        text_placed_item(&text, grammar, hints->brackets.item);
        note_at(diagnostics, hints->text, hints->brackets.start, hints->brackets.end, &text);
    }
}

static void text_other_split(Text *text, const Hints *hints, const Lexeme *lexeme) {
    const Grammar *grammar = hints->machine->grammar;
    const Lexeme *other = &hints->fault.instead;
    text_add(text, STYLE_PLAIN, "the scanner turns this into ");
    text_lexeme(text, grammar, hints->text.source, lexeme);
    text_add(text, STYLE_PLAIN, " (");
    text_scanner_rule(text, grammar->scanner, lexeme->rule_line);
    text_add(text, STYLE_PLAIN, "), but ");
    text_lexeme(text, grammar, hints->text.source, other);
    text_add(text, STYLE_PLAIN, " (");
    text_scanner_rule(text, grammar->scanner, other->rule_line);
    text_add(text, STYLE_PLAIN, ") matches too, and would be valid here");
}

static void note_split_remedy(Diagnostics *diagnostics, const Hints *hints, const Lexeme *lexeme) {
    const Lexeme *other = &hints->fault.instead;
    const Symbol *symbols = hints->machine->grammar->symbols;
    Text text = {0};
    if (other->text.length == lexeme->text.length) {
        text_add(&text, STYLE_PLAIN,
                 "to allow both, add a rule `either: %s | %s` to the grammar, and use it where %s "
                 "is expected now",
                 symbols[other->token].name, symbols[lexeme->token].name,
                 symbols[other->token].name);
    } else {
        text_add(&text, STYLE_PLAIN, "put a blank after ");
        text_quoted(&text, hints->text.source, other->text);
        text_add(&text, STYLE_PLAIN, ", or change the pattern at ");
        text_scanner_rule(&text, hints->machine->grammar->scanner, lexeme->rule_line);
        text_add(&text, STYLE_PLAIN, " so that it does not match here");
    }
    diagnose_note(diagnostics, NOWHERE, "%s", buffer_text(&text.bytes));
    text_free(&text);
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
                 " sets the scanner's mode too late: the parser has already read this token as "
                 "lookahead. Set the mode in the scanner, or let the grammar take %s here",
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
    note_at(diagnostics, hints->text, fault->position, fault->position + 1, &text);
    if (fault->kind == SCANNER_SPLITS_OTHERWISE)
        note_split_remedy(diagnostics, hints, lexeme);
}

void diagnose_hints(Diagnostics *diagnostics, const Hints *hints) {
    if (hints->fault.kind != SCANNER_NOT_AT_FAULT)
        note_fault(diagnostics, hints);
    else if (hints->is_followed)
        note_construct(diagnostics, hints);
    if (hints->repair.count > 0)
        note_repair(diagnostics, hints->machine->grammar, &hints->tokens, hints->text,
                    hints->repair.items, hints->repair.count, false);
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

static void diagnose_ending(Diagnostics *diagnostics, const Run *run, Location location) {
    const RunStep *step = &VECTOR_LAST(&run->steps);
    const Grammar *grammar = run->machine->grammar;
    const SymbolId endless = grammar->scanner ? grammar->scanner->endless_token : SYMBOL_END;
    if (step->kind == STEP_AMBIGUOUS)
        diagnose_error(diagnostics, location, "syntax is ambiguous");
    else if (step->kind == STEP_UNFOLLOWED)
        diagnose_remark(diagnostics, location, "the GLR parser splits here. " UNFOLLOWED_REASON);
    else if (step->kind == STEP_LOOP && endless && step->token == NO_SYMBOL &&
             step->position + 1 == run->input.count)
        diagnose_error(
            diagnostics, location,
            "the parser hangs: the scanner returns %s for ever, and only token 0 ends the input; "
            "declare %%token %s 0",
            grammar->symbols[endless].name,
            grammar->symbols[endless].identifier ? grammar->symbols[endless].identifier : "END");
    else if (run_recovers_for_ever(run))
        diagnose_error(diagnostics, location,
                       "recovery meets this token again for ever; --steps shows how");
    else if (step->kind == STEP_LOOP)
        diagnose_error(diagnostics, location, "the tables loop for ever here; --steps shows how");
    else
        diagnose_error(diagnostics, location, "the parse takes more than %d steps", RUN_STEP_LIMIT);
}

static void diagnose_step(Diagnostics *diagnostics, const Run *run, int index) {
    const RunStep *step = &run->steps.items[index];
    const Location location = input_lexeme(run->text, step->position)->extent;
    Text text = {0};
    if (step->kind == STEP_ERROR && run_has_source_text(run))
        text_unexpected(&text, run->machine->grammar, run->text, step->position);
    else if (step->kind == STEP_ERROR)
        text_input_token(&text, run, step->position, step->token);
    if (step->kind == STEP_ERROR && step->quiet) {
        diagnose_warning(diagnostics, NULL, location,
                         "unexpected %s, but the parser says nothing so soon after an error; to "
                         "get a message, call yyerrok in the error rule",
                         buffer_text(&text.bytes));
    } else if (step->kind == STEP_ERROR) {
        text_add(&text, STYLE_PLAIN, "; expected ");
        text_expected(&text, run, index, false);
        diagnose_error(diagnostics, location, "unexpected %s", buffer_text(&text.bytes));
    } else if (step->kind == STEP_RAISE || step->kind == STEP_ABORT) {
        text_placed_item(&text, run->machine->grammar,
                         rule_last_item(run->machine->grammar, step->value));
        diagnose_error(diagnostics, input_lexeme(run->text, int_max(step->position - 1, 0))->extent,
                       "%s is called by the action of %s",
                       step->kind == STEP_RAISE ? "YYERROR" : "YYABORT", buffer_text(&text.bytes));
    } else {
        diagnose_ending(diagnostics, run, location);
    }
    text_free(&text);
}

static bool ends_badly(const Run *run) {
    const RunStep *last = &VECTOR_LAST(&run->steps);
    return last->kind >= STEP_AMBIGUOUS || (last->kind == STEP_ABORT && last->value != NO_RULE);
}

static void note_recovery(Diagnostics *diagnostics, const Run *run, const Episode *episode) {
    const RunStep *resumption = &run->steps.items[episode->resumption];
    const int lost = episode->lost_end - episode->lost_start;
    Text text = {0};
    if (lost > 0) {
        text_add(&text, STYLE_PLAIN, "the error rule at ");
        text_rule_place(&text, run->machine->grammar, run_error_rule(run, episode->recovery));
        text_add(&text, STYLE_PLAIN, " throws away %d token%s from here, and ", lost, plural(lost));
    }
    text_add(&text, STYLE_PLAIN, "parsing resumes with ");
    text_input_token(&text, run, resumption->position, resumption->token);
    note_at(diagnostics, run->text, lost > 0 ? episode->lost_start : resumption->position,
            lost > 0 ? episode->lost_end : resumption->position + 1, &text);
}

static void note_giving_up(Diagnostics *diagnostics, const Run *run, const Episode *episode) {
    const RunStep *last = &VECTOR_LAST(&run->steps);
    if (last->kind != STEP_ABORT || last->value != NO_RULE ||
        !grammar_has_error_rules(run->machine->grammar))
        return;
    if (episode->recovery == NO_STEP)
        diagnose_note(diagnostics, NOWHERE, "no error rule applies here, so the parser gives up");
    else
        diagnose_note(
            diagnostics, NOWHERE,
            "the error rule on line %d throws away the rest of the input, so the parser gives up",
            rule_line(run->machine->grammar, run_error_rule(run, episode->recovery)));
}

/* Once for each rule. */
static void diagnose_doubts(Diagnostics *diagnostics, const Run *run, int first_error) {
    const Grammar *grammar = run->machine->grammar;
    bool *is_told = NEW(bool, grammar->rule_count);
    for (int i = first_error; i < run->steps.count; i++) {
        const RuleId rule = run->steps.items[i].value;
        if (!run_doubts(run, i) || is_told[rule])
            continue;
        is_told[rule] = true;
        diagnose_remark(
            diagnostics, input_lexeme(run->text, run->steps.items[i].position)->extent,
            "the action on line %d may call %s here; this parse assumes that it does not",
            rule_line(grammar, rule), run_doubts(run, i));
    }
    free(is_told);
}

/* Valid input that a conflict rejects needs no repair: the grammar does. */
static Hints hints_to_tell(const Run *run) {
    Hints hints = hints_of_run(run);
    if (hints.repair.count == 0 || run->machine->shift_reduce + run->machine->reduce_reduce == 0)
        return hints;
    Rejection rejection = rejection_explain(run, NULL, NULL);
    if (rejection.kind == REJECTION_LOST && rejection.sentence.blame.by == LOST_BY_DEFAULT)
        hints.repair.count = 0;
    rejection_free(&rejection);
    return hints;
}

void diagnose_run(Diagnostics *diagnostics, const Run *run) {
    Hints hints = hints_to_tell(run);
    Episodes episodes = episodes_find(run);
    IntVector tokens = {0};
    run_input_tokens(run, run->input.count, &tokens);
    for (int i = 0; i < episodes.list.count && diagnostics->error_count <= ERROR_LIMIT; i++) {
        const Episode *episode = &episodes.list.items[i];
        diagnose_step(diagnostics, run, episode->step);
        hints.repair.count = episode->edit_count > 0 ? 0 : hints.repair.count;
        diagnose_hints(diagnostics, &hints);
        hints_free(&hints);
        if (episode->edit_count > 0)
            note_repair(diagnostics, run->machine->grammar, &tokens, run->text,
                        episodes.edits.items + episode->first_edit, episode->edit_count, true);
        else if (episode->resumption != NO_STEP && episode->recovery != NO_STEP)
            note_recovery(diagnostics, run, episode);
        else if (i + 1 == episodes.list.count)
            note_giving_up(diagnostics, run, episode);
    }
    if (ends_badly(run))
        diagnose_step(diagnostics, run, run->steps.count - 1);
    if (episodes.list.count > 0)
        diagnose_doubts(diagnostics, run, episodes.list.items[0].step);
    hints_free(&hints);
    episodes_free(&episodes);
    VECTOR_FREE(&tokens);
}

void diagnose_repairs(Diagnostics *diagnostics, const Run *run, const Repairs *repairs) {
    const Grammar *grammar = run->machine->grammar;
    IntVector tokens = {0};
    run_input_tokens(run, run->input.count, &tokens);
    for (int i = 0; i < repairs->errors.count; i++) {
        const RepairedError *error = &repairs->errors.items[i];
        Text text = {0};
        if (run_has_source_text(run))
            text_unexpected(&text, grammar, run->text, error->at);
        else
            text_input_token(&text, run, error->at, NO_SYMBOL);
        diagnose_error(diagnostics, input_lexeme(run->text, error->at)->extent, "unexpected %s",
                       buffer_text(&text.bytes));
        if (error->edit_count > 0)
            note_repair(diagnostics, grammar, &tokens, run->text,
                        repairs->edits.items + error->first_edit, error->edit_count, false);
        else
            diagnose_note(diagnostics, NOWHERE, "no repair was found, so the rest is not parsed");
        text_free(&text);
    }
    VECTOR_FREE(&tokens);
}

void diagnose_first_error(Diagnostics *diagnostics, const Run *run, bool in_full) {
    int step = run_seek(run, -1, 1, STOP_AT_ERRORS, NULL);
    step = step == NO_STEP && ends_badly(run) ? run->steps.count - 1 : step;
    if (step == NO_STEP)
        return;
    diagnose_step(diagnostics, run, step);
    Hints hints = in_full ? hints_to_tell(run) : (Hints){0};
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
