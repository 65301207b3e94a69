#include "render/canvas/node_text.h"

#include "render/clip.h"

enum { BOX_SIDES = 4, CONTEXT_GAP = 2 };

static const struct {
    unsigned mark;
    const char *sign, *meaning;
} signs[] = {{MARK_LANEHEAD, "*", "lanehead"}, {MARK_CONFLICT, "!", "conflict"}};

typedef struct {
    const char *top_left, *top_right, *bottom_left, *bottom_right, *level, *side, *exit;
} Border;

static const Border plain_border = {"┌", "┐", "└", "┘", "─", "│", "├"},
                    cursor_border = {"╔", "╗", "╚", "╝", "═", "║", "╟"},
                    summary_border = {"╭", "╮", "╰", "╯", "┄", "┆", "├"};

static bool has_sign(const PictureNode *node, int sign) {
    return node->marks & signs[sign].mark;
}

static int name_width(const PictureNode *node) {
    int width = string_width(node->name);
    for (int i = 0; i < COUNT_OF(signs); i++)
        width += has_sign(node, i);
    return width;
}

static Style style_of(const PictureNode *node) {
    if (node->key.kind != NODE_STATE)
        return STYLE_DIM;
    return node->marks & MARK_CONFLICT ? STYLE_BAD
           : node->marks & MARK_COPY   ? STYLE_GOOD
                                       : STYLE_STATE;
}

static void add_name(Text *out, const PictureNode *node, Link link) {
    Buffer name = {0};
    buffer_string(&name, node->name);
    for (int i = 0; i < COUNT_OF(signs); i++)
        if (has_sign(node, i))
            buffer_string(&name, signs[i].sign);
    text_link(out, style_of(node), link, "%s", name.data);
    buffer_free(&name);
}

/* A line shows the first item of a state, with a space on each side. */
static int line_item_width(const PictureNode *node, NodeLook look) {
    bool has_item = node->key.kind == NODE_STATE && node->items.lines.count > 0;
    return has_item ? int_min(node->items.lines.items[0].width, look.room) : 0;
}

static int context_width(const PictureNode *node, NodeLook look) {
    return look.zoom == ZOOM_CONTEXTS ? int_min(widest_line(&node->contexts), look.room) : 0;
}

int node_text_width(const PictureNode *node, NodeLook look) {
    if (look.zoom == ZOOM_LINES) {
        int item = line_item_width(node, look);
        return name_width(node) + 2 + (item ? item + 1 + look.has_exit : 0);
    }
    int contexts = context_width(node, look);
    int rows =
        int_min(widest_line(&node->items), look.room) + (contexts ? contexts + CONTEXT_GAP : 0);
    int heading = name_width(node) + (*node->tags ? 1 + string_width(node->tags) : 0);
    return int_max(int_max(rows, name_width(node)), int_min(heading, look.room)) + BOX_SIDES;
}

static void add_line(Text *out, const PictureNode *node, NodeLook look, int end) {
    bool is_state = node->key.kind == NODE_STATE;
    Style style = look.is_cursor ? STYLE_MARK : style_of(node);
    text_add(out, style, look.is_cursor ? "▐" : is_state ? "[" : "(");
    add_name(out, node, look.link);
    text_add(out, style, look.is_cursor ? "▌" : is_state ? "]" : ")");
    if (line_item_width(node, look) > 0) {
        text_add(out, STYLE_PLAIN, " ");
        clip_item(out, &node->items, 0, line_item_width(node, look));
    }
    text_pad(out, end);
}

static void add_rule_to(Text *out, Style style, const char *glyph, int column) {
    while (text_column(out) < column)
        text_add(out, style, "%s", glyph);
}

static void add_box_row(Text *out, const PictureNode *node, NodeLook look, int row, int end) {
    const Border *border = look.is_cursor                 ? &cursor_border
                           : node->key.kind == NODE_STATE ? &plain_border
                                                          : &summary_border;
    Style style = look.is_cursor ? STYLE_MARK : node->marks & MARK_CONFLICT ? STYLE_BAD : STYLE_DIM;
    int height = int_max(node->items.lines.count, 1) + 2;
    if (row == 0) {
        text_add(out, style, "%s ", border->top_left);
        add_name(out, node, look.link);
        text_add(out, STYLE_PLAIN, " ");
        if (*node->tags && end - text_column(out) > BOX_SIDES + 2) {
            clip_string(out, STYLE_DIM, node->tags, end - text_column(out) - 2);
            text_add(out, STYLE_PLAIN, " ");
        }
        add_rule_to(out, style, border->level, end - 1);
        text_add(out, style, "%s", border->top_right);
    } else if (row == height - 1) {
        text_add(out, style, "%s", border->bottom_left);
        add_rule_to(out, style, border->level, end - 1);
        text_add(out, style, "%s", border->bottom_right);
    } else {
        text_add(out, style, "%s ", border->side);
        clip_item(out, &node->items, row - 1, look.room);
        text_pad(out, end - 2 - context_width(node, look));
        clip_line(out, &node->contexts, row - 1, context_width(node, look));
        text_pad(out, end - 1);
        text_add(out, style, "%s",
                 look.has_exit && row == (height - 1) / 2 ? border->exit : border->side);
    }
}

void node_text_row(Text *out, const PictureNode *node, NodeLook look, int row) {
    int end = text_column(out) + node_text_width(node, look);
    if (look.zoom == ZOOM_LINES)
        add_line(out, node, look, end);
    else
        add_box_row(out, node, look, row, end);
}

void node_text_details(Text *title, Text *body, const PictureNode *node, int width) {
    if (node->number)
        text_add(title, STYLE_HEADING, "%s (state %d): %s", node->name, node->number, node->tags);
    else if (node->key.kind == NODE_STATE)
        text_add(title, STYLE_HEADING, "State %s%s%s", node->name, *node->tags ? ": " : "",
                 node->tags);
    else if (node->key.kind == NODE_FOLD)
        text_add(title, STYLE_HEADING, "%s", node->name);
    else
        text_add(title, STYLE_HEADING, "%s %s", node->name,
                 node->key.kind == NODE_MORE_BEFORE ? "predecessors" : "successors");
    text_append(body, &node->news);
    int column = widest_line(&node->items) + CONTEXT_GAP;
    bool is_table = column + widest_line(&node->contexts) <= width;
    for (int i = 0; i < node->items.lines.count; i++) {
        text_append_line(body, &node->items, i);
        if (i < node->contexts.lines.count && node->contexts.lines.items[i].width) {
            text_pad(body, is_table ? column : text_column(body) + CONTEXT_GAP);
            text_append_line(body, &node->contexts, i);
        }
        text_newline(body);
    }
    text_append(body, &node->actions);
}

void node_text_legend(Text *out, const Picture *picture) {
    for (int sign = 0; sign < COUNT_OF(signs); sign++) {
        bool is_used = false;
        for (int i = 0; i < picture->nodes.count; i++)
            is_used |= has_sign(&picture->nodes.items[i], sign);
        if (is_used)
            text_add(out, STYLE_DIM, "  %s %s", signs[sign].sign, signs[sign].meaning);
    }
}
