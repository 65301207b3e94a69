#include "core/base/unicode.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    uint32_t first, last;
} CodeRange;

static const CodeRange zero_width[] = {
    {0x0300, 0x036F}, {0x0483, 0x0489}, {0x0591, 0x05BD}, {0x0610, 0x061A}, {0x064B, 0x065F},
    {0x0E34, 0x0E3A}, {0x0E47, 0x0E4E}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x200B, 0x200F},
    {0x20D0, 0x20FF}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F}, {0xFEFF, 0xFEFF}};

static const CodeRange double_width[] = {
    {0x1100, 0x115F},   {0x231A, 0x231B},   {0x2705, 0x2705},   {0x274C, 0x274C},
    {0x2B50, 0x2B50},   {0x2E80, 0x303E},   {0x3041, 0xA4CF},   {0xAC00, 0xD7A3},
    {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},   {0xFFE0, 0xFFE6},
    {0x1F300, 0x1F64F}, {0x1F680, 0x1F6FF}, {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD}};

/* Line separators and direction overrides would rearrange the screen. */
static const CodeRange controls[] = {
    {0x00, 0x1F}, {0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}};

static bool in_ranges(uint32_t code, const CodeRange *ranges, int count) {
    for (int i = 0; i < count && ranges[i].first <= code; i++)
        if (code <= ranges[i].last)
            return true;
    return false;
}

size_t utf8_decode(const char *bytes, size_t length, uint32_t *code) {
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = (unsigned char)bytes[0];
    *code = lead;
    if (lead < 0xC2 || lead > 0xF4)
        return 1;
    const size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (size > length)
        return 1;
    uint32_t decoded = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 1;
        decoded = decoded << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (decoded < least_code[size] || decoded > 0x10FFFF || (decoded >= 0xD800 && decoded < 0xE000))
        return 1;
    *code = decoded;
    return size;
}

void utf8_encode(Buffer *out, uint32_t code) {
    static const uint32_t lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    buffer_char(out, (char)(lead_bits[trailing] | code >> 6 * trailing));
    for (int i = trailing - 1; i >= 0; i--)
        buffer_char(out, (char)(0x80 | (code >> 6 * i & 0x3F)));
}

int unicode_width(uint32_t code) {
    if (in_ranges(code, zero_width, COUNT_OF(zero_width)))
        return 0;
    return in_ranges(code, double_width, COUNT_OF(double_width)) ? 2 : 1;
}

int utf8_width(const char *bytes, size_t length) {
    int width = 0;
    for (size_t i = 0; i < length;) {
        uint32_t code = 0;
        i += utf8_decode(bytes + i, length - i, &code);
        width += unicode_width(code);
    }
    return width;
}

void escape_for_terminal(Buffer *out, const char *bytes, size_t length) {
    size_t plain = 0;
    while (plain < length && bytes[plain] >= ' ' && bytes[plain] <= '~')
        plain++;
    buffer_append(out, bytes, plain);
    for (size_t i = plain; i < length;) {
        uint32_t code = 0;
        i += utf8_decode(bytes + i, length - i, &code);
        if (!in_ranges(code, controls, COUNT_OF(controls)))
            utf8_encode(out, code);
        else if (code <= 0xFF)
            buffer_printf(out, "\\x%02x", (unsigned)code);
        else
            buffer_printf(out, "\\u%04x", (unsigned)code);
    }
}

void escape_for_json(Buffer *out, const char *text) {
    const size_t length = strlen(text);
    buffer_char(out, '"');
    for (size_t i = 0; i < length;) {
        uint32_t code = 0;
        i += utf8_decode(text + i, length - i, &code);
        if (code == '"' || code == '\\')
            buffer_char(out, '\\');
        if (in_ranges(code, controls, COUNT_OF(controls)))
            buffer_printf(out, "\\u%04x", (unsigned)code);
        else
            utf8_encode(out, code);
    }
    buffer_char(out, '"');
}

void escape_for_shell(Buffer *out, const char *word) {
    bool is_plain = true;
    for (const char *at = word; *at; at++)
        is_plain &= isalnum((unsigned char)*at) || strchr("_-+./=", *at);
    buffer_repeat(out, '\'', !is_plain);
    for (const char *at = word; *at; at++) {
        if (*at == '\'')
            buffer_string(out, "'\\''");
        else
            buffer_char(out, *at);
    }
    buffer_repeat(out, '\'', !is_plain);
}

void escape_bytes(Buffer *out, const char *bytes, size_t length) {
    enum { BYTE_ORDER_MARK = 0xFEFF };
    static const char common[] = "\n\r\t", letters[] = "nrt0";
    for (size_t at = 0, size; at < length; at += size) {
        uint32_t code = 0;
        size = utf8_decode(bytes + at, length - at, &code);
        const char *control = code < ' ' ? strchr(common, (int)code) : NULL;
        if (control)
            buffer_printf(out, "\\%c", letters[control - common]);
        else if (code == BYTE_ORDER_MARK || (size == 1 && code > 0x7F))
            for (size_t i = 0; i < size; i++)
                buffer_printf(out, "\\x%02X", (unsigned char)bytes[at + i]);
        else
            escape_for_terminal(out, bytes + at, size);
    }
}
