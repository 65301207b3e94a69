/* %define and the directives that only set an option. */
#include "core/read/yacc/parser.h"

#include "core/grammar/literal.h"
#include "core/grammar/suggestion.h"

typedef enum { TAKES_NOTHING, TAKES_STRING, MAY_TAKE_STRING } Argument;

static const struct {
    const char *directive;
    const char *name, *value; /* of the setting, where it is not the directive's own */
    Argument argument;
    bool deprecated;
} OPTIONS[] = {
    {"%debug", "parse.trace", "", TAKES_NOTHING, false},
    {"%defines", "%header", "", MAY_TAKE_STRING, false},
    {"%error-verbose", "parse.error", "verbose", TAKES_NOTHING, true},
    {"%file-prefix", NULL, "", TAKES_STRING, false},
    {"%fixed-output-files", "%output", "y.tab.c", TAKES_NOTHING, true},
    {"%glr-parser", NULL, "", TAKES_NOTHING, false},
    {"%header", NULL, "", MAY_TAKE_STRING, false},
    {"%language", NULL, "", TAKES_STRING, false},
    {"%locations", NULL, "", TAKES_NOTHING, false},
    {"%name-prefix", NULL, "", TAKES_STRING, false},
    {"%no-lines", NULL, "", TAKES_NOTHING, false},
    {"%nondeterministic-parser", NULL, "", TAKES_NOTHING, false},
    {"%output", NULL, "", TAKES_STRING, false},
    {"%pure-parser", "api.pure", "", TAKES_NOTHING, true},
    {"%require", NULL, "", TAKES_STRING, false},
    {"%skeleton", NULL, "", TAKES_STRING, false},
    {"%token-table", NULL, "", TAKES_NOTHING, false},
    {"%verbose", NULL, "", TAKES_NOTHING, false},
    {"%yacc", NULL, "", TAKES_NOTHING, false},
};

static const char *const OTHER_DIRECTIVES[] = {
    "%code",    "%default-prec", "%define", "%destructor",  "%dprec",    "%empty",
    "%error",   "%error-token",  "%expect", "%expect-rr",   "%generic",  "%initial-action",
    "%left",    "%lex-param",    "%map",    "%merge",       "%nonassoc", "%no-default-prec",
    "%nterm",   "%oracle",       "%param",  "%parse-param", "%prec",     "%precedence",
    "%printer", "%ref",          "%right",  "%start",       "%token",    "%type",
    "%union",   "%use"};

static const struct {
    const char *old, *name;
} RENAMED[] = {
    {"api.push_pull", "api.push-pull"},
    {"api.tokens.prefix", "api.token.prefix"},
    {"extends", "api.parser.extends"},
    {"filename_type", "api.filename.type"},
    {"final", "api.parser.final"},
    {"implements", "api.parser.implements"},
    {"lex_symbol", "api.token.constructor"},
    {"location_type", "api.location.type"},
    {"lr.default-reductions", "lr.default-reduction"},
    {"lr.keep-unreachable-states", "lr.keep-unreachable-state"},
    {"lr.keep_unreachable_states", "lr.keep-unreachable-state"},
    {"namespace", "api.namespace"},
    {"package", "api.package"},
    {"parser_class_name", "api.parser.class"},
    {"public", "api.parser.public"},
    {"stype", "api.value.type"},
};

const char *settings_nearest_directive(const char *name) {
    Suggester suggester = suggester_for(name);
    for (int i = 0; i < COUNT_OF(OTHER_DIRECTIVES); i++)
        suggester_offer(&suggester, OTHER_DIRECTIVES[i]);
    for (int i = 0; i < COUNT_OF(OPTIONS); i++)
        suggester_offer(&suggester, OPTIONS[i].directive);
    return suggester.best;
}

static void define(Draft *draft, Setting setting) {
    /* Bison's own grammar asks for locations in this way. */
    if (strcmp(setting.name, "locations") == 0) {
        if (strcmp(setting.value, "false") != 0)
            settings_add(draft, (Setting){"%locations", "", VALUE_KEYWORD, setting.location});
        return;
    }
    for (int i = 0; i < COUNT_OF(RENAMED); i++) {
        if (strcmp(setting.name, RENAMED[i].old) != 0)
            continue;
        diagnose_warning(draft->diagnostics, "deprecated", setting.location,
                         "%s is an old spelling of %s", setting.name, RENAMED[i].name);
        setting.name = RENAMED[i].name;
    }
    settings_add(draft, setting);
}

void settings_define_from_command_line(Draft *draft) {
    Arena *arena = &draft->grammar->arena;
    for (int i = 0; i < draft->grammar->options.definition_count; i++) {
        const char *text = draft->grammar->options.definitions[i].text;
        const size_t name_length = strcspn(text, "=");
        const char *value = text + name_length + (text[name_length] == '=');
        const size_t length = strlen(value);
        ValueForm form = VALUE_KEYWORD;
        if (length > 1 && value[0] == '{' && value[length - 1] == '}')
            form = VALUE_BRACED;
        else if (length > 1 && value[0] == '"' && value[length - 1] == '"')
            form = VALUE_STRING;
        const size_t trim = form != VALUE_KEYWORD;
        define(draft,
               (Setting){arena_string(arena, text, name_length),
                         arena_string(arena, value + trim, length - 2 * trim), form, NOWHERE});
    }
}

