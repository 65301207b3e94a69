#include "render/graph/html_label.h"

#include "render/graph/html_text.h"
#include "render/graph/state_node.h"

/* Columns. */
enum { STATE_WIDTH = 46, TREE_NODE_WIDTH = 22, INDENT = 2, CONTEXT_GAP = 2 };

static const char grey[] = "#57606a", red[] = "#b3261e", focus_colour[] = "#8a1c7c",
                  green[] = "#116329";
static const char copy_fill[] = "#d3e7ff", lanehead_fill[] = "#d8f3dc", closure_fill[] = "#f0f0f0",
                  news_fill[] = "#fff6d6";

#define LEFT "align=\"left\" balign=\"left\""

static void open_cell(Buffer *out, int columns, const char *fill) {
    buffer_string(out, "<td " LEFT);
    if (columns > 1)
        buffer_printf(out, " colspan=\"%d\"", columns);
    if (fill)
        buffer_printf(out, " bgcolor=\"%s\"", fill);
    buffer_char(out, '>');
}

/* A line has one style, since viewers space the pieces of a mixed line differently. */
static void html_line(Flow *flow, const Text *text, int index, const char *colour) {
    if (text->lines.items[index].width == 0)
        return;
    buffer_printf(flow->out, "<font color=\"%s\">", colour);
    flow_line(flow, text, index);
    buffer_string(flow->out, "</font>");
}

/* The tokens in focus lead a context, and stand out. */
static void html_context(Flow *flow, const Text *text, int index) {
    const Line *line = &text->lines.items[index];
    const Span *spans = &text->spans.items[line->first_span];
    int marked = line->span_count;
    while (marked > 0 && spans[marked - 1].style != STYLE_MARK)
        marked--;
    if (marked == 0) {
        html_line(flow, text, index, grey);
        return;
    }
    const Span *last = &spans[line->span_count - 1];
    const char *bytes = text->bytes.data;
    const int middle = spans[marked].offset;
    buffer_printf(flow->out, "<font color=\"%s\"><b>", focus_colour);
    flow_bytes(flow, bytes + spans[0].offset, (size_t)(middle - spans[0].offset));
    buffer_printf(flow->out, "</b></font><font color=\"%s\">", grey);
    flow_bytes(flow, bytes + middle, (size_t)(last->offset + last->length - middle));
    buffer_string(flow->out, "</font>");
}

static void html_rows(Buffer *out, const Text *text, const char *colour, int columns,
                      const char *fill) {
    for (int line = 0; line < text->lines.count; line++) {
        buffer_string(out, "<tr>");
        open_cell(out, columns, fill);
        html_line(&(Flow){out, STATE_WIDTH, INDENT, 0}, text, line, colour);
        buffer_string(out, "</td></tr>");
    }
}

static const char *heading_fill(const PictureNode *node) {
    if (node->marks & MARK_CONFLICT)
        return "#ffd8d3";
    if (node->marks & MARK_COPY)
        return copy_fill;
    if (node->marks & MARK_LANEHEAD)
        return lanehead_fill;
    if (node->marks & MARK_FOCUS)
        return "#fff1b8";
    return node->key.kind == NODE_STATE || node->key.kind == NODE_LEAF ? "#e1e5ea" : "white";
}

static void html_heading(Buffer *out, const PictureNode *node, int columns) {
    Buffer words = {0};
    buffer_string(&words, node->name);
    if (node->number)
        buffer_printf(&words, " (state %d)", node->number);
    if (*node->tags)
        buffer_printf(&words, " · %s", node->tags);
    buffer_string(out, "<tr>");
    open_cell(out, columns, heading_fill(node));
    buffer_string(out, "<b>");
    flow_string(&(Flow){out, STATE_WIDTH, INDENT, 0}, words.data);
    buffer_string(out, "</b></td></tr>");
    buffer_free(&words);
}

