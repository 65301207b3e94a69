/* Turns an edited text back into the bytes of its file. Decoding forgets things: which line had
 * which end, and a DOS end mark. So a line that the edit left alone is never
 * encoded again, but copied from the bytes that were read. */
#include "core/base/interner.h"
#include "core/base/saving/subsequence.h"
#include "core/base/source.h"

#include <assert.h>
#include <string.h>

/* Source.saved, cut into the lines of Source.text. */
typedef struct {
    const char *bytes;
    Encoding encoding;
    int unit;         /* bytes in a code unit */
    uint32_t newline; /* the unit that ends a line: LF, or CR in a file without any LF */
    IntVector starts; /* of each line, and last of what follows the text */
} SavedLines;

static uint32_t unit_at(const SavedLines *saved, int offset) {
    return source_code_unit(saved->bytes + offset, saved->encoding);
}

static SavedLines saved_lines(const Source *source) {
    SavedLines saved = {.bytes = source_bytes(source),
                        .encoding = source->encoding,
                        .unit = encoding_is_utf16(source->encoding) ? 2 : 1,
                        .newline = '\r'};
    const int start = source->saved_text.offset, end = start + source->saved_text.length;
    for (int at = start; at < end; at += saved.unit)
        if (unit_at(&saved, at) == '\n')
            saved.newline = '\n';
    VECTOR_PUSH(&saved.starts, start);
    for (int at = start; at < end; at += saved.unit)
        if (unit_at(&saved, at) == saved.newline || at + saved.unit == end)
            VECTOR_PUSH(&saved.starts, at + saved.unit);
    return saved;
}

/* How a line ends, or the one above it if it is the last and has no end. */
static const char *line_end(const SavedLines *saved, int line) {
    for (line = int_min(line, saved->starts.count - 2); line >= 0; line--) {
        const int last = saved->starts.items[line + 1] - saved->unit;
        if (unit_at(saved, last) != saved->newline)
            continue;
        if (saved->newline == '\r')
            return "\r";
        const bool is_pair =
            last > saved->starts.items[line] && unit_at(saved, last - saved->unit) == '\r';
        return is_pair ? "\r\n" : "\n";
    }
    return "\n";
}

static void encode(Buffer *out, const char *text, size_t length, Encoding encoding) {
    if (encoding_is_utf16(encoding))
        convert_utf16(out, text, length, encoding, false);
    else
        buffer_append(out, text, length);
}

static void encode_line(Buffer *out, InternedKey line, const char *end, Encoding encoding) {
    const char *text = line.bytes;
    const bool has_end = text[line.size - 1] == '\n';
    encode(out, text, line.size - has_end, encoding);
    if (has_end)
        encode(out, end, strlen(end), encoding);
}

static void copy_saved(Buffer *out, const SavedLines *saved, int from, int to) {
    buffer_append(out, saved->bytes + from, (size_t)(to - from));
}

void source_encode(const Source *source, const char *text, size_t length, Buffer *out) {
    SavedLines saved = saved_lines(source);
    Interner lines = {0};
    IntVector before = number_lines(&lines, source->text, (size_t)source->length);
    IntVector after = number_lines(&lines, text, length);
    assert(before.count == saved.starts.count - 1);
    int *match = subsequence_match(before.items, before.count, after.items, after.count);
    bool *is_kept = NEW(bool, before.count);
    for (int i = 0; i < after.count; i++)
        if (match[i] >= 0)
            is_kept[match[i]] = true;

    const int *starts = saved.starts.items;
    copy_saved(out, &saved, 0, starts[0]);
    /* A new line ends like the one that it replaces, or else like the one above it. */
    for (int i = 0, model = -1; i < after.count; i++) {
        if (match[i] >= 0) {
            model = match[i];
            copy_saved(out, &saved, starts[model], starts[model + 1]);
            continue;
        }
        model += model + 1 < before.count && !is_kept[model + 1];
        encode_line(out, lines.keys.items[after.items[i]], line_end(&saved, int_max(model, 0)),
                    source->encoding);
    }
    copy_saved(out, &saved, starts[before.count], source->saved_length);

    free(is_kept);
    free(match);
    VECTOR_FREE(&before);
    VECTOR_FREE(&after);
    VECTOR_FREE(&saved.starts);
    interner_free(&lines);
}