static Location trimmed(const Draft *draft, Location location) {
    const char *text = draft->text;
    for (; location.length && strchr(" \t\n", text[location.offset]); location.length--)
        location.offset++;
    while (location.length && strchr(" \t\n", text[location.offset + location.length - 1]))
        location.length--;
    return location;
}

static void parse_define(Parser *parser, Location start) {
    Draft *draft = parser->draft;
    Lexeme name, value;
    if (!parser_accept(parser, LEXEME_STRING, &name) &&
        !parser_expect(parser, LEXEME_NAME, "the name of a variable", &name))
        return;
    Setting setting = {draft_text(draft, name.inner), "", VALUE_KEYWORD, start};
    if (parser_accept(parser, LEXEME_NAME, &value) ||
        parser_accept(parser, LEXEME_NUMBER, &value)) {
        setting.value = draft_text(draft, value.inner);
    } else if (parser_accept(parser, LEXEME_STRING, &value)) {
        setting.value = lexeme_decode(draft, &value);
        setting.form = VALUE_STRING;
    } else if (parser_accept(parser, LEXEME_CODE, &value)) {
        setting.value = draft_text(draft, trimmed(draft, value.inner));
        setting.form = VALUE_BRACED;
    }
    setting.location = draft_span(draft, start);
    define(draft, setting);
}

/* Two or more numbers, joined by dots. */
static bool is_version(const char *text) {
    for (int numbers = 1; is_digit(*text); numbers++, text++) {
        text += strspn(text, "0123456789");
        if (*text != '.')
            return !*text && numbers >= 2;
    }
    return false;
}

static void parse_option(Parser *parser, int index, Location start) {
    Draft *draft = parser->draft;
    const Argument argument = OPTIONS[index].argument;
    const char *name = OPTIONS[index].name ? OPTIONS[index].name : OPTIONS[index].directive;
    Setting setting = {name, OPTIONS[index].value, VALUE_KEYWORD, start};
    if (OPTIONS[index].deprecated)
        diagnose_warning(draft->diagnostics, "deprecated", parser_advance(parser).location,
                         "%s is an old spelling of %s%s%s%s", draft_text(draft, start),
                         *name == '%' ? "" : "%define ", name, *setting.value ? " " : "",
                         setting.value);
    else
        parser_accept_directive(parser, OPTIONS[index].directive);
    Lexeme lexeme;
    if (argument == TAKES_STRING && parser_accept(parser, LEXEME_EQUALS, &lexeme))
        diagnose_warning(draft->diagnostics, "deprecated", lexeme.location,
                         "%s no longer needs an equals sign", name);
    if (argument == TAKES_STRING ||
        (argument == MAY_TAKE_STRING && parser->next.kind == LEXEME_STRING)) {
        if (!parser_expect(parser, LEXEME_STRING, "a string in double quotes", &lexeme))
            return;
        setting.value = lexeme_decode(draft, &lexeme);
        setting.form = VALUE_STRING;
    }
    setting.location = draft_span(draft, start);
    if (strcmp(name, "%require") == 0 && !is_version(setting.value))
        diagnose_error(draft->diagnostics, setting.location,
                       "%%require takes a version of Bison, such as \"3.8\" or \"3.8.2\"");
    settings_add(draft, setting);
}

static void parse_blocks(Parser *parser, BlockKind kind, bool also_for_scanner) {
    Draft *draft = parser->draft;
    Lexeme braces;
    if (!parser_expect(parser, LEXEME_CODE, "code in braces", &braces))
        return;
    do {
        Code code = lexeme_code(draft, &braces);
        if (kind == BLOCK_INITIAL_ACTION)
            references_resolve(draft, &code, NULL);
        VECTOR_PUSH(&draft->blocks, (Block){kind, NULL, code});
        if (also_for_scanner)
            VECTOR_PUSH(&draft->blocks, (Block){BLOCK_LEX_PARAM, NULL, code});
    } while (kind != BLOCK_INITIAL_ACTION && parser_accept(parser, LEXEME_CODE, &braces));
}

static void parse_expectation(Parser *parser, int *count) {
    Lexeme number;
    if (parser_expect(parser, LEXEME_NUMBER, "a number of conflicts", &number))
        *count = number.value;
}

bool parse_setting(Parser *parser) {
    Draft *draft = parser->draft;
    const Location start = parser->next.location;
    if (parser_accept_directive(parser, "%define"))
        parse_define(parser, start);
    else if (parser_accept_directive(parser, "%expect"))
        parse_expectation(parser, &draft->grammar->expected_shift_reduce);
    else if (parser_accept_directive(parser, "%expect-rr"))
        parse_expectation(parser, &draft->grammar->expected_reduce_reduce);
    else if (parser_accept_directive(parser, "%initial-action"))
        parse_blocks(parser, BLOCK_INITIAL_ACTION, false);
    else if (parser_accept_directive(parser, "%lex-param"))
        parse_blocks(parser, BLOCK_LEX_PARAM, false);
    else if (parser_accept_directive(parser, "%parse-param"))
        parse_blocks(parser, BLOCK_PARSE_PARAM, false);
    else if (parser_accept_directive(parser, "%param"))
        parse_blocks(parser, BLOCK_PARSE_PARAM, true);
    else {
        int i = 0;
        while (i < COUNT_OF(OPTIONS) && !parser_at_directive(parser, OPTIONS[i].directive))
            i++;
        if (i == COUNT_OF(OPTIONS))
            return false;
        parse_option(parser, i, start);
    }
    warn_not_posix(draft, start, draft_text(draft, start));
    return true;
}
