#include "core/read/detect.h"

#include "core/base/memory.h"
#include "core/grammar/literal.h"

#include <string.h>
#include <strings.h>

enum { LONGEST_GAP = 300 };

const char *line_text(const Source *source, int line) {
    const char *text = source->text + source->line_starts[line - 1];
    return text + strspn(text, " \t");
}

/* Up to the pattern's end or its next ~. Returns the rest of the text, or NULL. */
static const char *match_piece(const char *text, const char **rest) {
    const char *pattern = *rest;
    for (; *pattern && *pattern != '~'; pattern++) {
        const char *start = text;
        if (*pattern == ' ' || *pattern == '_') {
            text += strspn(text, " \t");
        } else if (*pattern == '@') {
            while (is_letter(*text) || (text > start && is_digit(*text)))
                text++;
        } else if (*pattern == '$') {
            text += strspn(text, " \t");
            if (*text && *text != '\n')
                return NULL;
            continue;
        } else {
            pattern += *pattern == '\\';
            text += *text == *pattern;
        }
        if (text == start && *pattern != ' ')
            return NULL;
    }
    *rest = pattern;
    return text;
}

bool text_matches(const char *text, const char *pattern) {
    text = match_piece(text, &pattern);
    while (text && *pattern++) {
        const char *end = NULL;
        for (int gap = 0; !(end = match_piece(text + gap, &pattern)); gap++)
            if (!text[gap] || text[gap] == '\n' || gap == LONGEST_GAP)
                return false;
        text = end;
    }
    return text != NULL;
}

/* The list ends in NULL. */
static bool has_line(const Source *source, const char *const *patterns) {
    for (int line = 1; line <= source->line_count; line++)
        for (const char *const *pattern = patterns; *pattern; pattern++)
            if (text_matches(line_text(source, line), *pattern))
                return true;
    return false;
}

#define HAS_LINE(source, ...) has_line(source, (const char *const[]){__VA_ARGS__, NULL})

static bool has_ending(const char *path, const char *endings) {
    const char *own = strrchr(path, '.');
    for (size_t length; own && (length = strcspn(endings, " ")); endings += strspn(endings, " ")) {
        if (strlen(own) == length && strncasecmp(own, endings, length) == 0)
            return true;
        endings += length;
    }
    return false;
}

/* Past blanks and C's comments. */
static const char *first_word(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n");
        const char *end = strncmp(text, "/*", 2) == 0 ? strstr(text + 2, "*/") : NULL;
        if (end)
            text = end + 2;
        else if (strncmp(text, "//", 2) == 0)
            text += strcspn(text, "\n");
        else
            return text;
    }
}

Syntax detect_by_ending(const char *path) {
    static const char *const ENDINGS[SYNTAX_COUNT] = {
        [SYNTAX_LEMON] = ".lemon", [SYNTAX_MENHIR] = ".vy",     [SYNTAX_OCAMLYACC] = ".mly",
        [SYNTAX_HAPPY] = ".ly",    [SYNTAX_RACC] = ".racc .ry", [SYNTAX_JISON] = ".jison"};
    for (Syntax syntax = 0; syntax < SYNTAX_COUNT; syntax++)
        if (ENDINGS[syntax] && has_ending(path, ENDINGS[syntax]))
            return syntax;
    return SYNTAX_YACC;
}

Syntax detect_at_sight(const Source *source) {
    if (detect_by_ending(source->path) != SYNTAX_YACC)
        return detect_by_ending(source->path);
    const char *prologue = strstr(source->text, "%{");
    const char *word = prologue ? first_word(prologue + 2) : "";
    if (text_matches(word, "package_@$") || text_matches(word, "package_@ //") ||
        text_matches(word, "package_@ %}"))
        return SYNTAX_GOYACC;
    if (text_matches(word, "open_@") || text_matches(word, "(*"))
        return SYNTAX_OCAMLYACC;
    return SYNTAX_YACC;
}

/* Some line of a faulty yacc file's C may look like anything. */
static bool has_c_code(const Source *source) {
    return HAS_LINE(source, "# include", "%union", "%define", "%code", "%language", "%skeleton");
}

