#include "render/graph/dot.h"

#include "render/graph/html_label.h"
#include "render/graph/html_text.h"

enum { EDGE_WIDTH = 28, PANEL_WIDTH = 64 };

/* To try both directions takes two layouts, and with more edges no page is enough either way. */
enum { MOST_TURNED = 64 };

typedef struct {
    const Picture *picture;
    bool *is_written; /* by node */
    Buffer *out;
} Writer;

static void write_text_label(Buffer *out, const char *text, const char *colour, int width) {
    buffer_string(out, "label=<");
    html_words(out, text, colour, width);
    buffer_char(out, '>');
}

/* Graphviz itself ignores `page_fit`, `series` and `loose`; lanetrace-layout reads them. */
static void write_defaults(Buffer *out, const Picture *picture) {
    static const char font[] = PICTURE_FONT;
    buffer_printf(
        out, "\tgraph [%s, labelloc=t, labeljust=l, pad=0.2, nodesep=0.2, ranksep=0.25, %s,\n\t\t",
        font,
        picture->is_tree   ? "ordering=out, splines=line"
        : picture->is_long ? "rankdir=TB"
                           : "rankdir=LR");
    if (picture->is_for_page)
        buffer_printf(out, "page_fit=%s, ",
                      picture->is_tree || picture->edges.count > MOST_TURNED ? "shrink" : "turn");
    buffer_printf(out, "%slabel=<", picture->is_frame ? "series=true, " : "");
    html_caption(out, picture);
    buffer_printf(out, ">];\n\tnode [%s, %s];\n\tedge [%s, color=\"#57606a\", %s];\n", font,
                  picture->is_frame ? "shape=none, margin=0, fixedsize=true" : "shape=plain", font,
                  picture->is_tree ? "dir=none, tailport=s, headport=n" : "arrowsize=0.8");
}

static void write_name(const Writer *writer, const char *before, int node) {
    static const char *const prefixes[] = {
        [NODE_STATE] = "s",   [NODE_MORE_BEFORE] = "before", [NODE_MORE_AFTER] = "after",
        [NODE_FOLD] = "fold", [NODE_PHRASE] = "phrase",      [NODE_LEAF] = "leaf"};
    const NodeKey key = writer->picture->nodes.items[node].key;
    buffer_printf(writer->out, "%s%s%d", before, prefixes[key.kind], key.id);
    if (key.ordinal)
        buffer_printf(writer->out, "_%d", key.ordinal);
}

/* Without "%f", whose point depends on the locale. */
static void write_inches(Buffer *out, const char *name, int points) {
    const int thousandths = (points * 1000 + POINTS_PER_INCH / 2) / POINTS_PER_INCH;
    buffer_printf(out, ", %s=%d.%03d", name, thousandths / 1000, thousandths % 1000);
}

static void write_node(const Writer *writer, const char *indent, int node) {
    if (writer->is_written[node])
        return;
    writer->is_written[node] = true;
    write_name(writer, indent, node);
    const PictureNode *shown = &writer->picture->nodes.items[node];
    if (shown->is_unseen) {
        buffer_string(writer->out, "\t[style=invis, label=\"\"");
    } else {
        buffer_string(writer->out, "\t[label=<");
        html_node(writer->out, shown);
        buffer_char(writer->out, '>');
    }
    if (shown->room.width) {
        write_inches(writer->out, "width", shown->room.width);
        write_inches(writer->out, "height", shown->room.height);
    }
    if (shown->tooltip.lines.count) {
        buffer_string(writer->out, ", tooltip=");
        html_tooltip(writer->out, &shown->tooltip);
    }
    buffer_string(writer->out, "];\n");
}

static void write_edge(const Writer *writer, const PictureEdge *edge) {
    Buffer *out = writer->out;
    write_name(writer, "\t", edge->from);
    write_name(writer, " -> ", edge->to);
    const char *style = edge->kind == EDGE_DASHED   ? "style=dashed"
                        : edge->kind == EDGE_UNSEEN ? "style=invis"
                        : edge->kind == EDGE_STRONG ? "color=black, penwidth=2.5"
                                                    : "";
    if (*edge->label || *style) {
        buffer_string(out, "\t[");
        if (*edge->label)
            write_text_label(out, edge->label, EDGE_COLOUR, EDGE_WIDTH);
        buffer_printf(out, "%s%s]", *edge->label && *style ? ", " : "", style);
    }
    buffer_string(out, edge->is_loose ? " [loose=true];\n" : ";\n");
}