/* With one column, a context follows its item if there is room, and else goes under it. */
static void html_item(Buffer *out, const PictureNode *node, int line, int columns) {
    const int context =
        line < node->contexts.lines.count ? node->contexts.lines.items[line].width : 0;
    const char *fill = ints_hold(&node->closure, line) ? closure_fill : NULL;
    const bool is_item = line < node->contexts.lines.count;
    Flow flow = {out, STATE_WIDTH, INDENT, 0};
    buffer_string(out, "<tr>");
    open_cell(out, context ? 1 : columns, fill);
    html_line(&flow, &node->items, line, is_item ? "black" : grey);
    if (context && columns > 1) {
        buffer_string(out, "</td>");
        open_cell(out, 1, fill);
        flow.column = 0;
    } else if (context && flow.column + CONTEXT_GAP + context > STATE_WIDTH) {
        flow_break(&flow);
    } else if (context) {
        flow_string(&flow, "  ");
    }
    if (context)
        html_context(&flow, &node->contexts, line);
    buffer_string(out, "</td></tr>");
}

#define TABLE "<table cellborder=\"0\" cellspacing=\"0\" cellpadding=\"2\""

/* A last row that brings a table to the size of its room. */
static void html_filler(Buffer *out, Room room, int border, int columns) {
    if (!room.width)
        return;
    buffer_printf(out,
                  "<tr><td cellpadding=\"0\" colspan=\"%d\" width=\"%d\" height=\"%d\"></td></tr>",
                  columns, room.width - 2 * border, room.spare);
}

static void html_state(Buffer *out, const PictureNode *node) {
    const int contexts = widest_line(&node->contexts);
    const int columns =
        contexts && widest_line(&node->items) + CONTEXT_GAP + contexts <= STATE_WIDTH ? 2 : 1;
    const char *style = node->key.kind != NODE_STATE ? " style=\"dotted\""
                        : node->marks & MARK_COPY    ? " style=\"dashed\""
                                                     : "";
    const int border = node->marks & MARK_FOCUS ? 3 : 1;
    buffer_printf(out, TABLE " border=\"%d\" bgcolor=\"white\" color=\"%s\"%s>", border,
                  node->marks & MARK_CONFLICT ? red : grey, style);
    html_heading(out, node, columns);
    html_rows(out, &node->news, focus_colour, columns, news_fill);
    for (int line = 0; line < node->items.lines.count; line++)
        html_item(out, node, line, columns);
    html_rows(out, &node->actions, green, columns, NULL);
    html_rows(out, &node->exits, EDGE_COLOUR, columns, NULL);
    html_filler(out, node->room, border, columns);
    buffer_string(out, "</table>");
}

static void html_tree_node(Buffer *out, const PictureNode *node) {
    const int border = node->marks ? 2 : 1;
    buffer_printf(out,
                  TABLE " border=\"%d\" bgcolor=\"%s\" color=\"%s\"%s><tr><td cellpadding=\"3\">",
                  border, heading_fill(node), node->marks & MARK_CONFLICT ? red : grey,
                  node->key.kind == NODE_LEAF ? "" : " style=\"rounded\"");
    flow_string(&(Flow){out, TREE_NODE_WIDTH, 0, 0}, node->name);
    buffer_string(out, "</td></tr>");
    if (*node->tags) {
        buffer_printf(out, "<tr><td cellpadding=\"4\"><font point-size=\"9\" color=\"%s\">", grey);
        flow_string(&(Flow){out, TREE_NODE_WIDTH, 0, 0}, node->tags);
        buffer_string(out, "</font></td></tr>");
    }
    html_filler(out, node->room, border, 1);
    buffer_string(out, "</table>");
}

void html_node(Buffer *out, const PictureNode *node) {
    if (node->key.kind == NODE_PHRASE || node->key.kind == NODE_LEAF)
        html_tree_node(out, node);
    else
        html_state(out, node);
}

/* Only a table aligns lines. */
void html_words(Buffer *out, const char *text, const char *colour, int width) {
    const bool is_one_line = string_width(text) <= width && !strchr(text, '\n');
    buffer_printf(out, "%s<font color=\"%s\">%s",
                  is_one_line ? "" : "<table border=\"0\" cellspacing=\"0\"><tr><td " LEFT ">",
                  colour, is_one_line ? " " : "");
    flow_string(&(Flow){out, width, INDENT, 0}, text);
    buffer_string(out, is_one_line ? " </font>" : "</font></td></tr></table>");
}

