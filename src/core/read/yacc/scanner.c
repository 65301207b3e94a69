#include "core/read/yacc/scanner.h"

#include "core/grammar/actions/lexer.h"
#include "core/grammar/literal.h"
#include "core/read/limits.h"
#include "core/read/yacc/pasted.h"

#include <limits.h>
#include <string.h>

const char *code_tag_end(const char *text) {
    int depth = 0;
    for (int i = 0; text[i] && i < NAME_LENGTH_LIMIT; i++) {
        if (text[i] == '<')
            depth++;
        else if (text[i] == '>' && text[i - 1] != '-' && --depth == 0)
            return text + i;
    }
    return NULL;
}

/* Stops at a comment that never ends. */
static int skip_blanks(const char *text, int at) {
    for (;;) {
        while (text[at] == ' ' || (text[at] >= '\t' && text[at] <= '\r'))
            at++;
        const char *here = text + at;
        const bool is_line_directive =
            *here == '#' && (at == 0 || here[-1] == '\n') && strncmp(here, "#line ", 6) == 0;
        const char *end = *here == '/' && here[1] == '*' ? strstr(here + 2, "*/") : NULL;
        if (end)
            at = (int)(end - text) + 2;
        else if (is_line_directive || (*here == '/' && here[1] == '/'))
            at += (int)strcspn(here, "\n");
        else
            return at;
    }
}

static bool starts_name(char c) {
    return is_letter(c) || c == '.';
}

static int skip_name(const char *text, int at) {
    while (starts_name(text[at]) || is_digit(text[at]) || (text[at] == '-' && text[at + 1] != '>'))
        at++;
    return at;
}

/* The lexeme from the scanner's position to `end`, with delimiters of the given sizes. */
static Lexeme take(Scanner *scanner, LexemeKind kind, int end, int opener, int closer) {
    const int start = scanner->at;
    scanner->at = end;
    return (Lexeme){.kind = kind,
                    .location = {start, end - start},
                    .inner = {start + opener, end - start - opener - closer}};
}

static Lexeme give_up(Scanner *scanner, int offset, const char *message) {
    diagnose_error(scanner->diagnostics, (Location){offset, 1}, "%s", message);
    scanner->gave_up = true;
    return take(scanner, LEXEME_END, scanner->at, 0, 0);
}

/* The end of the [name] at `at`, or `at` if there is none. */
static int skip_reference(const char *text, int at, Location *name) {
    if (text[at] != '[')
        return at;
    const int start = skip_blanks(text, at + 1);
    const int end = starts_name(text[start]) ? skip_name(text, start) : start;
    const int bracket = skip_blanks(text, end);
    if (end == start || text[bracket] != ']')
        return at;
    *name = (Location){start, end - start};
    return bracket + 1;
}

static Lexeme scan_colon(Scanner *scanner) {
    const int arrow = pasted_arrow_size(scanner->text + scanner->at);
    if (arrow)
        diagnose_error(scanner->diagnostics, (Location){scanner->at, arrow},
                       "%.*s is textbook notation; write a colon, as in \"sum: sum '+' term ;\"",
                       arrow, scanner->text + scanner->at);
    return take(scanner, LEXEME_COLON, scanner->at + (arrow ? arrow : 1), 0, 0);
}

/* Makes a name the start of a rule if a colon follows, since the semicolon before it is optional.
 */
static Lexeme scan_after_name(Scanner *scanner, Lexeme name) {
    const char *text = scanner->text;
    int next = skip_blanks(text, scanner->at);
    if (text[next] == '[')
        next = skip_blanks(text, skip_reference(text, next, &name.reference));
    int colon = next;
    while ((unsigned char)text[colon] > 0x7F && pasted_space_size(text + colon))
        colon = skip_blanks(text, colon + pasted_space_size(text + colon));
    if (is_letter(text[colon]) || (text[colon] != ':' && !pasted_arrow_size(text + colon)))
        return name;
    if (colon != next)
        pasted_report_stray(text, next, scanner->diagnostics);
    scanner->at = colon;
    scan_colon(scanner);
    name.kind = LEXEME_RULE_START;
    name.location.length = scanner->at - name.location.offset;
    return name;
}

