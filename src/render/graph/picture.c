#include "render/graph/picture.h"

#include "core/base/unicode.h"

#include <string.h>

enum { LINE_WIDTH = 3 * NAME_WIDTH };

/* Names that are alike at one end differ at the other, so both ends stay. */
const char *picture_string(Picture *picture, const char *text, int width) {
    Buffer whole = {0}, safe = {0};
    escape_for_terminal(&whole, text, strlen(text));
    const int total = utf8_width(buffer_text(&whole), whole.length);
    const int gap = total > width ? width / 2 : total, tail = total - (width - 1) / 2;
    bool has_gap = false;
    int column = 0;
    for (size_t at = 0; at < whole.length;) {
        uint32_t code;
        const size_t length = utf8_decode(whole.data + at, whole.length - at, &code);
        if (column + unicode_width(code) <= gap || column >= tail) {
            buffer_append(&safe, whole.data + at, length);
        } else if (!has_gap) {
            buffer_string(&safe, "…");
            has_gap = true;
        }
        column += unicode_width(code);
        at += length;
    }
    buffer_free(&whole);
    const char *copy = arena_string(&picture->arena, buffer_text(&safe), safe.length);
    buffer_free(&safe);
    return copy;
}

PictureNode *picture_add_node(Picture *picture, NodeKey key, const char *name) {
    PictureNode node = {.key = key, .name = picture_string(picture, name, NAME_WIDTH), .tags = ""};
    VECTOR_PUSH(&picture->nodes, node);
    return &VECTOR_LAST(&picture->nodes);
}

void picture_add_edge(Picture *picture, int from, int to, EdgeKind kind, const char *label) {
    PictureEdge edge = {from, to, kind, picture_string(picture, label, NAME_WIDTH), false};
    VECTOR_PUSH(&picture->edges, edge);
}

void picture_add_note(Picture *picture, const char *format, ...) {
    Buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&note, format, arguments);
    va_end(arguments);
    VECTOR_PUSH(&picture->notes, picture_string(picture, buffer_text(&note), LINE_WIDTH));
    buffer_free(&note);
}

void picture_tag(Picture *picture, PictureNode *node, const char *format, ...) {
    Buffer tags = {0};
    if (*node->tags)
        buffer_printf(&tags, "%s, ", node->tags);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&tags, format, arguments);
    va_end(arguments);
    node->tags = picture_string(picture, buffer_text(&tags), LINE_WIDTH);
    buffer_free(&tags);
}

void picture_add_caption(Picture *picture, Text *text) {
    Text wrapped = {0};
    text_wrap(&wrapped, text, CAPTION_WIDTH);
    for (int i = 0; i < wrapped.lines.count; i++) {
        if (wrapped.lines.items[i].width == 0)
            continue;
        text_append_line(&picture->caption, &wrapped, i);
        text_newline(&picture->caption);
    }
    text_free(&wrapped);
    text_free(text);
}

int widest_line(const Text *text) {
    int width = 0;
    for (int i = 0; i < text->lines.count; i++)
        width = int_max(width, text->lines.items[i].width);
    return width;
}

int picture_find(const Picture *picture, NodeKey key) {
    for (int i = 0; i < picture->nodes.count; i++) {
        NodeKey other = picture->nodes.items[i].key;
        if (other.kind == key.kind && other.id == key.id && other.ordinal == key.ordinal)
            return i;
    }
    return -1;
}

void picture_free(Picture *picture) {
    for (int i = 0; i < picture->nodes.count; i++) {
        text_free(&picture->nodes.items[i].items);
        text_free(&picture->nodes.items[i].contexts);
        text_free(&picture->nodes.items[i].news);
        text_free(&picture->nodes.items[i].actions);
        text_free(&picture->nodes.items[i].tooltip);
        text_free(&picture->nodes.items[i].exits);
        VECTOR_FREE(&picture->nodes.items[i].closure);
    }
    text_free(&picture->caption);
    VECTOR_FREE(&picture->nodes);
    VECTOR_FREE(&picture->edges);
    VECTOR_FREE(&picture->panels);
    VECTOR_FREE(&picture->notes);
    arena_free(&picture->arena);
    *picture = (Picture){0};
}
