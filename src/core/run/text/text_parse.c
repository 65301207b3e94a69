#include "core/run/text/text_parse.h"

#include "core/derive/engine/sprint.h"
#include "core/run/interpret.h"

#include <strings.h>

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
    if (reading->aim.keeps_tokens)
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
    bool *halts = steering ? NEW(bool, machine->grammar->rule_count) : NULL;
    for (RuleId rule = 0; halts && rule < machine->grammar->rule_count; rule++)
        halts[rule] = steering[rule] != NULL;
    Sprint sprint = sprint_open(machine);
    sprint.halts = halts;
    SprintStop stop = SPRINT_WANTS_TOKEN;
    for (int ends = 0; ends < SPARE_ENDS && (stop = sprint_run(&sprint)) <= SPRINT_HALTS;) {
        if (stop == SPRINT_HALTS) {
            steer(reading, &sprint);
            continue;
        }
        if (ends == 0)
            reading->parse.last = next_lexeme(reading);
        sprint.lookahead = reading->parse.last.token;
        ends += sprint.lookahead == SYMBOL_END;
    }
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
    if ((aim.keeps_tokens || aim.observe) &&
        (reading.scanned == 0 || parse->last.token != SYMBOL_END))
        while (next_lexeme(&reading).token != SYMBOL_END)
            continue;
    parse->failure = reading.scanning.failure;
    parse->failed_line = reading.scanning.failed_line;
    scanning_free(&reading.scanning);
    return *parse;
}

const char *lexeme_value(const Symbol *token, const Source *source, const Lexeme *lexeme,
                         Arena *arena) {
    enum { LONGEST = 40 };
    const char *text = source->text + lexeme->extent.offset;
    const size_t length = (size_t)int_min(lexeme->extent.length, LONGEST);
    const char *name = token->alias ? token->alias : token->identifier;
    if (length == 0 || (length == 1 && token->code == (unsigned char)*text && token->code > 0) ||
        (name && strlen(name) == length && strncasecmp(name, text, length) == 0))
        return NULL;
    Buffer value = {0};
    for (size_t i = 0; i < length; i++) {
        const char *escape = text[i] == '\n'   ? "\\n"
                             : text[i] == '\r' ? "\\r"
                             : text[i] == '\t' ? "\\t"
                             : !text[i]        ? "\\0"
                                               : NULL;
        buffer_append(&value, escape ? escape : &text[i], escape ? 2 : 1);
    }
    const char *kept = arena_string(arena, value.data, value.length);
    buffer_free(&value);
    return kept;
}

Run *run_text(const Machine *machine, const Source *source, const TextParse *parse) {
    const Lexemes *lexemes = &parse->lexemes;
    Arena arena = {0};
    Input input = {0};
    for (const Lexeme *lexeme = lexemes->items; lexeme && lexeme < lexemes->items + lexemes->count;
         lexeme++) {
        VECTOR_PUSH(&input, input_token(lexeme->token));
        VECTOR_LAST(&input).text =
            lexeme_value(&machine->grammar->symbols[lexeme->token], source, lexeme, &arena);
    }
    Run *run = run_input(machine, &input);
    run->text = (InputText){source, ARENA_COPY(&arena, lexemes->items, lexemes->count),
                            lexemes->count, true};
    arena_absorb(&run->arena, &arena);
    VECTOR_FREE(&input);
    return run;
}
