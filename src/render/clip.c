#include "render/clip.h"

#include "core/base/unicode.h"

#include <string.h>

enum { MOST_WASTE = 10 };

/* The most bytes that fit in so many columns. */
static int bytes_within(const char *bytes, int length, int columns) {
    int at = 0;
    while (at < length) {
        uint32_t code;
        int size = (int)utf8_decode(bytes + at, (size_t)(length - at), &code);
        columns -= unicode_width(code);
        if (columns < 0)
            break;
        at += size;
    }
    return at;
}

void clip_line(Text *out, const Text *from, int index, int room) {
    if (index >= from->lines.count || room <= 0)
        return;
    const Line *line = &from->lines.items[index];
    if (line->width <= room) {
        text_append_line(out, from, index);
        return;
    }
    const Span *first = &from->spans.items[line->first_span], *last = first + line->span_count - 1;
    const char *bytes = from->bytes.data + first->offset;
    int most = bytes_within(bytes, last->offset + last->length - first->offset, room - 1);
    int word = most;
    while (word > 0 && bytes[word - 1] != ' ')
        word--;
    int kept = word > 0 && most - word < int_min(MOST_WASTE, room / 2) ? word : most;
    text_append_bytes(out, from, index, first->offset, first->offset + kept);
    text_add(out, STYLE_DIM, "…");
}

void clip_string(Text *out, Style style, const char *string, int room) {
    Text whole = {0};
    text_add(&whole, style, "%s", string);
    clip_line(out, &whole, 0, room);
    text_free(&whole);
}

/* An item's line, taken apart. Its words are its left side, then its symbols and its dot. */
typedef struct {
    const Text *text;
    int line;
    VECTOR(Span) words;
    int dot;
    bool lacks_start, lacks_end; /* the line itself leaves symbols out */
} ItemLine;

/* The words to show, of which the dot is always one. */
typedef struct {
    bool has_lhs;
    int first, last;
} Window;

static ItemLine take_apart(const Text *text, int index) {
    ItemLine item = {.text = text, .line = index};
    const Line *line = &text->lines.items[index];
    for (int i = 0; i < line->span_count; i++) {
        Span span = text->spans.items[line->first_span + i];
        const char *bytes = text->bytes.data + span.offset;
        if (span.style == STYLE_PLAIN) {
            bool is_gap = span.length > (int)strlen(": ");
            *(item.dot ? &item.lacks_end : &item.lacks_start) |= is_gap;
            continue;
        }
        if (span.style == STYLE_MARK)
            item.dot = item.words.count;
        span.offset += bytes[0] == ' ';
        span.length -= bytes[0] == ' ';
        VECTOR_PUSH(&item.words, span);
    }
    return item;
}

static void add_word(Text *out, const ItemLine *item, int word) {
    Span span = item->words.items[word];
    text_append_bytes(out, item->text, item->line, span.offset, span.offset + span.length);
}

static void write_window(Text *out, const ItemLine *item, Window window) {
    text_clear(out);
    if (window.has_lhs) {
        add_word(out, item, 0);
        text_add(out, STYLE_PLAIN, ": ");
    }
    if (!window.has_lhs || window.first > 1 || item->lacks_start)
        text_add(out, STYLE_DIM, "… ");
    for (int word = window.first; word <= window.last; word++) {
        text_add(out, STYLE_PLAIN, "%s", word > window.first ? " " : "");
        add_word(out, item, word);
    }
    if (window.last < item->words.count - 1 || item->lacks_end)
        text_add(out, STYLE_DIM, " …");
}

/* Grows the window on the left side (':'), backward ('<') or forward ('>'), if that fits. */
static bool widen(Text *scratch, const ItemLine *item, Window *window, char way, int room) {
    Window wider = {window->has_lhs || way == ':', window->first - (way == '<'),
                    window->last + (way == '>')};
    if (wider.first < 1 || wider.last >= item->words.count)
        return false;
    write_window(scratch, item, wider);
    if (text_column(scratch) > room)
        return false;
    *window = wider;
    return true;
}

void clip_item(Text *out, const Text *from, int line, int room) {
    bool is_long = line < from->lines.count && from->lines.items[line].width > room;
    ItemLine item = is_long ? take_apart(from, line) : (ItemLine){0};
    Text shown = {0};
    if (item.dot) {
        /* One symbol is shown even if it has to be cut: the next, or else the last. */
        bool is_done = item.dot == item.words.count - 1;
        Window window = {false, item.dot - (is_done && item.dot > 1), item.dot + !is_done};
        for (const char *way = is_done ? ":" : "<>:"; *way; way++)
            widen(&shown, &item, &window, *way, room);
        while (widen(&shown, &item, &window, '>', room) || widen(&shown, &item, &window, '<', room))
            continue;
        write_window(&shown, &item, window);
    }
    if (item.dot && item.dot == item.words.count - 1 && text_column(&shown) > room) {
        clip_line(out, &shown, 0, room - 2);
        text_add(out, STYLE_MARK, room > 2 ? " •" : "•");
    } else {
        clip_line(out, item.dot ? &shown : from, item.dot ? 0 : line, room);
    }
    text_free(&shown);
    VECTOR_FREE(&item.words);
}
