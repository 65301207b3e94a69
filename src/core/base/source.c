#include "core/base/source.h"

#include "core/base/unicode.h"
#include "core/base/vector.h"

#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { CHUNK_SIZE = 64 << 10, SAMPLE_SIZE = 512, TAB_WIDTH = 8, END_OF_DOS_FILE = 0x1A };

/* Offsets are ints, and UTF-16 can grow by half when it is decoded. */
enum { LARGEST_SIZE = INT_MAX / 2 };

static const char UTF8_BOM[] = "\xEF\xBB\xBF";

static Source *refuse(const char *path, const char *cause, Buffer *problem) {
    escape_for_terminal(problem, path, strlen(path));
    buffer_printf(problem, ": error: %s", cause);
    return NULL;
}

static bool starts_with(const Buffer *bytes, const char *prefix, size_t length) {
    return bytes->length >= length && memcmp(bytes->data, prefix, length) == 0;
}

static Encoding detect_encoding(const Buffer *bytes) {
    if (starts_with(bytes, UTF8_BOM, 3))
        return ENCODING_UTF8_BOM;
    if (starts_with(bytes, "\xFF\xFE", 2))
        return ENCODING_UTF16LE;
    return starts_with(bytes, "\xFE\xFF", 2) ? ENCODING_UTF16BE : ENCODING_BYTES;
}

uint32_t source_code_unit(const char *bytes, Encoding encoding) {
    const uint32_t first = (unsigned char)bytes[0];
    if (!encoding_is_utf16(encoding))
        return first;
    const uint32_t second = (unsigned char)bytes[1];
    return encoding == ENCODING_UTF16LE ? second << 8 | first : first << 8 | second;
}

size_t convert_utf16(Buffer *out, const char *bytes, size_t length, Encoding encoding,
                     bool decodes) {
    const char *name = encoding == ENCODING_UTF16LE ? "UTF-16LE" : "UTF-16BE";
    iconv_t converter = decodes ? iconv_open("UTF-8", name) : iconv_open(name, "UTF-8");
    size_t left = length, room = 2 * length;
    char *from = (char *)bytes, *to = buffer_reserve(out, room);
    if ((intptr_t)converter != -1) {
        iconv(converter, &from, &left, &to, &room);
        iconv_close(converter);
    }
    out->length += 2 * length - room;
    out->data[out->length] = '\0';
    return length - left;
}

static bool is_binary(const char *text, size_t length) {
    size_t controls = 0;
    for (size_t i = 0; i < length && i < SAMPLE_SIZE; i++) {
        const unsigned char byte = (unsigned char)text[i];
        controls += byte < ' ' && !strchr("\t\n\v\f\r\x1b", byte);
    }
    return controls > SAMPLE_SIZE / 32 || memchr(text, 0, length);
}

/* A lone CR ends a line only in a file that has no LF. */
static void normalise_line_ends(Buffer *text) {
    const char lone_return = memchr(text->data, '\n', text->length) ? '\r' : '\n';
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (text->data[i] != '\r')
            text->data[kept++] = text->data[i];
        else if (text->data[i + 1] != '\n')
            text->data[kept++] = lone_return;
    }
    buffer_truncate(text, kept);
}

static Location find_text(const Buffer *bytes, Encoding encoding) {
    const int unit = encoding_is_utf16(encoding) ? 2 : 1;
    int start = 0, end = (int)bytes->length / unit * unit;
    if (encoding == ENCODING_UTF8_BOM)
        start = (int)strlen(UTF8_BOM);
    else if (unit == 2)
        start = unit;
    if (end > start && source_code_unit(bytes->data + end - unit, encoding) == END_OF_DOS_FILE)
        end -= unit;
    return (Location){start, end - start};
}

/* Sets source->text, and keeps `bytes` beside it if they differ. Returns how many bytes of the
 * text are valid. */
static int decode_text(Source *source, const Buffer *bytes) {
    const char *start = bytes->data + source->saved_text.offset;
    const size_t length = (size_t)source->saved_text.length;
    size_t valid = length;
    Buffer text = {0};
    if (encoding_is_utf16(source->encoding))
        valid = convert_utf16(&text, start, length, source->encoding, true);
    else if (length < bytes->length || memchr(start, '\r', length))
        buffer_append(&text, start, length);
    if (text.data) {
        normalise_line_ends(&text);
        source->saved = bytes->data;
    } else {
        text = *bytes;
    }
    source->text = text.data;
    source->length = (int)text.length;
    return (int)valid;
}

static void index_lines(Source *source) {
    IntVector starts = {0};
    const char *end = source->text + source->length;
    const char *line = source->text;
    do {
        VECTOR_PUSH(&starts, (int)(line - source->text));
        line = memchr(line, '\n', (size_t)(end - line));
    } while (line && ++line < end);
    source->line_starts = starts.items;
    source->line_count = starts.count;
}

/* Takes over the memory of `bytes`. */
static Source *decode(const char *path, Buffer *bytes, Buffer *problem) {
    if (starts_with(bytes, "\xFF\xFE\0\0", 4) || starts_with(bytes, "\0\0\xFE\xFF", 4)) {
        buffer_free(bytes);
        return refuse(path, "this file is in UTF-32; save it as UTF-8", problem);
    }
    Source *source = NEW(Source, 1);
    source->path = memory_string(path);
    source->encoding = detect_encoding(bytes);
    source->saved_length = (int)bytes->length;
    source->saved_text = find_text(bytes, source->encoding);
    const bool is_valid = decode_text(source, bytes) == source->saved_text.length;
    if (is_valid && !is_binary(source->text, (size_t)source->length)) {
        index_lines(source);
        return source;
    }
    if (is_valid) {
        refuse(path,
               "this is a binary file, or UTF-16 without a byte-order mark; save text as UTF-8",
               problem);
    } else {
        int line = 1;
        for (int i = 0; i < source->length; i++)
            line += source->text[i] == '\n';
        refuse(path, "the file is marked as UTF-16, but ", problem);
        buffer_printf(problem, "line %d is not; save it as UTF-8", line);
    }
    source_free(source);
    return NULL;
}

