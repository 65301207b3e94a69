/* Each after_ function returns what follows the construct at `text`, or NULL if it never ends.
 * Those of a whole language pass one character where no string or comment starts. All may look
 * back as far as the brace that opens the code. */
#include "core/read/common/languages.h"

#include "core/grammar/actions/lexer.h"
#include "core/grammar/literal.h"

#include <string.h>

enum { DEEPEST_INTERPOLATION = 64, LONGEST_PATTERN = 1000, LONGEST_DELIMITER = 40 };

static bool is_word(char c) {
    return is_letter(c) || is_digit(c) || (unsigned char)c > 0x7F;
}

static bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

static const char *after(const char *text, const char *closer) {
    const char *found = strstr(text, closer);
    return found ? found + strlen(closer) : NULL;
}

const char *after_escaped_string(const char *text, bool spans_lines) {
    for (const char *at = text + 1; *at && (spans_lines || *at != '\n'); at++) {
        if (*at == *text)
            return at + 1;
        at += *at == '\\' && at[1];
    }
    return NULL;
}

static const char *after_slash_comment(const char *text) {
    if (text[1] == '*')
        return after(text + 2, "*/");
    return text[1] == '/' ? text + strcspn(text, "\n") : text + 1;
}

static const char *after_go(const char *text) {
    if (*text == '"' || *text == '\'')
        return after_escaped_string(text, false);
    if (*text == '`')
        return after(text + 1, "`");
    return *text == '/' ? after_slash_comment(text) : text + 1;
}

/* In OCaml and Haskell an apostrophe may also end a name, or start a type variable. */
static const char *after_primed(const char *text) {
    const char *at = text + 1;
    if (is_word(*text)) {
        while (is_word(*at) || *at == '\'')
            at++;
    } else if (*text == '\'' && *at == '\\' && at[1]) {
        for (at += 2; is_word(*at);)
            at++;
        return *at == '\'' ? at + 1 : text + 1;
    } else if (*text == '\'' && *at && at[1] == '\'') {
        return at + 2;
    }
    return at;
}

/* "...", {|...|} and {tag|...|tag}. */
static const char *after_ocaml_literal(const char *text) {
    if (*text == '"')
        return after_escaped_string(text, true);
    const size_t tag = *text == '{' ? strspn(text + 1, "abcdefghijklmnopqrstuvwxyz_") : 0;
    if (*text != '{' || text[tag + 1] != '|' || tag > LONGEST_DELIMITER)
        return after_primed(text);
    char closer[LONGEST_DELIMITER + sizeof "|}"] = "|";
    memcpy(closer + 1, text + 1, tag);
    closer[tag + 1] = '}';
    return after(text + tag + 2, closer);
}

const char *after_ocaml_comment(const char *text) {
    for (int depth = 0; text && *text;) {
        const int change = (text[0] == '(' && text[1] == '*') - (text[0] == '*' && text[1] == ')');
        text = change ? text + 2 : after_ocaml_literal(text);
        if ((depth += change) == 0)
            return text;
    }
    return NULL;
}

static const char *after_ocaml(const char *text) {
    return text[0] == '(' && text[1] == '*' ? after_ocaml_comment(text) : after_ocaml_literal(text);
}

const char *after_haskell_comment(const char *text) {
    for (int depth = 0; *text;) {
        const int change = (text[0] == '{' && text[1] == '-') - (text[0] == '-' && text[1] == '}');
        text += change ? 2 : 1;
        if ((depth += change) == 0)
            return text;
    }
    return NULL;
}

/* Happy counts the braces after --, as in { x -- why }, so that starts no comment here. A quote
 * without a partner must then be prose. */
static const char *after_haskell(const char *text) {
    if (text[0] == '{' && text[1] == '-')
        return after_haskell_comment(text);
    if (*text != '"')
        return after_primed(text);
    const char *at = text + 1;
    for (; *at && *at != '"' && *at != '\n'; at++) {
        const size_t gap = *at == '\\' ? strspn(at + 1, " \t\n") : 0;
        at += *at == '\\' && at[gap + 1] ? gap + 1 : 0;
    }
    return *at == '"' ? at + 1 : text + 1;
}

/* A string in which `sigil` and a brace start code, which may hold strings again. */
static const char *after_interpolated(const char *text, char sigil, char interpolating) {
    char closers[DEEPEST_INTERPOLATION] = {*text};
    int top = 0;
    for (text++; *text && top + 1 < DEEPEST_INTERPOLATION; text++) {
        if (*text == closers[top]) {
            if (top-- == 0)
                return text + 1;
        } else if (closers[top] == '}') {
            if (is_one_of(*text, "{\"'`"))
                closers[++top] = (char)(*text == '{' ? '}' : *text);
        } else if (*text == '\\' && text[1]) {
            text++;
        } else if (*text == sigil && text[1] == '{' && closers[top] == interpolating) {
            closers[++top] = '}';
            text++;
        }
    }
    return NULL;
}

