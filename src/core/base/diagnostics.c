#include "core/base/diagnostics.h"

#include "core/base/unicode.h"

#include <string.h>

/* Of a long line, this many bytes are quoted before and after the place. */
enum { QUOTE_BEFORE = 100, QUOTE_AFTER = 140, TAB_WIDTH = 8 };

static const char *const ON_REQUEST[] = {"counterexamples", "dangling-alias", "empty-rule",
                                         "midrule-values",  "precedence",     "yacc"};
_Static_assert(COUNT_OF(ON_REQUEST) < WARNING_GROUP_COUNT, "one more group is for the rest");

static int warning_group(const char *category) {
    int group = 0;
    while (group < COUNT_OF(ON_REQUEST) && (!category || strcmp(category, ON_REQUEST[group]) != 0))
        group++;
    return group;
}

bool warning_is_on_by_default(const char *category) {
    return warning_group(category) == COUNT_OF(ON_REQUEST);
}

__attribute__((format(printf, 3, 0))) static void add(Diagnostics *diagnostics, Diagnostic entry,
                                                      const char *format, va_list arguments) {
    Buffer message = {0};
    buffer_vprintf(&message, format, arguments);
    entry.message = memory_string(buffer_text(&message));
    buffer_free(&message);
    VECTOR_PUSH(&diagnostics->list, entry);
}

/* Counts a message and returns whether to keep it. The first one dropped leaves word of that. */
static bool admit(Diagnostics *diagnostics, Diagnostic entry, int *count, int limit) {
    diagnostics->dropped_last = ++*count > limit;
    if (*count == limit + 1) {
        entry.location = NOWHERE;
        entry.message =
            memory_string(entry.severity == SEVERITY_WARNING ? "further warnings are left out"
                                                             : "further errors are left out");
        VECTOR_PUSH(&diagnostics->list, entry);
    }
    return !diagnostics->dropped_last;
}

void diagnose_error(Diagnostics *diagnostics, Location location, const char *format, ...) {
    const Diagnostic entry = {SEVERITY_ERROR, .location = location};
    if (!admit(diagnostics, entry, &diagnostics->error_count, ERROR_LIMIT))
        return;
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, entry, format, arguments);
    va_end(arguments);
}

void diagnose_warning(Diagnostics *diagnostics, const char *category, Location location,
                      const char *format, ...) {
    const Diagnostic entry = {SEVERITY_WARNING, category, .location = location};
    int *count = &diagnostics->warning_counts[warning_group(category)];
    if (!admit(diagnostics, entry, count, WARNING_LIMIT))
        return;
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, entry, format, arguments);
    va_end(arguments);
}

void diagnose_note(Diagnostics *diagnostics, Location location, const char *format, ...) {
    if (diagnostics->dropped_last)
        return;
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){SEVERITY_NOTE, .location = location}, format, arguments);
    va_end(arguments);
}

void diagnose_remark(Diagnostics *diagnostics, Location location, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(diagnostics, (Diagnostic){SEVERITY_NOTE, .location = location, .is_remark = true}, format,
        arguments);
    va_end(arguments);
}

/* Appends text[from, to) for a terminal at `column`, and returns the column after it. */
static int quote(Buffer *out, const char *text, int from, int to, int column) {
    while (from < to) {
        const size_t before = out->length;
        uint32_t code = 0;
        const size_t size = utf8_decode(text + from, (size_t)(to - from), &code);
        if (code == '\t')
            buffer_repeat(out, ' ', TAB_WIDTH - column % TAB_WIDTH);
        else if (code == '\f')
            buffer_char(out, ' ');
        else
            escape_for_terminal(out, text + from, size);
        column += utf8_width(out->data + before, out->length - before);
        from += (int)size;
    }
    return column;
}

static int character_start(const char *text, int offset, int floor) {
    for (int i = 0; i < 3 && offset > floor && (text[offset] & 0xC0) == 0x80; i++)
        offset--;
    return offset;
}