/* Takes over the memory of `bytes`. */
static Source *keep_raw(const char *path, const Buffer *bytes) {
    Source *source = NEW(Source, 1);
    *source = (Source){memory_string(path), bytes->data, (int)bytes->length,
                       .saved_length = (int)bytes->length};
    index_lines(source);
    return source;
}

Source *source_from_raw(const char *path, const char *bytes, size_t length) {
    Buffer copy = {0};
    buffer_append(&copy, length ? bytes : "", length);
    return keep_raw(path, &copy);
}

static Source *refuse_size(const char *path, size_t limit, Buffer *problem) {
    refuse(path, "the file is larger than the limit of ", problem);
    if (limit >> 20)
        buffer_printf(problem, "%zu MiB", limit >> 20);
    else
        buffer_printf(problem, "%zu bytes", limit);
    return NULL;
}

Source *source_from_bytes(const char *path, const char *bytes, size_t length, Buffer *problem) {
    if (length > LARGEST_SIZE)
        return refuse_size(path, LARGEST_SIZE, problem);
    Buffer copy = {0};
    buffer_append(&copy, length ? bytes : "", length);
    return decode(path, &copy, problem);
}

Source *source_copy(const Source *source) {
    Buffer no_problem = {0};
    return source_from_bytes(source->path, source_bytes(source), (size_t)source->saved_length,
                             &no_problem);
}

bool source_same_bytes(const Source *a, const Source *b) {
    return a->saved_length == b->saved_length &&
           memcmp(source_bytes(a), source_bytes(b), (size_t)a->saved_length) == 0;
}

/* An endless stream of binary data is refused at its first chunk. */
static bool is_worth_reading_on(const Buffer *bytes) {
    return encoding_is_utf16(detect_encoding(bytes)) || !is_binary(bytes->data, bytes->length);
}

static Source *read_stream(FILE *file, const char *path, size_t limit, bool is_raw,
                           Buffer *problem) {
    struct stat status;
    if (fstat(fileno(file), &status) != 0)
        return refuse(path, strerror(errno), problem);
    if (S_ISDIR(status.st_mode))
        return refuse(path, "this is a directory, not a file", problem);
    const size_t size = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    if (size > limit)
        return refuse_size(path, limit, problem);
    Buffer bytes = {0};
    bool more = true;
    for (size_t wanted = size + CHUNK_SIZE; more && bytes.length <= limit; wanted = CHUNK_SIZE) {
        const size_t got = fread(buffer_reserve(&bytes, wanted), 1, wanted, file);
        bytes.length += got;
        bytes.data[bytes.length] = '\0';
        more = got == wanted && (is_raw || bytes.length > got || is_worth_reading_on(&bytes));
    }
    if (!ferror(file) && bytes.length <= limit)
        return is_raw ? keep_raw(path, &bytes) : decode(path, &bytes, problem);
    if (ferror(file))
        refuse(path, strerror(errno), problem);
    else
        refuse_size(path, limit, problem);
    buffer_free(&bytes);
    return NULL;
}

static Source *load(const char *path, size_t size_limit, bool is_raw, Buffer *problem) {
    const size_t limit = size_limit < LARGEST_SIZE ? size_limit : LARGEST_SIZE;
    if (strcmp(path, "-") == 0)
        return read_stream(stdin, path, limit, is_raw, problem);
    FILE *file = fopen(path, "rb");
    if (!file) {
        const char *cause = strerror(errno);
        refuse(path, "cannot open the file: ", problem);
        buffer_string(problem, cause);
        return NULL;
    }
    Source *source = read_stream(file, path, limit, is_raw, problem);
    fclose(file);
    return source;
}

Source *source_load(const char *path, size_t size_limit, Buffer *problem) {
    return load(path, size_limit, false, problem);
}

Source *source_load_raw(const char *path, size_t size_limit, Buffer *problem) {
    return load(path, size_limit, true, problem);
}

int source_line_of(const Source *source, int offset) {
    int low = 0, high = source->line_count;
    while (high - low > 1) {
        const int middle = low + (high - low) / 2;
        if (source->line_starts[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low + 1;
}

int source_column_of(const Source *source, int offset) {
    SourcePlace place = {0};
    source_move_place(source, &place, offset);
    return place.column;
}

/* Columns are those of a terminal, as in the GNU coding standards. */
void source_move_place(const Source *source, SourcePlace *place, int offset) {
    const int line = source_line_of(source, offset);
    if (line != place->line || offset < place->offset)
        *place = (SourcePlace){source->line_starts[line - 1], line, 1};
    while (place->offset < int_min(offset, source->length)) {
        uint32_t code = 0;
        place->offset += (int)utf8_decode(source->text + place->offset,
                                          (size_t)(source->length - place->offset), &code);
        place->column +=
            code == '\t' ? TAB_WIDTH - (place->column - 1) % TAB_WIDTH : unicode_width(code);
    }
}

Location source_line(const Source *source, int line) {
    if (line < 1 || line > source->line_count)
        return (Location){source->length, 0};
    const int start = source->line_starts[line - 1];
    int end = line < source->line_count ? source->line_starts[line] : source->length;
    if (end > start && source->text[end - 1] == '\n')
        end--;
    return (Location){start, end - start};
}

void source_free(Source *source) {
    if (!source)
        return;
    free(source->path);
    free(source->text);
    free(source->saved);
    free(source->line_starts);
    free(source);
}