static void write_panel(const Writer *writer, int panel) {
    const Picture *picture = writer->picture;
    buffer_printf(writer->out, "\tsubgraph cluster%d {\n\t\tgraph [color=\"#c4cad1\", ", panel);
    write_text_label(writer->out, picture->panels.items[panel - 1], "black", PANEL_WIDTH);
    buffer_string(writer->out, "];\n");
    for (int i = 0; i < picture->nodes.count; i++)
        if (picture->nodes.items[i].panel == panel)
            write_node(writer, "\t\t", i);
    buffer_string(writer->out, "\t}\n");
}

/* An edge within a rank is drawn badly, so joined nodes stay unaligned. */
static void write_aligned(const Writer *writer) {
    const Picture *picture = writer->picture;
    const PictureNode *nodes = picture->nodes.items;
    for (int i = 0; i < picture->edges.count; i++) {
        const PictureEdge edge = picture->edges.items[i];
        if (edge.from != edge.to && nodes[edge.from].is_aligned && nodes[edge.to].is_aligned)
            return;
    }
    int count = 0;
    for (int i = 0; i < picture->nodes.count; i++) {
        if (!nodes[i].is_aligned)
            continue;
        if (count++ == 0)
            buffer_string(writer->out, "\tsubgraph aligned {\n\t\tgraph [rank=same];\n");
        write_node(writer, "\t\t", i);
    }
    if (count)
        buffer_string(writer->out, "\t}\n");
}

static int compare_edges(const void *left, const void *right) {
    const PictureEdge *a = *(const PictureEdge *const *)left,
                      *b = *(const PictureEdge *const *)right;
    if (a->from != b->from)
        return a->from - b->from;
    return a->to != b->to ? a->to - b->to : (a > b) - (a < b);
}

/* Graphviz starts its layout from the order in the file, so each node comes with its successors. */
static void write_nodes_and_edges(const Writer *writer, const Budget *budget) {
    const Picture *picture = writer->picture;
    const int count = picture->edges.count;
    const PictureEdge **edges = NEW(const PictureEdge *, count);
    for (int i = 0; i < count; i++)
        edges[i] = &picture->edges.items[i];
    qsort(edges, (size_t)count, sizeof *edges, compare_edges);
    for (int node = 0, next = 0; node < picture->nodes.count && !budget_cancelled(budget); node++) {
        write_node(writer, "\t", node);
        for (; next < count && edges[next]->from == node; next++) {
            write_node(writer, "\t", edges[next]->to);
            write_edge(writer, edges[next]);
        }
    }
    free(edges);
}

/* An unseen root keeps several trees in their order. */
static void write_tree_order(const Writer *writer) {
    const Picture *picture = writer->picture;
    bool *has_parent = NEW(bool, picture->nodes.count);
    for (int i = 0; i < picture->edges.count; i++)
        has_parent[picture->edges.items[i].to] = true;
    const bool is_forest = picture->is_tree && picture->nodes.count > picture->edges.count + 1;
    if (is_forest)
        buffer_string(writer->out, "\troot\t[style=invis, label=\"\", width=0.01, height=0.01];\n");
    for (int i = 0; is_forest && i < picture->nodes.count; i++) {
        if (has_parent[i])
            continue;
        write_name(writer, "\troot -> ", i);
        buffer_string(writer->out, "\t[style=invis];\n");
    }
    free(has_parent);
}

void picture_to_dot(const Picture *picture, const Budget *budget, Buffer *out) {
    const Writer writer = {picture, NEW(bool, picture->nodes.count), out};
    buffer_string(out, "digraph lanetrace {\n");
    write_defaults(out, picture);
    for (int panel = 1; panel <= picture->panels.count; panel++)
        write_panel(&writer, panel);
    write_aligned(&writer);
    write_nodes_and_edges(&writer, budget);
    write_tree_order(&writer);
    buffer_string(out, "}\n");
    free(writer.is_written);
}
