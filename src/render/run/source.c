#include "render/run/source.h"

#include "core/base/unicode.h"
#include "render/example.h"

enum { TAB_WIDTH = 8, MOST_BYTES_IN_COLUMN = 4 };

/* One line, and the marks that go under it. */
typedef struct {
    const Run *run;
    Location token, phrase;
    Text line, marks;
    int width, step;
} Excerpt;

static int end_of(Location location) {
    return location.offset + location.length;
}

static Location current_token(const Run *run, int step) {
    return input_lexeme(run->text, run->steps.items[step].position)->extent;
}

static Location current_phrase(const Run *run, int step) {
    if (run->steps.items[step].kind != STEP_REDUCE)
        return (Location){0};
    const int cell = run->steps.items[step + 1].top;
    const int start = run->cells.items[run_entry(run, cell).below].end,
              end = run->cells.items[cell].end;
    const int offset = input_lexeme(run->text, start)->extent.offset;
    return (Location){offset,
                      start < end ? end_of(input_lexeme(run->text, end - 1)->extent) - offset : 0};
}

int source_current_row(const Run *run, int step) {
    return source_line_of(run->text.source, current_token(run, step).offset) - 1;
}

int source_line_of_row(const Run *run, int step, int row) {
    return row + (row <= source_current_row(run, step));
}

static bool holds(Location location, int offset) {
    return offset >= location.offset && offset < end_of(location);
}

/* A tab goes to its stop, unless it is a token. */
static void add_piece(Excerpt *excerpt, int start, int end, int position) {
    const char *bytes = excerpt->run->text.source->text;
    const bool is_token = position != NO_POSITION && holds(excerpt->token, start);
    const bool is_phrase = holds(excerpt->phrase, start);
    const int lost_at = position == NO_POSITION || position >= excerpt->run->input.count
                            ? 0
                            : excerpt->run->input.items[position].lost_at;
    const bool is_lost = lost_at > 0 && lost_at <= excerpt->step;
    const Style style = is_token                  ? STYLE_MARK
                        : is_lost                 ? STYLE_BAD
                        : is_phrase               ? STYLE_GOOD
                        : position == NO_POSITION ? STYLE_DIM
                                                  : STYLE_PLAIN;
    end = int_min(end, start + MOST_BYTES_IN_COLUMN * excerpt->width);
    for (int at = start, next; at < end; at = next) {
        const char *tab =
            position == NO_POSITION ? memchr(bytes + at, '\t', (size_t)(end - at)) : NULL;
        next = !tab ? end : int_max((int)(tab - bytes), at + 1);
        if (tab == bytes + at)
            text_pad(&excerpt->line, (text_column(&excerpt->line) / TAB_WIDTH + 1) * TAB_WIDTH);
        else
            text_bytes(&excerpt->line, style,
                       position == NO_POSITION ? (Link){0} : (Link){LINK_ENTRY, ~position}, bytes,
                       (Location){at, next - at});
    }
    while (text_column(&excerpt->marks) < text_column(&excerpt->line))
        text_add(&excerpt->marks, style, is_token ? "^" : is_lost ? "x" : is_phrase ? "~" : " ");
}

/* A line end shows only where it is a token. */
static void add_pieces(Excerpt *excerpt, int at, int end) {
    const InputText text = excerpt->run->text;
    const int visible_end = end - (end > at && text.source->text[end - 1] == '\r');
    for (int position = input_position_at(text, at);
         at <= end && text_column(&excerpt->line) <= excerpt->width; position++) {
        const Location place =
            position < text.count ? text.lexemes[position].extent : (Location){end + 1, 0};
        add_piece(excerpt, at, int_min(place.offset, place.offset > end ? visible_end : end),
                  NO_POSITION);
        at = int_max(at, place.offset);
        add_piece(excerpt, at, int_min(end_of(place), end + (place.offset == end)), position);
        at = int_max(at, end_of(place));
    }
}

/* Of a long line, the part about the current token. */
static int first_shown(const Excerpt *excerpt, Location line) {
    const char *bytes = excerpt->run->text.source->text;
    const int token = excerpt->token.offset;
    if (token < line.offset || token > end_of(line) ||
        (token - line.offset < excerpt->width &&
         source_column_of(excerpt->run->text.source, token) +
                 int_min(excerpt->token.length, excerpt->width / 3) <
             excerpt->width))
        return line.offset;
    int start = int_max(token - excerpt->width / 2, line.offset);
    while (start < token && (((unsigned char)bytes[start] & 0xC0) == 0x80 || bytes[start] == '\t'))
        start++;
    return start;
}

static bool has_lost(const Run *run, int step, Location line) {
    for (int i = input_position_at(run->text, line.offset);
         run->error_count > 0 && i < int_min(run->text.count, run->input.count) &&
         run->text.lexemes[i].extent.offset <= end_of(line);
         i++)
        if (run->input.items[i].lost_at > 0 && run->input.items[i].lost_at <= step)
            return true;
    return false;
}

void text_source_row(Text *text, const Run *run, int step, int row, int width) {
    const Source *source = run->text.source;
    const int number = source_line_of_row(run, step, row),
              digits = number_width(source->line_count);
    const Location line = source_line(source, number);
    Excerpt excerpt = {run, current_token(run, step), current_phrase(run, step),
                       .width = width - digits - 2, .step = step};
    const bool is_marks = row == source_current_row(run, step) + 1;
    const bool has_phrase = excerpt.phrase.length > 0 && excerpt.phrase.offset <= end_of(line) &&
                            end_of(excerpt.phrase) > line.offset;
    const int start = first_shown(&excerpt, line);
    if (is_marks)
        text_add(text, STYLE_PLAIN, "%*s", digits + 2, "");
    else
        text_add(text, STYLE_DIM, "%*d%s%s", digits, number,
                 has_lost(run, step, line) ? "x"
                 : has_phrase              ? "~"
                                           : " ",
                 start > line.offset ? "…" : " ");
    add_pieces(&excerpt, start, end_of(line));
    if (excerpt.token.length == 0 && excerpt.token.offset >= end_of(line))
        text_add(&excerpt.marks, STYLE_MARK, "^");
    text_append(text, is_marks ? &excerpt.marks : &excerpt.line);
    text_rigid(text);
    text_free(&excerpt.line);
    text_free(&excerpt.marks);
}

void render_lines_about(Text *text, const Source *source, int line, int before, int after) {
    for (int number = int_max(line - before, 1);
         number <= int_min(line + after, source->line_count); number++) {
        const Location place = source_line(source, number);
        Excerpt excerpt = {&(Run){.text.source = source}, .width = place.length};
        text_add(text, number == line ? STYLE_MARK : STYLE_DIM, "%*d%s ",
                 number_width(line + after), number, number == line ? "*" : " ");
        add_piece(&excerpt, place.offset, end_of(place), NO_POSITION);
        text_add(text, number == line ? STYLE_HEADING : STYLE_PLAIN, "%s",
                 buffer_text(&excerpt.line.bytes));
        text_rigid(text);
        text_newline(text);
        text_free(&excerpt.line);
        text_free(&excerpt.marks);
    }
}
