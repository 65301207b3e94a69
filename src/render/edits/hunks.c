#include "render/edits/hunks.h"

#include "core/fix/edits.h"
#include "render/edits/patch.h"

enum { TAB_WIDTH = 8 };

typedef struct {
    Text *text;
    const Source *source;
    int indent, digits;
    int last_shown; /* the last line of the source that is shown, or 0 */
} Diff;

static void add_line(const Diff *diff, char sign, int number, const char *bytes, int length) {
    Text *text = diff->text;
    const Style style = sign == '+' ? STYLE_GOOD : sign == '-' ? STYLE_BAD : STYLE_DIM;
    text_pad(text, diff->indent);
    if (number)
        text_link(text, STYLE_DIM, (Link){LINK_LINE, number}, "%*d", diff->digits, number);
    text_pad(text, diff->indent + diff->digits + 1);
    text_add(text, style, length ? "%c " : "%c", sign);
    text_hang(text);
    const int margin = text_column(text);
    for (const char *end = bytes + length; bytes < end;) {
        const char *tab = memchr(bytes, '\t', (size_t)(end - bytes));
        text_add(text, style, "%.*s", (int)((tab ? tab : end) - bytes), bytes);
        if (tab)
            text_pad(text, margin + ((text_column(text) - margin) / TAB_WIDTH + 1) * TAB_WIDTH);
        bytes = tab ? tab + 1 : end;
    }
    text_newline(text);
}

static void add_source_line(Diff *diff, char sign, int number) {
    const Source *source = diff->source;
    if (number <= diff->last_shown || number > source->line_count)
        return;
    const Location line = source_line(source, number);
    if (sign == ' ' && line.length == 0)
        return;
    if (diff->last_shown && number > diff->last_shown + 2) {
        text_pad(diff->text, diff->indent);
        text_add(diff->text, STYLE_DIM, "%*s\n", diff->digits, ":");
    }
    add_line(diff, sign, number, source->text + line.offset, line.length);
    diff->last_shown = number;
}

/* The lines of `old` become `edited`. Context stops short of line `next`. */
static void add_hunk(Diff *diff, Location old, const Buffer *edited, int next) {
    const int first = source_line_of(diff->source, old.offset);
    Interner lines = {0};
    Rows rows = rows_line_up(&lines, diff->source->text + old.offset, (size_t)old.length, edited);
    for (int i = 0; i < rows.count; i++) {
        const Row row = rows.items[i];
        if (row.sign == ' ')
            continue;
        if (i == 0 || rows.items[i - 1].sign == ' ')
            add_source_line(diff, ' ', first + row.before - 1);
        const InternedKey line = lines.keys.items[row.line];
        const char *bytes = line.bytes;
        if (row.sign == '-')
            add_source_line(diff, '-', first + row.before);
        else
            add_line(diff, '+', 0, bytes, (int)line.size - (bytes[line.size - 1] == '\n'));
        const int after = first + row.before + (row.sign == '-');
        if ((i + 1 == rows.count || rows.items[i + 1].sign == ' ') && after < next)
            add_source_line(diff, ' ', after);
    }
    VECTOR_FREE(&rows);
    interner_free(&lines);
}

void render_diff(Text *text, const Source *source, const Edit *edits, int count, int indent) {
    Diff diff = {text, source, indent, 1, 0};
    for (int lines = source->line_count; lines >= 10; lines /= 10)
        diff.digits++;
    for (int start = 0, end = 0; start < count; start = end) {
        const int first = source_line_of(source, edits[start].location.offset);
        int last = first, next = first;
        while (end < count && next <= last) {
            last = source_line_of(source, location_end(edits[end++].location));
            next = end < count ? source_line_of(source, edits[end].location.offset) : last + 2;
        }
        const int stop = int_min(source->length, location_end(source_line(source, last)) + 1);
        Buffer edited = {0};
        const Location old = location_between(source_line(source, first).offset, stop);
        edits_apply(edits + start, end - start, source, old, &edited);
        add_hunk(&diff, old, &edited, next);
        buffer_free(&edited);
    }
}
