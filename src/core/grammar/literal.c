#include "core/grammar/literal.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

static const char ESCAPE_LETTERS[] = "abfnrtv\\'\"?";
static const char ESCAPE_VALUES[] = "\a\b\f\n\r\t\v\\'\"?";

int digit_value(char c) {
    if (is_digit(c))
        return c - '0';
    return (c | ' ') >= 'a' && (c | ' ') <= 'f' ? (c | ' ') - 'a' + 10 : 16;
}

static int read_digits(const char **next, const char *end, int base, int fewest, int most) {
    int value = 0, count = 0;
    for (; *next < end && count < most && digit_value(**next) < base; ++*next, count++)
        value = int_min(value * base + digit_value(**next), UCHAR_MAX + 1);
    return count < fewest ? 0 : value;
}

/* The value of the escape after a backslash; 0 if it is invalid. */
static int read_escape(const char **next, const char *end) {
    if (*next == end)
        return 0;
    if (digit_value(**next) < 8)
        return read_digits(next, end, 8, 1, 3);
    const char letter = *(*next)++;
    if (letter == 'x')
        return read_digits(next, end, 16, 1, INT_MAX);
    if (letter == 'u' || letter == 'U')
        return read_digits(next, end, 16, letter == 'u' ? 4 : 8, letter == 'u' ? 4 : 8);
    const char *known = strchr(ESCAPE_LETTERS, letter);
    return known ? ESCAPE_VALUES[known - ESCAPE_LETTERS] : 0;
}

int literal_decode(const char *text, int length, Buffer *out) {
    const char *end = text + length;
    for (const char *next = text; next < end;) {
        const char *escape = memchr(next, '\\', (size_t)(end - next));
        buffer_append(out, next, (size_t)((escape ? escape : end) - next));
        if (!escape)
            break;
        next = escape + 1;
        const int value = read_escape(&next, end);
        if (value == 0 || value > UCHAR_MAX)
            return (int)(escape - text);
        buffer_char(out, (char)value);
    }
    return -1;
}

CharacterName literal_character_name(unsigned char character) {
    const char *special = character ? strchr(ESCAPE_VALUES, character) : NULL;
    if (special && character != '"' && character != '?')
        return (CharacterName){{'\'', '\\', ESCAPE_LETTERS[special - ESCAPE_VALUES], '\''}};
    CharacterName name = {{'\'', (char)character, '\''}};
    if (character < ' ' || character > '~')
        snprintf(name.text, sizeof name.text, "'\\%03o'", character);
    return name;
}