/* It explains only what the picture has. */
static void html_key(Buffer *out, const Picture *picture) {
    enum { PER_ROW = 3 };
    static const struct {
        unsigned mark;
        const char *fill, *sign, *meaning;
    } entries[] = {{MARK_ITEMS, "white", "•", "how far a rule is read"},
                   {MARK_CONTEXTS, "white", "{ }", "tokens that can follow it"},
                   {MARK_CLOSURE, closure_fill, "shaded", "a rule that can start here"},
                   {MARK_LANEHEAD, lanehead_fill, "lanehead", "where a path starts"},
                   {MARK_COPY, copy_fill, "copy", "same rules, other tokens"}};
    unsigned marks = picture->more_marks;
    for (int i = 0; i < picture->nodes.count; i++)
        marks |= picture->nodes.items[i].marks;
    int count = 0;
    for (int i = 0; i < COUNT_OF(entries); i++) {
        if (!(marks & entries[i].mark))
            continue;
        if (count == 0)
            buffer_string(out, "<tr><td align=\"left\"><table border=\"0\" cellspacing=\"2\" "
                               "cellpadding=\"1\"><tr>");
        else if (count % PER_ROW == 0)
            buffer_string(out, "</tr><tr>");
        buffer_printf(out,
                      "<td border=\"1\" color=\"#c4cad1\" bgcolor=\"%s\">%s</td>"
                      "<td align=\"left\"><font color=\"%s\">%s&#160;&#160;</font></td>",
                      entries[i].fill, entries[i].sign, grey, entries[i].meaning);
        count++;
    }
    if (count)
        buffer_string(out, "</tr></table></td></tr>");
}

/* A label at its start is bold. The line is wrapped already, and is not empty. */
static void html_sentence(Buffer *out, const Text *text, int index) {
    const Line *line = &text->lines.items[index];
    const Span *first = &text->spans.items[line->first_span], *last = first + line->span_count - 1;
    int middle = first->offset;
    for (const Span *span = first; span <= last && span->style == STYLE_HEADING; span++)
        middle = span->offset + span->length;
    Flow flow = {out, UNLIMITED, 0, 0};
    buffer_string(out, "<tr><td cellpadding=\"1\" " LEFT ">");
    if (middle > first->offset) {
        buffer_string(out, "<b>");
        flow_bytes(&flow, text->bytes.data + first->offset, (size_t)(middle - first->offset));
        buffer_string(out, "</b>");
    }
    flow_bytes(&flow, text->bytes.data + middle, (size_t)(last->offset + last->length - middle));
    buffer_string(out, "</td></tr>");
}

void html_caption(Buffer *out, const Picture *picture) {
    enum { TITLE_WIDTH = CAPTION_WIDTH * 3 / 4 };
    Buffer title = {0};
    buffer_printf(&title, "%s (%s)", picture->title, picture->source);
    buffer_string(out, TABLE " border=\"0\"><tr><td " LEFT "><font point-size=\"15\"><b>");
    flow_string(&(Flow){out, TITLE_WIDTH, 0, 0}, title.data);
    buffer_free(&title);
    buffer_string(out, "</b></font></td></tr>");
    for (int i = 0; i < picture->caption.lines.count; i++)
        html_sentence(out, &picture->caption, i);
    html_filler(out, picture->caption_room, 0, 1);
    for (int i = 0; i < picture->notes.count; i++) {
        buffer_printf(out, "<tr><td cellpadding=\"1\" " LEFT "><font color=\"%s\">", grey);
        flow_string(&(Flow){out, CAPTION_WIDTH, 0, 0}, picture->notes.items[i]);
        buffer_string(out, "</font></td></tr>");
    }
    html_key(out, picture);
    buffer_string(out, "<tr><td height=\"8\"></td></tr></table>");
}
