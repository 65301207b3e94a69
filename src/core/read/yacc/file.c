/* The three sections of a grammar file, and getting back on track after an error. */
#include "core/read/front_ends.h"
#include "core/read/yacc/parser.h"

static void report_directive(Parser *parser) {
    Draft *draft = parser->draft;
    const Location location = parser->next.location;
    const char *name = draft_text(draft, location);
    const char *near = settings_nearest_directive(name);
    if (near && strcmp(near, name) == 0)
        diagnose_error(draft->diagnostics, location, "%s belongs inside a rule", name);
    else if (near)
        diagnose_error(draft->diagnostics, location, "unknown directive %s; did you mean %s?", name,
                       near);
    else
        diagnose_error(draft->diagnostics, location, "unknown directive %s", name);
}

static bool is_fresh_start(LexemeKind kind) {
    return kind == LEXEME_END || kind == LEXEME_SEPARATOR || kind == LEXEME_DIRECTIVE ||
           kind == LEXEME_RULE_START || kind == LEXEME_PROLOGUE;
}

static void recover(Parser *parser, const char *wanted) {
    if (parser->next.kind == LEXEME_DIRECTIVE && !parser_next_is_reported(parser))
        report_directive(parser);
    else
        parser_unexpected(parser, wanted);
    parser->draft->skipped = true;
    do
        parser_advance(parser);
    while (!is_fresh_start(parser->next.kind));
}

static void parse_declarations(Parser *parser) {
    while (parser->next.kind != LEXEME_END && parser->next.kind != LEXEME_SEPARATOR &&
           parser->next.kind != LEXEME_RULE_START) {
        Lexeme prologue;
        if (parser_accept(parser, LEXEME_PROLOGUE, &prologue))
            VECTOR_PUSH(&parser->draft->blocks,
                        (Block){BLOCK_PROLOGUE, NULL, lexeme_code(parser->draft, &prologue)});
        else if (!parser_accept(parser, LEXEME_SEMICOLON, NULL) &&
                 !parse_symbol_declaration(parser) && !parse_setting(parser))
            recover(parser, "a declaration or %%");
    }
}

static void parse_rules_section(Parser *parser) {
    while (parser->next.kind != LEXEME_END && parser->next.kind != LEXEME_SEPARATOR) {
        const Location start = parser->next.location;
        if (parse_rules(parser) || parse_symbol_declaration(parser) ||
            parser_accept(parser, LEXEME_SEMICOLON, NULL))
            continue;
        if (parse_setting(parser))
            diagnose_error(parser->draft->diagnostics, start, "%s belongs before the first %%%%",
                           draft_text(parser->draft, start));
        else
            recover(parser, "a rule, which starts with a name and a colon");
    }
}

static void parse_file(Parser *parser) {
    Draft *draft = parser->draft;
    parser_advance(parser);
    parse_declarations(parser);
    draft->separator = parser->next.location;
    if (parser->next.kind != LEXEME_RULE_START) {
        if (!parser_expect(parser, LEXEME_SEPARATOR, "%% and the rules", NULL))
            return;
    } else if (!draft_begin_fragment(draft, parser->next.inner)) {
        diagnose_error(draft->diagnostics, parser->next.inner,
                       "a line with %%%% must come before the first rule");
    }
    parse_rules_section(parser);
    if (parser->next.kind == LEXEME_SEPARATOR) {
        const int start = parser->scanner.at;
        const Lexeme epilogue = {.inner = {start, draft->grammar->source->length - start}};
        VECTOR_PUSH(&draft->blocks, (Block){BLOCK_EPILOGUE, NULL, lexeme_code(draft, &epilogue)});
    }
    if (draft->rules.count == 1 && !draft->skipped && !draft->gave_up)
        diagnose_error(draft->diagnostics, draft->separator, "no rules follow this %%%%");
}

static bool asks_for_glr(const Draft *draft) {
    const Setting *skeleton = settings_find(draft, "%skeleton");
    return skeleton ? strstr(skeleton->value, "glr") != NULL
                    : settings_find(draft, "%glr-parser") != NULL;
}

void read_yacc(Draft *draft) {
    settings_define_from_command_line(draft);
    parse_file(&(Parser){draft, .scanner = {draft->text, .diagnostics = draft->diagnostics}});
    draft->grammar->is_glr = asks_for_glr(draft);
}
