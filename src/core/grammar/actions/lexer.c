#include "core/grammar/actions/lexer.h"

#include "core/base/memory.h"
#include "core/grammar/literal.h"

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

/* The same for whatever is at `text`. A character that opens nothing is followed by the next. */
static const char *after_opaque(const char *text, Dialect dialect) {
    if (*text == '"' || (*text == '\'' && dialect == DIALECT_PYTHON))
        return after_string(text, dialect);
    if (*text == '\'')
        return after_apostrophe(text);
    if (*text == '/')
        return after_slash(text, dialect);
    if (*text == '#' && dialect == DIALECT_PYTHON)
        return text + strcspn(text, "\n");
    return *text == '`' && dialect == DIALECT_D ? after(text + 1, "`") : text + 1;
}

const char *code_past_opaque(const char *text) {
    return after_opaque(text, DIALECT_C);
}

#define OPENERS "\"'/#`"

const char *code_next_mark(const char *text, Dialect dialect) {
    for (;;) {
        text += strcspn(text, "{}%<$@" OPENERS);
        const char *next = *text && strchr(OPENERS, *text) ? after_opaque(text, dialect) : NULL;
        if (!next)
            return text;
        text = next;
    }
}

char *code_bare(const char *text) {
    const size_t length = text ? strlen(text) : 0;
    char *bare = NEW(char, length + 2);
    bare[0] = ' '; /* for the look backward */
    memcpy(bare + 1, text ? text : "", length);
    for (char *at = bare; *(at += strcspn(at, OPENERS));) {
        const char *end = after_opaque(at, DIALECT_C);
        const size_t size = end ? (size_t)(end - at) : strlen(at), quote = *at != '/';
        if (size > 1)
            memset(at + quote, ' ', size - 2 * quote);
        at += size;
    }
    return memmove(bare, bare + 1, length + 1);
}
