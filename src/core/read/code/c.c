#include "core/read/code/c.h"

#include "core/grammar/literal.h"
#include "core/read/limits.h"

#include <string.h>

enum { LONGEST_RAW_DELIMITER = 16, LONGEST_CHARACTER = 32 };

/* Each of these returns what follows the construct at `text`, or NULL if it never ends. */

static const char *after(const char *text, const char *closer) {
    const char *found = strstr(text, closer);
    return found ? found + strlen(closer) : NULL;
}

static const char *after_splices(const char *text) {
    while (text[0] == '\\' && text[1] == '\n')
        text += 2;
    return text;
}

static const char *after_block_comment(const char *text) {
    while ((text = strchr(text, '*')) && *(text = after_splices(text + 1)) != '/')
        continue;
    return text ? text + 1 : NULL;
}

static const char *after_line_comment(const char *text, bool splices) {
    for (;; text++) {
        text += strcspn(text, "\n");
        if (!*text || !splices || text[-1] != '\\')
            return text;
    }
}

static const char *after_nested_comment(const char *text) {
    for (int depth = 0; *text; text++) {
        const int change = (text[0] == '/' && text[1] == '+') - (text[0] == '+' && text[1] == '/');
        depth += change;
        text += change != 0;
        if (depth == 0)
            return text + 1;
    }
    return NULL;
}

static const char *after_quoted(const char *text, size_t longest) {
    bool escaped = false;
    for (const char *next = after_splices(text + 1); longest-- && *next && *next != '\n';
         next = after_splices(next + 1)) {
        if (*next == *text && !escaped)
            return next + 1;
        escaped = *next == '\\' && !escaped;
    }
    return NULL;
}

static const char *after_string(const char *text, Dialect dialect) {
    const char triple[] = {*text, *text, *text, '\0'};
    if (strncmp(text, triple, 3) == 0 && (dialect == DIALECT_PYTHON || text[3] == '\n'))
        return after(text + 3, triple);
    if (dialect == DIALECT_C && text[-1] == 'R') {
        char closer[LONGEST_RAW_DELIMITER + 3] = ")";
        int length = 1;
        for (; length <= LONGEST_RAW_DELIMITER && !strchr("()\\\" \n", text[length]); length++)
            closer[length] = text[length];
        closer[length] = '"';
        /* A name that only ends in R may be a macro before an ordinary string. */
        const bool is_prefix = strchr("LuU8", text[-2]) || !is_letter(text[-2]);
        if (text[length] == '(' && is_prefix)
            return after(text + length, closer);
    }
    return after_quoted(text, (size_t)-1);
}

/* An apostrophe may also separate digits, or stand in the prose of an #error. */
static const char *after_apostrophe(const char *text) {
    const bool in_number = digit_value(text[-1]) < 16 && digit_value(text[1]) < 16;
    const char *end = in_number && text[2] != '\'' ? NULL : after_quoted(text, LONGEST_CHARACTER);
    return end ? end : text + 1;
}

static const char *after_slash(const char *text, Dialect dialect) {
    if (dialect == DIALECT_PYTHON)
        return text + 1;
    const char *second = after_splices(text + 1);
    if (*second == '*')
        return after_block_comment(second + 1);
    if (*second == '/')
        return after_line_comment(second, dialect == DIALECT_C);
    return text[1] == '+' && dialect == DIALECT_D ? after_nested_comment(text) : text + 1;
}

const char *code_next_mark(const char *text, Dialect dialect) {
    for (;;) {
        text += strcspn(text, "{}%<$@\"'/#`");
        const char *next = NULL;
        if (*text == '"' || (*text == '\'' && dialect == DIALECT_PYTHON))
            next = after_string(text, dialect);
        else if (*text == '\'')
            next = after_apostrophe(text);
        else if (*text == '/')
            next = after_slash(text, dialect);
        else if (*text == '#')
            next = dialect == DIALECT_PYTHON ? text + strcspn(text, "\n") : text + 1;
        else if (*text == '`')
            next = dialect == DIALECT_D ? after(text + 1, "`") : text + 1;
        if (!next)
            return text;
        text = next;
    }
}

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
