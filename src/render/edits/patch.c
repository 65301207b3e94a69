#include "render/edits/patch.h"

#include "core/base/saving/subsequence.h"

#include <string.h>

enum { CONTEXT = 3 };

Rows rows_line_up(Interner *lines, const char *text, size_t length, const Buffer *edited) {
    IntVector before = number_lines(lines, text, length);
    IntVector after = number_lines(lines, edited->data, edited->length);
    int *match = subsequence_match(before.items, before.count, after.items, after.count);
    Rows rows = {0};
    for (int i = 0, j = 0; i < before.count || j < after.count;) {
        int next = j;
        while (next < after.count && match[next] < 0)
            next++;
        for (const int kept = next < after.count ? match[next] : before.count; i < kept; i++)
            VECTOR_PUSH(&rows, (Row){'-', before.items[i], i, j});
        for (; j < next; j++)
            VECTOR_PUSH(&rows, (Row){'+', after.items[j], i, j});
        if (j < after.count) {
            VECTOR_PUSH(&rows, (Row){' ', after.items[j], i, j});
            i++;
            j++;
        }
    }
    free(match);
    VECTOR_FREE(&before);
    VECTOR_FREE(&after);
    return rows;
}

/* With git's quoting. A tab ends a name that has spaces. */
static void write_name(Buffer *out, const char *lead, char side, const char *path) {
    bool is_plain = true;
    for (const char *at = path; *at; at++)
        is_plain &= (unsigned char)*at >= ' ' && !strchr("\"\\\x7f", *at);
    buffer_printf(out, "%s %s%c/", lead, is_plain ? "" : "\"", side);
    for (const char *at = path; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr("\"\\\x7f", *at))
            buffer_printf(out, "\\%03o", (unsigned char)*at);
        else
            buffer_char(out, *at);
    }
    buffer_string(out, !is_plain                                           ? "\""
                       : strchr(path, ' ') && strchr("-+", *lead) && *lead ? "\t"
                                                                           : "");
}

static void write_hunk(Buffer *out, const Interner *lines, const Row *rows, int count) {
    int before = 0, after = 0;
    for (int i = 0; i < count; i++) {
        before += rows[i].sign != '+';
        after += rows[i].sign != '-';
    }
    buffer_printf(out, "@@ -%d,%d +%d,%d @@\n", rows[0].before + (before > 0), before,
                  rows[0].after + (after > 0), after);
    for (int i = 0; i < count; i++) {
        const InternedKey line = lines->keys.items[rows[i].line];
        buffer_char(out, rows[i].sign);
        buffer_append(out, line.bytes, line.size);
        if (out->data[out->length - 1] != '\n')
            buffer_string(out, "\n\\ No newline at end of file\n");
    }
}

void write_patch(Buffer *out, const char *path, bool is_from_top, const Buffer *before,
                 const Buffer *after) {
    Interner lines = {0};
    Rows rows = rows_line_up(&lines, before->data, before->length, after);
    if (is_from_top) {
        write_name(out, "diff --git", 'a', path);
        write_name(out, "", 'b', path);
        buffer_char(out, '\n');
    }
    write_name(out, "---", 'a', path);
    buffer_char(out, '\n');
    write_name(out, "+++", 'b', path);
    buffer_char(out, '\n');
    for (int first = 0; first < rows.count; first++) {
        if (rows.items[first].sign == ' ')
            continue;
        int last = first;
        for (int next = first; next < rows.count && next <= last + 2 * CONTEXT + 1; next++)
            last = rows.items[next].sign == ' ' ? last : next;
        const int start = int_max(first - CONTEXT, 0);
        write_hunk(out, &lines, rows.items + start,
                   int_min(last + CONTEXT + 1, rows.count) - start);
        first = last;
    }
    VECTOR_FREE(&rows);
    interner_free(&lines);
}