Syntax detect_by_marks(const Source *source) {
    const bool has_sections = HAS_LINE(source, "%%", "> %%");
    if (HAS_LINE(source, "class_@") &&
        HAS_LINE(source, "rule$", "rule #", "rule_@ :", "class_~_rule$") && !has_sections)
        return SYNTAX_RACC;
    if (HAS_LINE(source, "%tokentype", "> %tokentype", "%monad {", "%lexer {", "@ :: {") ||
        (has_sections && HAS_LINE(source, "%name_@", "> %name_@", "%partial_@")))
        return SYNTAX_HAPPY;
    if (!has_sections && HAS_LINE(source, "~::=") &&
        HAS_LINE(source, "%token\\_", "%include {", "%name_@", "%syntax\\_error", "%start\\_symbol",
                 "~@ ::=~.$", "~@ ::=~. {", "~@ ::=~. [", "~@ ::=~. /", "@(@) ::="))
        return SYNTAX_LEMON;
    if (HAS_LINE(source, "%lex$", "%lex_/", "%ebnf") ||
        (HAS_LINE(source, "%options_") && !HAS_LINE(source, "%option_")))
        return SYNTAX_JISON;
    if (HAS_LINE(source, "%rule_", "%no-stdlib", "%after-", "%before-reduce", "%error-token"))
        return SYNTAX_LRAMA;
    if (!has_c_code(source) &&
        HAS_LINE(source, "%start <", "%inline_", "%public_", "%parameter <", "%on\\_error\\_reduce",
                 "let_@ :=", "let_@ ==", "| @ = @~{", "@ : @ = @~{"))
        return SYNTAX_MENHIR;
    return SYNTAX_YACC;
}

bool may_be_jison(const Source *source) {
    return !has_c_code(source) && !HAS_LINE(source, "%type", "%token");
}

bool hints_at_jison(const Source *source) {
    static const char *const SCRAPS[] = {
        "=== '", "!== '",        " yy.",       "$$ = [",    "$$ = {",        ".push(", ".concat(",
        "-> $",  "console.log(", "function (", "function(", "Number(yytext", "{ var ", "{var "};
    bool found = false;
    for (int i = 0; i < COUNT_OF(SCRAPS) && !found; i++)
        found = strstr(source->text, SCRAPS[i]) != NULL;
    return found && may_be_jison(source);
}

bool hints_at_lrama(const Source *source) {
    for (const char *at = source->text + 1; source->length && (at = strpbrk(at, "?*+(")); at++) {
        const bool follows = is_letter(at[-1]) || is_digit(at[-1]) || strchr("'\")", at[-1]);
        if (follows && (*at == '(' || strchr(" \t\n;|[<", at[1])))
            return true;
    }
    return false;
}

#define NOT_READ(what) "this is " what ", a format that Lanetrace does not read"

const char *detect_unread_format(const Source *source) {
    if (has_ending(source->path, ".lalrpop") ||
        HAS_LINE(source, "grammar;", "grammar(~);", "grammar<~;", "pub_@ :~= {"))
        return NOT_READ("a LALRPOP grammar");
    if (has_ending(source->path, ".g4") ||
        HAS_LINE(source, "grammar_@ ;", "parser_grammar_@ ;", "lexer_grammar_@ ;"))
        return NOT_READ("an ANTLR grammar");
    if (HAS_LINE(source, "~ grammar({", "~= grammar(@,", "~tree-sitter/~grammar.schema"))
        return NOT_READ("a tree-sitter grammar");
    if (HAS_LINE(source, "def_p\\_@(", "import_ply", "from_ply"))
        return NOT_READ("a PLY parser");
    if (has_ending(source->path, ".peg .pegjs .peggy .pest .leg .gram") ||
        (!HAS_LINE(source, "%%") &&
         HAS_LINE(source, "@ <-", "@ ←", "@ =~_/_", "/_@ :", "@ = { ~\\~", "@ = \\_{", "@ = \\@{")))
        return NOT_READ("a parsing expression grammar (PEG)");
    return NULL;
}

bool detect_lex(const Source *source, bool has_rules) {
    if (has_ending(source->path, ".l .ll .lex"))
        return true;
    bool in_rules = false, has_pattern = false;
    for (int line = 0; line < source->line_count; line++) {
        const char *text = source->text + source->line_starts[line];
        if (!in_rules && (text_matches(text, "%option") || text_matches(text, "%x_") ||
                          text_matches(text, "%s_") || text_matches(text, "%top{")))
            return true;
        if (text_matches(text, "%token") || text_matches(text, "%left"))
            return false;
        in_rules ^= text_matches(text, "%%");
        has_pattern |= in_rules && *text && strchr("[\"{.\\^", *text);
    }
    return has_pattern && !has_rules;
}