static Lexeme scan_number(Scanner *scanner) {
    const char *text = scanner->text;
    int at = scanner->at;
    const bool is_hex = text[at] == '0' && (text[at + 1] | ' ') == 'x';
    const int base = is_hex && digit_value(text[at + 2]) < 16 ? 16 : 10;
    long long value = 0;
    for (at += base == 16 ? 2 : 0; digit_value(text[at]) < base; at++)
        value = value > INT_MAX ? value : value * base + digit_value(text[at]);
    Lexeme number = take(scanner, LEXEME_NUMBER, skip_name(text, at), 0, 0);
    if (scanner->at > at)
        diagnose_error(scanner->diagnostics, number.location, "a name cannot start with a digit");
    else if (value > INT_MAX)
        diagnose_error(scanner->diagnostics, number.location, "this number is too large");
    number.value = value > INT_MAX ? 1 : (int)value;
    return number;
}

static void check_literal(Scanner *scanner, Lexeme *literal) {
    const char *text = scanner->text + literal->inner.offset;
    Buffer value = {0};
    const int bad = literal_decode(text, literal->inner.length, &value);
    if (bad >= 0)
        diagnose_error(scanner->diagnostics, (Location){literal->inner.offset + bad, 2},
                       "invalid escape; it must be one of C's, for a byte from 1 to 255");
    else if (literal->kind == LEXEME_CHARACTER && value.length == 0)
        diagnose_error(scanner->diagnostics, literal->location,
                       "empty character literal; write %%empty for nothing, '\\'' for a quote");
    else if (literal->kind == LEXEME_CHARACTER && value.length > 1 && !scanner->long_characters)
        diagnose_error(scanner->diagnostics, literal->location,
                       "a character literal holds one byte; write \"%.*s\" in double quotes",
                       int_min(literal->inner.length, NAME_LENGTH_LIMIT), text);
    if (literal->kind == LEXEME_CHARACTER)
        literal->value = value.length ? (unsigned char)value.data[0] : '?';
    buffer_free(&value);
}

/* `opener` is 3 for the translatable _("...") and otherwise 1. */
static Lexeme scan_literal(Scanner *scanner, int opener) {
    const char *text = scanner->text;
    int at = scanner->at + opener;
    const char quote = text[at - 1];
    for (; text[at] && text[at] != quote && text[at] != '\n'; at++)
        at += text[at] == '\\' && text[at + 1] && text[at + 1] != '\n';
    const bool closed = text[at] == quote && (opener == 1 || text[at + 1] == ')');
    const int closer = !closed ? 0 : opener == 1 ? 1 : 2;
    Lexeme literal =
        take(scanner, quote == '"' ? LEXEME_STRING : LEXEME_CHARACTER, at + closer, opener, closer);
    literal.value = quote == '"' ? opener > 1 : '?';
    if (closed)
        check_literal(scanner, &literal);
    else
        diagnose_error(scanner->diagnostics, literal.location,
                       "the closing %c%s is missing from this line", quote, opener > 1 ? ")" : "");
    return literal;
}

static Lexeme scan_code(Scanner *scanner, LexemeKind kind, int opener) {
    const char *text = scanner->text;
    const bool has_digraphs = scanner->dialect == DIALECT_C;
    int depth = 1;
    for (const char *mark = text + scanner->at + opener;; mark++) {
        mark = code_next_mark(mark, scanner->dialect);
        const int at = (int)(mark - text);
        if (!*mark)
            return give_up(scanner, scanner->at,
                           kind == LEXEME_PROLOGUE ? "this %{ has no closing %}"
                                                   : "this { has no closing }");
        if (*mark == '/')
            return give_up(scanner, at, "this comment never ends");
        if (strchr("\"'`", *mark))
            return give_up(scanner, at, "this string has no closing quote");
        if (kind == LEXEME_PROLOGUE) {
            if (mark[0] == '%' && mark[1] == '}')
                return take(scanner, kind, at + 2, opener, 2);
        } else if (*mark == '{' || (has_digraphs && mark[0] == '<' && mark[1] == '%')) {
            if (++depth > NESTING_LIMIT)
                return give_up(scanner, at, "braces are nested deeper than the limit of 10000");
        } else if (has_digraphs && mark[0] == '%' && mark[1] == '>') {
            depth -= depth > 1;
        } else if (*mark == '}' && --depth == 0) {
            return take(scanner, kind, at + 1, opener, 1);
        }
    }
}

/* These return false if what is at the scanner's position is only a stray character. */

static bool scan_percent(Scanner *scanner, Lexeme *lexeme) {
    const char *text = scanner->text;
    const int at = scanner->at;
    const int brace = text[at + 1] == '?' ? skip_blanks(text, at + 2) : at;
    if (text[at + 1] == '%')
        *lexeme = take(scanner, LEXEME_SEPARATOR, at + 2, 0, 0);
    else if (text[at + 1] == '{')
        *lexeme = scan_code(scanner, LEXEME_PROLOGUE, 2);
    else if (text[brace] == '{')
        *lexeme = scan_code(scanner, LEXEME_PREDICATE, brace + 1 - at);
    else if (is_letter(text[at + 1]))
        *lexeme = take(scanner, LEXEME_DIRECTIVE, skip_name(text, at + 1), 0, 0);
    else
        return false;
    return true;
}