static void quote_line(const Source *source, Location location, Buffer *out) {
    const int number = source_line_of(source, location.offset);
    const Location line = source_line(source, number);
    /* A scanner's input keeps the CR of CR LF, which shows only if it is the subject. */
    const int last = line.offset + line.length - 1;
    const int line_end = last + 1 -
                         (line.length > 0 && source->text[last] == '\r' &&
                          location.offset + location.length <= last);
    const int start = int_min(location.offset, line_end);
    const int from =
        character_start(source->text, int_max(line.offset, start - QUOTE_BEFORE), line.offset);
    const int to = character_start(source->text, int_min(line_end, start + QUOTE_AFTER), start);
    const int end = int_min(start + location.length, to);

    const int margin = (int)out->length;
    buffer_printf(out, "%5d", number);
    const int margin_width = (int)out->length - margin;
    buffer_string(out, from > line.offset ? " | ..." : " | ");
    const int caret = quote(out, source->text, from, start, from > line.offset ? 3 : 0);
    const int caret_end = quote(out, source->text, start, end, caret);
    quote(out, source->text, end, to, caret_end);
    buffer_string(out, to < line_end ? "...\n" : "\n");
    buffer_repeat(out, ' ', margin_width);
    buffer_string(out, " | ");
    buffer_repeat(out, ' ', caret);
    buffer_char(out, '^');
    buffer_repeat(out, '~', int_max(0, caret_end - caret - 1));
    buffer_char(out, '\n');
}

const char *severity_name(Severity severity) {
    static const char *const NAMES[] = {"note", "warning", "error"};
    return NAMES[severity];
}

void diagnostic_format_line(const Diagnostic *diagnostic, const Source *source, Buffer *out) {
    const Location location = diagnostic->location;
    escape_for_terminal(out, source->path, strlen(source->path));
    if (location.offset >= 0)
        buffer_printf(out, ":%d:%d", source_line_of(source, location.offset),
                      source_column_of(source, location.offset));
    buffer_printf(out, ": %s: ", severity_name(diagnostic->severity));
    escape_for_terminal(out, diagnostic->message, strlen(diagnostic->message));
    if (diagnostic->category)
        buffer_printf(out, " [-W%s%s]", diagnostic->severity == SEVERITY_ERROR ? "error=" : "",
                      diagnostic->category);
    buffer_char(out, '\n');
}

void diagnostic_format(const Diagnostic *diagnostic, const Source *source, Buffer *out) {
    diagnostic_format_line(diagnostic, source, out);
    if (diagnostic->location.offset >= 0)
        quote_line(source, diagnostic->location, out);
}

bool diagnostic_is_shown(const Diagnostics *diagnostics, int index) {
    const Diagnostic *entry = &diagnostics->list.items[index];
    while (entry > diagnostics->list.items && entry->severity == SEVERITY_NOTE && !entry->is_remark)
        entry--;
    return entry->severity != SEVERITY_WARNING || warning_is_on_by_default(entry->category);
}

void diagnostics_format(const Diagnostics *diagnostics, const Source *source, Buffer *out) {
    for (int i = 0; i < diagnostics->list.count; i++)
        if (diagnostic_is_shown(diagnostics, i))
            diagnostic_format(&diagnostics->list.items[i], source, out);
}

typedef struct {
    unsigned offset; /* of the message, or of the one that a note adds to; NOWHERE sorts last */
    int index;
    Diagnostic diagnostic;
} SortEntry;

static int compare_entries(const void *left, const void *right) {
    const SortEntry *a = left, *b = right;
    return a->offset == b->offset ? a->index - b->index : a->offset < b->offset ? -1 : 1;
}

void diagnostics_merge(Diagnostics *diagnostics, Diagnostics *more) {
    const int count = more->list.count;
    SortEntry *entries = NEW(SortEntry, count);
    unsigned offset = 0;
    for (int i = 0; i < count; i++) {
        const Diagnostic entry = more->list.items[i];
        if (entry.severity != SEVERITY_NOTE || entry.is_remark)
            offset = (unsigned)entry.location.offset;
        entries[i] = (SortEntry){offset, i, entry};
    }
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    for (int i = 0; i < count; i++)
        VECTOR_PUSH(&diagnostics->list, entries[i].diagnostic);
    diagnostics->error_count += more->error_count;
    more->list.count = 0;
    diagnostics_free(more);
    free(entries);
}

void diagnostics_free(Diagnostics *diagnostics) {
    for (int i = 0; i < diagnostics->list.count; i++)
        free(diagnostics->list.items[i].message);
    VECTOR_FREE(&diagnostics->list);
    *diagnostics = (Diagnostics){0};
}
