#include "render/graph/html_label.h"

#include "core/base/unicode.h"

#include <string.h>

enum { LONG_CONTEXT = 12, WIDE_ROW = 56 };

static const char grey[] = "#57606a", red[] = "#b3261e", focus_colour[] = "#8a1c7c",
                  green[] = "#116329";

static bool is_xml_character(uint32_t code) {
    return code >= ' ' && code != 0xfffe && code != 0xffff;
}

/* Graphviz expands \N and its like even here, and its reader trips over a lone ']'. */
static void html_bytes(Buffer *out, const char *bytes, size_t length) {
    while (length > 0) {
        uint32_t code;
        size_t size = utf8_decode(bytes, length, &code);
        if (code == '\\')
            buffer_string(out, "\\\\");
        else if (code == '\n')
            buffer_string(out, "<br align=\"left\"/>");
        else if (code == '<' || code == '>' || code == '&' || code == '"' || code == ']')
            buffer_printf(out, "&#%u;", code);
        else
            utf8_encode(out, is_xml_character(code) ? code : 0xfffd);
        bytes += size;
        length -= size;
    }
}

void html_text(Buffer *out, const char *text) {
    html_bytes(out, text, strlen(text));
}

/* Graphviz takes escapes out of a tooltip twice, and its reader takes no very long string. */
void html_tooltip(Buffer *out, const Text *text) {
    enum { LONGEST_STRING = 8000 };
    Buffer plain = {0};
    text_print(text, (PrintStyle){0}, &plain);
    buffer_char(out, '"');
    for (size_t at = 0, start = out->length; at + 1 < plain.length;) {
        uint32_t code;
        const size_t size = utf8_decode(plain.data + at, plain.length - at, &code);
        if (code == '\n' || code == '\\')
            buffer_string(out, code == '\n' ? "&#10;" : "\\\\\\\\");
        else
            html_bytes(out, plain.data + at, size);
        at += size;
        if (out->length - start > LONGEST_STRING) {
            buffer_string(out, "\" + \"");
            start = out->length;
        }
    }
    buffer_char(out, '"');
    buffer_free(&plain);
}

/* A line has one style, since viewers space the pieces of a mixed line differently. */
static void html_line(Buffer *out, const Text *text, int index, const char *colour,
                      const char *placing) {
    buffer_printf(out, "<td %s>", placing);
    const Line *line = &text->lines.items[index];
    if (line->width > 0) {
        buffer_printf(out, "<font color=\"%s\">", colour);
        for (int i = 0; i < line->span_count; i++) {
            const Span *span = &text->spans.items[line->first_span + i];
            html_bytes(out, text->bytes.data + span->offset, (size_t)span->length);
        }
        buffer_string(out, "</font>");
    }
    buffer_string(out, "</td>");
}

/* The tokens in focus lead a context, and stand out. Viewers drop a plain space between styles. */
static void html_context(Buffer *out, const Text *text, int index, const char *placing) {
    const Line *line = &text->lines.items[index];
    const Span *spans = &text->spans.items[line->first_span];
    int marked = line->span_count;
    while (marked > 0 && spans[marked - 1].style != STYLE_MARK)
        marked--;
    if (marked == 0) {
        html_line(out, text, index, grey, placing);
        return;
    }
    const Span *last = &spans[line->span_count - 1];
    const char *bytes = text->bytes.data;
    const int middle = spans[marked].offset, rest = middle + (bytes[middle] == ' ');
    buffer_printf(out, "<td %s><font color=\"%s\"><b>", placing, focus_colour);
    html_bytes(out, bytes + spans[0].offset, (size_t)(middle - spans[0].offset));
    buffer_printf(out, "%s</b></font><font color=\"%s\">", rest > middle ? "&#160;" : "", grey);
    html_bytes(out, bytes + rest, (size_t)(last->offset + last->length - rest));
    buffer_string(out, "</font></td>");
}

static void html_rows(Buffer *out, const Text *text, const char *colour, const char *placing) {
    for (int line = 0; line < text->lines.count; line++) {
        buffer_string(out, "<tr>");
        html_line(out, text, line, colour, placing);
        buffer_string(out, "</tr>");
    }
}

static const char *heading_fill(const PictureNode *node) {
    if (node->marks & MARK_CONFLICT)
        return "#ffd8d3";
    if (node->marks & MARK_COPY)
        return "#d3e7ff";
    if (node->marks & MARK_LANEHEAD)
        return "#d8f3dc";
    if (node->marks & MARK_FOCUS)
        return "#fff1b8";
    return node->key.kind == NODE_STATE ? "#eceff2" : "white";
}