/* Whether an operand comes next, so that a slash opens a pattern and does not divide. */
static bool expects_operand(const char *text) {
    static const char *const KEYWORDS[] = {"return", "typeof", "case", "when",  "if",   "unless",
                                           "elsif",  "else",   "then", "and",   "or",   "not",
                                           "while",  "until",  "in",   "split", "gsub", "sub"};
    const char *end = text;
    while (end[-1] == ' ' || end[-1] == '\t')
        end--;
    const char *start = end;
    while (is_word(start[-1]))
        start--;
    if (start == end)
        return !is_one_of(end[-1], ")]}$\"'`");
    for (int i = 0; i < COUNT_OF(KEYWORDS); i++)
        if (strlen(KEYWORDS[i]) == (size_t)(end - start) &&
            strncmp(start, KEYWORDS[i], (size_t)(end - start)) == 0)
            return true;
    return false;
}

static const char *after_pattern(const char *text) {
    bool in_class = false;
    for (const char *at = text + 1; *at && *at != '\n' && at - text < LONGEST_PATTERN; at++) {
        if (*at == '/' && !in_class)
            return at + 1;
        in_class = *at == '[' || (in_class && *at != ']');
        at += *at == '\\' && at[1];
    }
    return text + 1;
}

static const char *after_javascript(const char *text) {
    if (*text == '"' || *text == '\'')
        return after_escaped_string(text, false);
    if (*text == '`')
        return after_interpolated(text, '$', '`');
    if (*text != '/')
        return text + 1;
    if (text[1] == '*' || text[1] == '/')
        return after_slash_comment(text);
    return expects_operand(text) ? after_pattern(text) : text + 1;
}

/* %w(a b), %q{...}, %r|...| and the like. Brackets nest. */
static const char *after_percent_literal(const char *text) {
    static const char BRACKETS[] = "(){}[]<>";
    const bool has_letter = is_one_of(text[1], "qQwWiIrsx");
    const char *at = text + 1 + has_letter;
    if (!is_one_of(*at, "({[<|!/\"'") ||
        !(expects_operand(text) || (has_letter && text[-1] == ' ')))
        return text + 1;
    const char *bracket = strchr(BRACKETS, *at);
    const char opener = *at, closer = *(bracket ? bracket + 1 : at);
    for (int depth = 1; *++at;) {
        depth += *at == closer ? -1 : *at == opener;
        if (depth == 0)
            return at + 1;
        at += *at == '\\' && at[1];
    }
    return NULL;
}

/* The rest of the line that opens a here document is passed over with it. */
static const char *after_here_document(const char *text) {
    const char *name = text + strlen("<<~") + is_one_of(text[3], "\"'");
    size_t length = 0;
    while (is_word(name[length]))
        length++;
    if (length == 0 || is_digit(*name))
        return text + 1;
    for (const char *line = strchr(name, '\n'); line; line = strchr(line, '\n')) {
        line += 1 + strspn(line + 1, " \t");
        if (strncmp(line, name, length) == 0 && line[length] == '\n')
            return line + length;
    }
    return NULL;
}

static const char *after_ruby(const char *text) {
    switch (*text) {
    case '#':
        return text + strcspn(text, "\n");
    case '\'':
        return after_escaped_string(text, true);
    case '"':
    case '`':
        return after_interpolated(text, '#', *text);
    case '$':
        return text + 1 + is_one_of(text[1], "\"'`/");
    case '?':
        return text + 1 + (is_one_of(text[1], "{}\"'`#/") && expects_operand(text));
    case '%':
        return after_percent_literal(text);
    case '/':
        return text[-1] != ':' && expects_operand(text) ? after_pattern(text) : text + 1;
    case '<':
        return text[1] == '<' && is_one_of(text[2], "~-") ? after_here_document(text) : text + 1;
    default:
        return text + 1;
    }
}

static const char *after_c(const char *text) {
    const char *mark = code_next_mark(text, DIALECT_C);
    if (mark > text)
        return mark;
    return is_one_of(*text, "/\"'") ? NULL : text + 1;
}

const char *language_code_end(const char *text, Language language, bool is_prologue,
                              const char **open) {
    static const char *(*const AFTER[])(const char *) = {[LANGUAGE_C] = after_c,
                                                         [LANGUAGE_GO] = after_go,
                                                         [LANGUAGE_HASKELL] = after_haskell,
                                                         [LANGUAGE_JAVASCRIPT] = after_javascript,
                                                         [LANGUAGE_OCAML] = after_ocaml,
                                                         [LANGUAGE_RUBY] = after_ruby};
    *open = NULL;
    for (int depth = 1; *text;) {
        if (is_prologue ? text[0] == '%' && text[1] == '}' : *text == '}' && --depth == 0)
            return text;
        const char *next = AFTER[language](text);
        if (!next) {
            *open = text;
            return NULL;
        }
        depth += *text == '{' && next == text + 1;
        text = next;
    }
    return NULL;
}
