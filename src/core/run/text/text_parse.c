#include "core/run/text/text_parse.h"

#include "core/derive/engine/sprint.h"
#include "core/run/interpret.h"

typedef struct {
    TextAim aim;
    Scanning scanning;
    TextParse parse;
    int scanned;
} Reading;

static Lexeme next_lexeme(Reading *reading) {
    if (reading->aim.early.rule && reading->aim.early.token == reading->scanned)
        scanning_steer(&reading->scanning, reading->aim.early.rule);
    const Lexeme lexeme = scanning_next(&reading->scanning);
    reading->scanned++;
    if (reading->aim.kept_tokens)
        VECTOR_PUSH(&reading->parse.lexemes, lexeme);
    if (reading->aim.observe && lexeme.token != SYMBOL_END)
        reading->aim.observe(reading->aim.context, &reading->scanning, &lexeme);
    if (reading->aim.rank && !reading->parse.detoured.token &&
        lexeme.text.offset >= reading->aim.offset)
        reading->parse.detoured = lexeme;
    return lexeme;
}

static void steer(Reading *reading, const Sprint *sprint) {
    const LateAction action = {sprint->rule, reading->scanned - 1};
    if (action.rule == reading->aim.early.rule && action.token == reading->aim.early.token)
        return;
    scanning_steer(&reading->scanning, action.rule);
    if (sprint->lookahead != NO_SYMBOL)
        reading->parse.late = action;
}

static SprintStop read_in_step(Reading *reading, const Machine *machine) {
    CodeNode *const *steering = machine->grammar->scanner->program.steering;
    const Rule *rules = machine->grammar->rules;
    bool *halts = NEW(bool, machine->grammar->rule_count), halts_at_all = false;
    for (RuleId rule = 0; rule < machine->grammar->rule_count; rule++)
        halts_at_all |= halts[rule] = (steering && steering[rule]) || rules[rule].control.ending ||
                                      rules[rule].control.calls_clearin;
    Sprint sprint = sprint_open(machine, halts_at_all ? halts : NULL);
    SprintStop stop = SPRINT_WANTS_TOKEN;
    const TextAim *aim = &reading->aim;
    const bool wants_lexemes = aim->kept_tokens || aim->observe || aim->rank || aim->early.rule;
    SymbolId quick = NO_SYMBOL;
    for (int ends = 0; ends < SPARE_ENDS && (stop = sprint_run(&sprint)) <= SPRINT_HALTS;) {
        if (stop == SPRINT_HALTS) {
            const Control *control = &rules[sprint.rule].control;
            if (control->ending) {
                stop = control->ending == CONTROL_ACCEPTS ? SPRINT_ACCEPTS : SPRINT_GIVES_UP;
                break;
            }
            if (steering && steering[sprint.rule])
                steer(reading, &sprint);
            sprint.lookahead = control->calls_clearin ? NO_SYMBOL : sprint.lookahead;
            continue;
        }
        if (ends == 0 && !wants_lexemes &&
            (quick = scanning_next_quickly(&reading->scanning)) != NO_SYMBOL)
            reading->scanned++;
        else if (ends == 0)
            reading->parse.last = next_lexeme(reading);
        sprint.lookahead = quick != NO_SYMBOL ? quick : reading->parse.last.token;
        ends += sprint.lookahead == SYMBOL_END;
    }
    if (quick != NO_SYMBOL)
        reading->parse.last = scanning_quick_lexeme(&reading->scanning, quick);
    reading->parse.lalr_agrees = sprint_agrees_with_lalr(&sprint);
    sprint_free(&sprint);
    free(halts);
    return stop;
}

TextParse text_parse(const Machine *machine, const Source *source, TextAim aim) {
    Reading reading = {aim, .scanning.scanner = machine->grammar->scanner};
    scanning_start(&reading.scanning, source->text, source->length);
    reading.scanning.detour_offset = aim.rank ? aim.offset : -1;
    reading.scanning.detour_rank = aim.rank;
    const SprintStop stop = read_in_step(&reading, machine);
    TextParse *parse = &reading.parse;
    parse->result = stop == SPRINT_ACCEPTS   ? PARSE_ACCEPTED
                    : stop == SPRINT_REJECTS ? PARSE_REJECTED
                                             : PARSE_UNKNOWN;
    parse->count = int_max(reading.scanned - 1, 0);
    if ((aim.kept_tokens || aim.observe) &&
        (reading.scanned == 0 || parse->last.token != SYMBOL_END))
        while ((aim.observe || reading.scanned < aim.kept_tokens) &&
               next_lexeme(&reading).token != SYMBOL_END)
            continue;
    parse->failure = reading.scanning.failure;
    parse->failed_line = reading.scanning.failed_line;
    scanning_free(&reading.scanning);
    return *parse;
}

static void keep_token(void *tokens, const Scanning *scanning, const Lexeme *lexeme) {
    (void)scanning;
    VECTOR_PUSH((IntVector *)tokens, lexeme->token);
}

void text_tokens_of(const Machine *machine, const Source *source, IntVector *tokens) {
    Scanning scanning = {.scanner = machine->grammar->scanner};
    if (scanning.scanner->program.steering) {
        text_parse(machine, source, (TextAim){.observe = keep_token, .context = tokens});
    } else {
        scanning_start(&scanning, source->text, source->length);
        for (SymbolId token; (token = scanning_next(&scanning).token) != SYMBOL_END;)
            VECTOR_PUSH(tokens, token);
        scanning_free(&scanning);
    }
    VECTOR_PUSH(tokens, SYMBOL_END);
}

Run *run_text(const Machine *machine, const Source *source, const TextParse *parse) {
    const Lexemes *lexemes = &parse->lexemes;
    IntVector tokens = {0};
    for (int i = 0; i < lexemes->count; i++)
        VECTOR_PUSH(&tokens, lexemes->items[i].token);
    Run *run = run_tokens(machine, &tokens);
    run_set_text(run, (InputText){source, lexemes->items, lexemes->count, TEXT_SCANNED});
    VECTOR_FREE(&tokens);
    return run;
}

bool text_of_sentence(const Machine *machine, const IntVector *tokens, Wording *wording) {
    const Scanner *scanner = machine->grammar->scanner;
    *wording = (Wording){0};
    if (!scanner || !wording_find(scanner, tokens->items, tokens->count, wording))
        return false;
    if (!scanner->program.steering)
        return true;
    Source *source = source_from_raw("", buffer_text(&wording->text), wording->text.length);
    IntVector scanned = {0};
    text_tokens_of(machine, source, &scanned);
    const bool is_right = scanned.count == wording->places.count + 1 &&
                          postfix_common(&scanned, tokens) >= wording->places.count;
    VECTOR_FREE(&scanned);
    source_free(source);
    return is_right;
}

void run_find_text(Run *run) {
    IntVector tokens = {0};
    Wording wording;
    run_input_tokens(run, run->input.count, &tokens);
    if (text_of_sentence(run->machine, &tokens, &wording)) {
        Lexemes lexemes = {0};
        VECTOR_PUSH(&wording.places, (Location){(int)wording.text.length, 0});
        for (int i = 0; i < wording.places.count; i++)
            VECTOR_PUSH(&lexemes, lexeme_at(token_at(&tokens, i), wording.places.items[i]));
        run->own_source =
            source_from_raw("example", buffer_text(&wording.text), wording.text.length);
        run_set_text(run, (InputText){run->own_source, lexemes.items, lexemes.count, TEXT_GIVEN});
        VECTOR_FREE(&lexemes);
    }
    wording_free(&wording);
    VECTOR_FREE(&tokens);
}