static void html_heading(Buffer *out, const PictureNode *node, int columns) {
    buffer_printf(out, "<tr><td colspan=\"%d\" align=\"left\" bgcolor=\"%s\"><b>", columns,
                  heading_fill(node));
    html_text(out, node->name);
    if (*node->tags) {
        buffer_string(out, " · ");
        html_text(out, node->tags);
    }
    buffer_string(out, "</b></td></tr>");
}

/* A long context goes under its item, or every node of a real grammar would be a yard wide. */
static void html_row(Buffer *out, const PictureNode *node, int line) {
    int context = line < node->contexts.lines.count ? node->contexts.lines.items[line].width : 0;
    bool is_stacked = context > LONG_CONTEXT && widest_line(&node->items) + context > WIDE_ROW;
    const char *left = "align=\"left\"";
    buffer_string(out, "<tr>");
    html_line(out, &node->items, line, node->key.kind == NODE_STATE ? "black" : grey,
              is_stacked ? "align=\"left\" colspan=\"2\"" : left);
    if (is_stacked)
        buffer_string(out, "</tr><tr>");
    if (context > 0)
        html_context(out, &node->contexts, line,
                     is_stacked ? "align=\"right\" colspan=\"2\"" : left);
    buffer_string(out, "</tr>");
}

static void html_state(Buffer *out, const PictureNode *node) {
    bool is_state = node->key.kind == NODE_STATE;
    bool has_contexts = node->contexts.lines.count > 0;
    const char *style = !is_state                 ? " style=\"dotted\""
                        : node->marks & MARK_COPY ? " style=\"dashed\""
                                                  : "";
    buffer_printf(out,
                  "<table border=\"%d\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\" "
                  "bgcolor=\"white\" color=\"%s\"%s>",
                  node->marks & MARK_FOCUS ? 3 : 1, node->marks & MARK_CONFLICT ? red : grey,
                  style);
    html_heading(out, node, has_contexts ? 2 : 1);
    html_rows(out, &node->news, focus_colour,
              has_contexts ? "align=\"left\" colspan=\"2\" bgcolor=\"#fff6d6\""
                           : "align=\"left\" bgcolor=\"#fff6d6\"");
    for (int line = 0; line < node->items.lines.count; line++)
        html_row(out, node, line);
    html_rows(out, &node->actions, green, "align=\"left\" colspan=\"2\"");
    html_rows(out, &node->exits, EDGE_COLOUR, "align=\"left\" colspan=\"2\"");
    buffer_string(out, "</table>");
}

static void html_tree_node(Buffer *out, const PictureNode *node) {
    bool is_leaf = node->key.kind == NODE_LEAF;
    buffer_printf(out,
                  "<table border=\"%d\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\" "
                  "bgcolor=\"%s\" color=\"%s\"%s><tr><td>",
                  node->marks ? 2 : 1, is_leaf && !node->marks ? "#eceff2" : heading_fill(node),
                  node->marks & MARK_CONFLICT ? red : grey, is_leaf ? "" : " style=\"rounded\"");
    html_text(out, node->name);
    buffer_string(out, "</td></tr>");
    if (*node->tags) {
        buffer_printf(out, "<tr><td><font point-size=\"9\" color=\"%s\">", grey);
        html_text(out, node->tags);
        buffer_string(out, "</font></td></tr>");
    }
    buffer_string(out, "</table>");
}

void html_node(Buffer *out, const PictureNode *node) {
    if (node->key.kind == NODE_PHRASE || node->key.kind == NODE_LEAF)
        html_tree_node(out, node);
    else
        html_state(out, node);
}

void html_caption(Buffer *out, const Picture *picture) {
    buffer_string(out, "<table border=\"0\" cellspacing=\"0\"><tr><td align=\"left\">"
                       "<font point-size=\"15\"><b>");
    html_text(out, picture->title);
    buffer_string(out, " (");
    html_text(out, picture->source);
    buffer_string(out, ")</b></font></td></tr>");
    for (int i = 0; i < picture->notes.count; i++) {
        buffer_printf(out, "<tr><td align=\"left\"><font color=\"%s\">", grey);
        html_text(out, picture->notes.items[i]);
        buffer_string(out, "</font></td></tr>");
    }
    buffer_string(out, "<tr><td height=\"8\"></td></tr></table>");
}
