#include "core/emit/literals.h"

#include "core/base/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 90, NUMBER_ROOM = 16, SPELLING_SIZE = 8, LARGEST_SPELT = 99999 };

static bool is_plain(uint32_t code) {
    return code >= ' ' && code <= '~' && code != '"' && code != '\\';
}

void literal_c(Buffer *out, const char *text) {
    char *start = buffer_reserve(out, 4 * strlen(text) + 2), *to = start;
    *to++ = '"';
    for (const char *at = text; *at; at++) {
        unsigned char byte = (unsigned char)*at;
        bool in_trigraph = byte == '?' && at > text && at[-1] == '?';
        if (is_plain(byte) && !in_trigraph) {
            *to++ = *at;
            continue;
        }
        *to++ = '\\';
        if (byte == '\n') {
            *to++ = 'n';
        } else if (byte >= ' ' && byte <= '~') {
            *to++ = *at;
        } else {
            for (int shift = 6; shift >= 0; shift -= 3)
                *to++ = (char)('0' + (byte >> shift & 7));
        }
    }
    *to++ = '"';
    *to = '\0';
    out->length += (size_t)(to - start);
}

void literal_python(Buffer *out, const char *text) {
    buffer_char(out, '"');
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code;
        text += utf8_decode(text, (size_t)(end - text), &code);
        if (is_plain(code))
            buffer_char(out, (char)code);
        else if (code == '"' || code == '\\')
            buffer_printf(out, "\\%c", (char)code);
        else if (code <= UINT16_MAX)
            buffer_printf(out, "\\u%04x", (unsigned)code);
        else
            buffer_printf(out, "\\U%08x", (unsigned)code);
    }
    buffer_char(out, '"');
}

/* Most of a large parser is written here, so this does without printf. */
static char *write_number(char *to, int number) {
    unsigned rest = number < 0 ? 0U - (unsigned)number : (unsigned)number;
    *to = '-';
    to += number < 0;
    int digits = 1 + (rest >= 10) + (rest >= 100) + (rest >= 1000);
    for (unsigned high = rest / 10000; high > 0; high /= 10)
        digits++;
    for (int i = digits - 1; i >= 0; i--, rest /= 10)
        to[i] = (char)('0' + rest % 10);
    to[digits] = ',';
    return to + digits + 1;
}

/* The text of small numbers, which most are, kept in a word: one store writes it. */
typedef struct {
    char text[SPELLING_SIZE - 1];
    unsigned char length; /* 0 until the number is met */
} Spelling;

static char *write_spelt(char *to, int number, Spelling *spellings, int bound) {
    if (number < -bound || number >= bound)
        return write_number(to, number);
    Spelling *spelling = &spellings[number + bound];
    if (!spelling->length)
        spelling->length = (unsigned char)(write_number(spelling->text, number) - spelling->text);
    memcpy(to, spelling, sizeof *spelling);
    return to + spelling->length;
}

void literal_numbers(Buffer *out, const int *numbers, int count) {
    const int bound = int_min(count / 4, LARGEST_SPELT);
    Spelling *spellings = NEW(Spelling, 2 * bound);
    for (int i = 0; i < count;) {
        char *start = buffer_reserve(out, LINE_WIDTH + NUMBER_ROOM), *to = start;
        if (i > 0)
            *to++ = '\n';
        *to++ = ' ';
        *to++ = ' ';
        while (i < count && to - start < LINE_WIDTH)
            to = write_spelt(to, numbers[i++], spellings, bound);
        *to = '\0';
        out->length += (size_t)(to - start);
    }
    free(spellings);
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

static bool is_blank(const char *line) {
    return strspn(line, " \t\f") == strcspn(line, "\n");
}

void code_reindent(Buffer *out, const char *code, int indent) {
    size_t margin = SIZE_MAX;
    for (const char *line = code; *line; line = next_line(line))
        if (!is_blank(line) && strspn(line, " \t") < margin)
            margin = strspn(line, " \t");
    int line_ends = 0; /* since the last line that was written */
    for (const char *line = code; *line; line = next_line(line)) {
        if (is_blank(line)) {
            line_ends += line_ends > 0;
            continue;
        }
        buffer_repeat(out, '\n', line_ends);
        buffer_repeat(out, ' ', line_ends > 0 ? indent : 0);
        buffer_append(out, line + margin, strcspn(line, "\n") - margin);
        line_ends = 1;
    }
}

static bool is_word_character(char character) {
    return (unsigned char)character < 0x80 &&
           (isalnum((unsigned char)character) || character == '_');
}

bool is_c_identifier(const char *text) {
    if (!text || !*text || isdigit((unsigned char)*text))
        return false;
    while (is_word_character(*text))
        text++;
    return *text == '\0';
}

void macro_name(Buffer *out, const char *text) {
    for (const char *at = text; *at; at++) {
        if (is_word_character(*at))
            buffer_char(out, (char)toupper((unsigned char)*at));
        else if (at == text || is_word_character(at[-1]))
            buffer_char(out, '_');
    }
}
