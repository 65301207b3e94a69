#include "core/read/yacc/pasted.h"

#include "core/base/unicode.h"

#include <string.h>

enum { LONGEST_QUOTATION = 80 };

/* Bytes 0x91 to 0x94 are Windows-1252's curly quotes. */
static char straight_quote(uint32_t code) {
    if (code == 0x2018 || code == 0x2019 || code == 0x91 || code == 0x92 || code == 0x2032 ||
        code == 0xB4 || code == '`')
        return '\'';
    if ((code >= 0x201C && code <= 0x201E) || code == 0x93 || code == 0x94 || code == 0x2033)
        return '"';
    return '\0';
}

static int decode(const char *text, uint32_t *code) {
    *code = 0;
    return *text ? (int)utf8_decode(text, strnlen(text, 4), code) : 0;
}

int pasted_space_size(const char *text) {
    uint32_t code = 0;
    const int size = (unsigned char)*text > 0x7F ? decode(text, &code) : 0;
    const bool is_space = code == 0xA0 || (code >= 0x2000 && code <= 0x200D) || code == 0x202F ||
                          code == 0x2060 || code == 0x3000 || code == 0xFEFF;
    return is_space ? size : 0;
}

int pasted_arrow_size(const char *text) {
    static const char *const ARROWS[] = {"::=", ":=", "-->", "->", "→", "⟶", "⇒", "⩴", "≔"};
    if (*text != ':' && *text != '-' && *text != '\xE2')
        return 0;
    for (int i = 0; i < COUNT_OF(ARROWS); i++)
        if (strncmp(text, ARROWS[i], strlen(ARROWS[i])) == 0)
            return (int)strlen(ARROWS[i]);
    return 0;
}

static int report_quotation(const char *text, int offset, Diagnostics *diagnostics) {
    const char *start = text + offset;
    uint32_t code = 0;
    const int opener = decode(start, &code);
    const char quote = straight_quote(code);
    const char *kind = code == '`' ? "a backquote" : "curly quotes";
    for (int at = opener, size = 0; at < LONGEST_QUOTATION; at += size) {
        size = decode(start + at, &code);
        if (size == 0 || code == '\n')
            break;
        if (at > opener && (straight_quote(code) == quote || code == (uint32_t)quote)) {
            const char mark = at - opener > 1 && start[opener] != '\\' ? '"' : quote;
            diagnose_error(diagnostics, (Location){offset, at + size},
                           "%s cannot enclose a token; write %c%.*s%c with straight quotes", kind,
                           mark, at - opener, start + opener, mark);
            return at + size;
        }
    }
    diagnose_error(diagnostics, (Location){offset, opener},
                   "%s cannot enclose a token; write the straight quote %c", kind, quote);
    return opener;
}

static int report_spaces(const char *text, int offset, uint32_t code, Diagnostics *diagnostics) {
    int size = 0;
    while (pasted_space_size(text + offset + size))
        size += pasted_space_size(text + offset + size);
    diagnose_error(diagnostics, (Location){offset, size}, "%s (U+%04X); write an ordinary space",
                   code == 0xA0 || code == 0x202F ? "non-breaking space" : "typographic space",
                   (unsigned)code);
    return size;
}

static const char *advice_for(uint32_t code) {
    if (code == 0x3B5 || code == 0x3F5 || code == 0x3BB || code == 0x1D700 || code == 0x1D716)
        return "write %empty for an empty alternative";
    if (code == 0x2223 || code == 0x2502 || code == 0xA6 || code == 0xFF5C)
        return "write | between alternatives";
    if ((code >= 0x2010 && code <= 0x2015) || code == 0x2212)
        return "write '-' for a minus token, and - in a name";
    if (code >= 0xFB00 && code <= 0xFB06)
        return "write the letters of this ligature one by one";
    if (code > 0x7F)
        return "names are written in ASCII; other text belongs in a \"string\" or a comment";
    return "delete this control character";
}

int pasted_report_stray(const char *text, int offset, Diagnostics *diagnostics) {
    uint32_t code = 0;
    const Location location = {offset, decode(text + offset, &code)};
    if (straight_quote(code))
        return report_quotation(text, offset, diagnostics);
    if (pasted_space_size(text + offset))
        return report_spaces(text, offset, code, diagnostics);
    if (code <= ' ' || code > '~')
        diagnose_error(diagnostics, location, "stray %.*s (U+%04X); %s", location.length,
                       text + offset, (unsigned)code, advice_for(code));
    else if (strchr("*+?()", (int)code))
        diagnose_error(diagnostics, location,
                       "stray %c; write '%c' for a token, and rules of their own for repeated, "
                       "optional or grouped parts",
                       (int)code, (int)code);
    else
        diagnose_error(diagnostics, location, "stray %c; write '%s%c' for a token", (int)code,
                       code == '\\' ? "\\" : "", (int)code);
    return location.length;
}