static bool scan_tag(Scanner *scanner, Lexeme *lexeme) {
    const char *end = code_tag_end(scanner->text + scanner->at);
    if (!end)
        return false;
    *lexeme = take(scanner, LEXEME_TAG, (int)(end - scanner->text) + 1, 1, 1);
    if (pasted_arrow_size(scanner->text + skip_blanks(scanner->text, scanner->at))) {
        diagnose_error(scanner->diagnostics, lexeme->location,
                       "names take no angle brackets; write %.*s", lexeme->inner.length,
                       scanner->text + lexeme->inner.offset);
        *lexeme = scan_after_name(scanner, *lexeme);
    }
    return true;
}

static bool scan_reference(Scanner *scanner, Lexeme *lexeme) {
    Location name = {0};
    const int end = skip_reference(scanner->text, scanner->at, &name);
    *lexeme = take(scanner, LEXEME_REFERENCE, end, 0, 0);
    lexeme->inner = name;
    return name.length > 0;
}

static bool scan(Scanner *scanner, Lexeme *lexeme) {
    const int at = scanner->at;
    const char *here = scanner->text + at;
    if (here[0] == '_' && here[1] == '(' && here[2] == '"')
        *lexeme = scan_literal(scanner, 3);
    else if (starts_name(*here))
        *lexeme = scan_after_name(scanner,
                                  take(scanner, LEXEME_NAME, skip_name(scanner->text, at), 0, 0));
    else if (*here == '|' || *here == ';')
        *lexeme = take(scanner, *here == '|' ? LEXEME_BAR : LEXEME_SEMICOLON, at + 1, 0, 0);
    else if (*here == '\'' || *here == '"')
        *lexeme = scan_literal(scanner, 1);
    else if (*here == '{')
        *lexeme = scan_code(scanner, LEXEME_CODE, 1);
    else if (*here == '%')
        return scan_percent(scanner, lexeme);
    else if (*here == '<')
        return scan_tag(scanner, lexeme);
    else if (*here == '[')
        return scan_reference(scanner, lexeme);
    else if (is_digit(*here))
        *lexeme = scan_number(scanner);
    else if (*here == ':' || pasted_arrow_size(here))
        *lexeme = scan_colon(scanner);
    else if (here[0] == '=' && here[1] == '>')
        *lexeme = take(scanner, LEXEME_ARROW, at + 2, 0, 0);
    else if (*here == '=')
        *lexeme = take(scanner, LEXEME_EQUALS, at + 1, 0, 0);
    else if (here[0] == '/' && here[1] == '*')
        *lexeme = give_up(scanner, at, "this comment never ends");
    else if (!*here)
        *lexeme = take(scanner, LEXEME_END, at, 0, 0);
    else
        return false;
    return true;
}

static bool holds_code(LexemeKind kind) {
    return kind == LEXEME_CODE || kind == LEXEME_PREDICATE || kind == LEXEME_PROLOGUE;
}

Lexeme scanner_next(Scanner *scanner) {
    for (;;) {
        scanner->gave_up |= scanner->diagnostics->error_count > ERROR_LIMIT;
        if (scanner->gave_up)
            return take(scanner, LEXEME_END, scanner->at, 0, 0);
        scanner->at = skip_blanks(scanner->text, scanner->at);
        Lexeme lexeme;
        if (scan(scanner, &lexeme)) {
            if (lexeme.inner.length > NAME_LENGTH_LIMIT && !holds_code(lexeme.kind))
                return give_up(scanner, lexeme.location.offset,
                               "this name or string is longer than the limit of 4000 bytes");
            return lexeme;
        }
        if (scanner->text[scanner->at] == ',')
            diagnose_warning(scanner->diagnostics, "other", (Location){scanner->at++, 1},
                             "stray comma, read as a space; write ',' for a token");
        else
            scanner->at += pasted_report_stray(scanner->text, scanner->at, scanner->diagnostics);
    }
}

Lexeme lexeme_from(const Source *source, int offset) {
    Diagnostics ignored = {0};
    Scanner scanner = {.text = source->text, .at = offset, .diagnostics = &ignored};
    const Lexeme lexeme = scanner_next(&scanner);
    diagnostics_free(&ignored);
    return lexeme;
}
