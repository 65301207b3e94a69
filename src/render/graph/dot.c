#include "render/graph/dot.h"

#include "render/graph/html_label.h"

typedef struct {
    const Picture *picture;
    bool *is_written; /* by node */
    Buffer *out;
} Writer;

static void write_text_label(Buffer *out, const char *text, const char *colour) {
    buffer_printf(out, "label=<<font color=\"%s\"> ", colour);
    html_text(out, text);
    buffer_string(out, " </font>>");
}

static void write_defaults(Buffer *out, const Picture *picture) {
    static const char font[] = "fontname=monospace, fontsize=11";
    buffer_printf(
        out, "\tgraph [%s, labelloc=t, labeljust=l, pad=0.2, nodesep=0.2, ranksep=0.3, %s,\n", font,
        picture->is_tree   ? "ordering=out, splines=line"
        : picture->is_long ? "rankdir=TB"
                           : "rankdir=LR");
    buffer_string(out, "\t\tlabel=<");
    html_caption(out, picture);
    buffer_printf(out, ">];\n\tnode [%s, shape=plain];\n\tedge [%s, color=\"#57606a\", %s];\n",
                  font, font,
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

static void write_node(const Writer *writer, const char *indent, int node) {
    if (writer->is_written[node])
        return;
    writer->is_written[node] = true;
    write_name(writer, indent, node);
    buffer_string(writer->out, "\t[label=<");
    html_node(writer->out, &writer->picture->nodes.items[node]);
    buffer_char(writer->out, '>');
    if (writer->picture->nodes.items[node].tooltip.lines.count) {
        buffer_string(writer->out, ", tooltip=");
        html_tooltip(writer->out, &writer->picture->nodes.items[node].tooltip);
    }
    buffer_string(writer->out, "];\n");
}

static void write_edge(const Writer *writer, const PictureEdge *edge) {
    Buffer *out = writer->out;
    write_name(writer, "\t", edge->from);
    write_name(writer, " -> ", edge->to);
    const char *style = edge->kind == EDGE_DASHED   ? "style=dashed"
                        : edge->kind == EDGE_STRONG ? "color=black, penwidth=2.5"
                                                    : "";
    if (*edge->label || *style) {
        buffer_string(out, "\t[");
        if (*edge->label)
            write_text_label(out, edge->label, EDGE_COLOUR);
        buffer_printf(out, "%s%s]", *edge->label && *style ? ", " : "", style);
    }
    buffer_string(out, ";\n");
}

static void write_panel(const Writer *writer, int panel) {
    const Picture *picture = writer->picture;
    buffer_printf(writer->out, "\tsubgraph cluster%d {\n\t\tgraph [color=\"#c4cad1\", ", panel);
    write_text_label(writer->out, picture->panels.items[panel - 1], "black");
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

/* An unseen root keeps the panels in their order. */
static void write_panel_order(const Writer *writer) {
    for (int i = 0, panel = 1; i < writer->picture->nodes.count; i++) {
        if (writer->picture->nodes.items[i].panel != panel)
            continue;
        if (panel++ == 1)
            buffer_string(writer->out, "\troot\t[style=invis];\n");
        write_name(writer, "\troot -> ", i);
        buffer_string(writer->out, "\t[style=invis];\n");
    }
}

void picture_to_dot(const Picture *picture, const Budget *budget, Buffer *out) {
    const Writer writer = {picture, NEW(bool, picture->nodes.count), out};
    buffer_string(out, "digraph lanetrace {\n");
    write_defaults(out, picture);
    for (int panel = 1; panel <= picture->panels.count; panel++)
        write_panel(&writer, panel);
    write_aligned(&writer);
    write_nodes_and_edges(&writer, budget);
    write_panel_order(&writer);
    buffer_string(out, "}\n");
    free(writer.is_written);
}
