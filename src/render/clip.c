#include "render/clip.h"

#include "core/base/unicode.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

/* In fewer columns than LEAST_FOR_ENDS, a name's start says more than bits of both its ends. */
enum { MOST_WASTE = 10, LEAST_FOR_ENDS = 9 };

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

/* A name without its middle: the bytes up to `head`, and those from `tail` on. */
typedef struct {
    int head, tail;
} Ends;

/* `tail_room` of the columns go to the end. The name is wider than `room`. */
static Ends ends_within(const char *name, int length, int room, int tail_room) {
    int tail = bytes_within(name, length, utf8_width(name, (size_t)length) - tail_room);
    if (utf8_width(name + tail, (size_t)(length - tail)) > tail_room)
        tail += (int)utf8_decode(name + tail, (size_t)(length - tail), &(uint32_t){0});
    const int head_room = room - 1 - utf8_width(name + tail, (size_t)(length - tail));
    return (Ends){bytes_within(name, tail, head_room), tail};
}

/* Related names tend to start alike, so the end gets more, and starts at a word if one is near. */
static Ends usual_ends(const char *name, int length, int room) {
    const Ends ends = ends_within(name, length, room, room * 3 / 5);
    const char *gap = memchr(name + ends.tail - 1, '_', (size_t)(length - ends.tail) / 2 + 1);
    return gap ? ends_within(name, length, room,
                             utf8_width(gap + 1, (size_t)(name + length - gap - 1)))
               : ends;
}

static bool is_name(const char *bytes, int length) {
    for (int i = 0; i < length; i++)
        if (!isalnum((uint8_t)bytes[i]) && (uint8_t)bytes[i] < 0x80 && !strchr("_-.:,\"", bytes[i]))
            return false;
    return true;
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
    const int start = first->offset, length = last->offset + last->length - start;
    const char *bytes = from->bytes.data + start;
    const int most = bytes_within(bytes, length, room - 1);
    int word = most, end = most;
    while (word > 0 && bytes[word - 1] != ' ')
        word--;
    while (end < length && bytes[end] != ' ')
        end++;
    const bool drops_word = word > 0 && most - word < int_min(MOST_WASTE, room / 2);
    const char *rest = end < length ? " …" : "";
    const int word_room = room - utf8_width(bytes, (size_t)word) - string_width(rest);
    if (drops_word || end == most || word_room < LEAST_FOR_ENDS ||
        !is_name(bytes + word, end - word)) {
        text_append_bytes(out, from, index, start, start + (drops_word ? word : most));
        text_add(out, STYLE_DIM, "…");
        return;
    }
    const Ends ends = usual_ends(bytes + word, end - word, word_room);
    text_append_bytes(out, from, index, start, start + word + ends.head);
    text_add(out, STYLE_DIM, "…");
    text_append_bytes(out, from, index, start + word + ends.tail, start + end);
    text_add(out, STYLE_DIM, "%s", rest);
}

/* How many of the grammar's names have these ends of `name`. */
static int names_with_ends(const Grammar *grammar, const char *name, Ends ends) {
    const size_t head = (size_t)ends.head, tail = strlen(name + ends.tail);
    int count = 0;
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        const char *other = grammar->symbols[symbol].name;
        count += strncmp(other, name, head) == 0 && strlen(other) >= head + tail &&
                 strcmp(other + strlen(other) - tail, name + ends.tail) == 0;
    }
    return count;
}

void clip_symbol(Text *out, const Grammar *grammar, SymbolId symbol, Style style, int room) {
    const char *name = grammar->symbols[symbol].name;
    const int length = (int)strlen(name);
    Text shown = {0};
    if (room < LEAST_FOR_ENDS || string_width(name) <= room) {
        text_link(&shown, style, (Link){LINK_SYMBOL, symbol}, "%s", name);
    } else {
        Ends best = usual_ends(name, length, room);
        int least = names_with_ends(grammar, name, best);
        for (int tail_room = 0; tail_room < room && least > 1; tail_room++) {
            const Ends ends = ends_within(name, length, room, tail_room);
            const int count = names_with_ends(grammar, name, ends);
            best = count < least ? ends : best;
            least = int_min(least, count);
        }
        text_link(&shown, style, (Link){LINK_SYMBOL, symbol}, "%.*s…%s", best.head, name,
                  name + best.tail);
    }
    clip_line(out, &shown, 0, room);
    text_free(&shown);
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

/* Writes the window, grown by as many symbols as fit. */
static void fill_window(Text *out, const ItemLine *item, Window window, int room) {
    while (widen(out, item, &window, '>', room) || widen(out, item, &window, '<', room))
        continue;
    write_window(out, item, window);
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
        fill_window(&shown, &item, window, room);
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

void clip_item_softly(Text *out, const Text *from, int line, int room) {
    if (from->lines.items[line].width <= room) {
        text_append_line(out, from, line);
        return;
    }
    ItemLine item = take_apart(from, line);
    assert(item.dot);
    const Window least = {true, int_max(item.dot - 1, 1),
                          int_min(item.dot + 1, item.words.count - 1)};
    Text shown = {0};
    fill_window(&shown, &item, least, room);
    text_append_line(out, &shown, 0);
    text_free(&shown);
    VECTOR_FREE(&item.words);
}
