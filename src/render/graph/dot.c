#include "render/graph/dot.h"

#include "render/graph/html_label.h"

#include <cgraph.h>

/* cgraph copies its strings, but takes them without const. */
static void set(void *object, const char *name, const char *value) {
    agsafeset(object, (char *)name, (char *)value, (char *)"");
}

static void set_default(Agraph_t *graph, int kind, const char *name, const char *value) {
    agattr(graph, kind, (char *)name, (char *)value);
}

/* Empties `html`. */
static void set_label(void *object, Buffer *html) {
    Agraph_t *graph = agraphof(object);
    char *label = agstrdup_html(graph, html->data);
    set(object, "label", label);
    agstrfree(graph, label);
    buffer_truncate(html, 0);
}

/* The tags also keep cgraph, which pools its strings, from mixing it up with a plain value. */
static void set_text_label(void *object, const char *text, const char *colour) {
    Buffer html = {0};
    buffer_printf(&html, "<font color=\"%s\"> ", colour);
    html_text(&html, text);
    buffer_string(&html, " </font>");
    set_label(object, &html);
    buffer_free(&html);
}

static void set_defaults(Agraph_t *graph, const Picture *picture) {
    static const int kinds[] = {AGRAPH, AGNODE, AGEDGE};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        set_default(graph, kinds[i], "fontname", "monospace");
        set_default(graph, kinds[i], "fontsize", "11");
    }
    set_default(graph, AGRAPH, "labelloc", "t");
    set_default(graph, AGRAPH, "labeljust", "l");
    set_default(graph, AGRAPH, "pad", "0.2");
    set_default(graph, AGRAPH, "nodesep", "0.2");
    set_default(graph, AGRAPH, "ranksep", "0.3");
    set_default(graph, AGNODE, "shape", "plain");
    set_default(graph, AGEDGE, "color", "#57606a");
    if (picture->is_tree) {
        set_default(graph, AGRAPH, "ordering", "out");
        set_default(graph, AGRAPH, "splines", "line");
        set_default(graph, AGEDGE, "dir", "none");
        set_default(graph, AGEDGE, "tailport", "s");
        set_default(graph, AGEDGE, "headport", "n");
    } else {
        set_default(graph, AGRAPH, "rankdir", picture->is_long ? "TB" : "LR");
        set_default(graph, AGEDGE, "arrowsize", "0.8");
    }
}

static Agraph_t *add_panel(Agraph_t *graph, int number, const char *caption) {
    Buffer name = {0};
    buffer_printf(&name, "cluster%d", number);
    Agraph_t *panel = agsubg(graph, name.data, true);
    set_text_label(panel, caption, "black");
    set(panel, "color", "#c4cad1");
    buffer_free(&name);
    return panel;
}

static Agnode_t *add_node(Agraph_t *graph, const PictureNode *node) {
    static const char *const prefixes[] = {[NODE_STATE] = "s",
                                           [NODE_MORE_BEFORE] = "before",
                                           [NODE_MORE_AFTER] = "after",
                                           [NODE_PHRASE] = "phrase",
                                           [NODE_LEAF] = "leaf"};
    Buffer text = {0};
    buffer_printf(&text, "%s%d", prefixes[node->key.kind], node->key.id);
    if (node->key.ordinal)
        buffer_printf(&text, "_%d", node->key.ordinal);
    Agnode_t *added = agnode(graph, text.data, true);
    buffer_truncate(&text, 0);
    html_node(&text, node);
    set_label(added, &text);
    buffer_free(&text);
    return added;
}

static void add_edge(Agraph_t *graph, Agnode_t *const *nodes, const PictureEdge *edge) {
    Agedge_t *added = agedge(graph, nodes[edge->from], nodes[edge->to], NULL, true);
    if (*edge->label)
        set_text_label(added, edge->label, EDGE_COLOUR);
    if (edge->kind == EDGE_DASHED)
        set(added, "style", "dashed");
    if (edge->kind == EDGE_STRONG) {
        set(added, "penwidth", "2.5");
        set(added, "color", "black");
    }
}

/* An edge within a rank is drawn badly, so joined nodes stay unaligned. */
static void align(Agraph_t *graph, Agnode_t *const *nodes, const Picture *picture) {
    const PictureNode *shown = picture->nodes.items;
    for (int i = 0; i < picture->edges.count; i++) {
        PictureEdge edge = picture->edges.items[i];
        if (edge.from != edge.to && shown[edge.from].is_aligned && shown[edge.to].is_aligned)
            return;
    }
    for (int i = 0; i < picture->nodes.count; i++) {
        if (shown[i].is_aligned) {
            Agraph_t *rank = agsubg(graph, (char *)"aligned", true);
            set(rank, "rank", "same");
            agsubnode(rank, nodes[i], true);
        }
    }
}

/* An unseen root keeps the panels in their order. */
static void order_panels(Agraph_t *graph, Agnode_t *const *nodes, const Picture *picture) {
    for (int i = 0, panel = 1; i < picture->nodes.count; i++) {
        if (picture->nodes.items[i].panel != panel)
            continue;
        Agnode_t *root = agnode(graph, (char *)"root", true);
        set(root, "style", "invis");
        set(agedge(graph, root, nodes[i], NULL, true), "style", "invis");
        panel++;
    }
}

static int append_string(void *out, const char *text) {
    buffer_string(out, text);
    return 0;
}

static int flush_nothing(void *out) {
    (void)out;
    return 0;
}

void picture_to_dot(const Picture *picture, const Budget *budget, Buffer *out) {
    Agiodisc_t into_buffer = {.putstr = append_string, .flush = flush_nothing};
    Agdisc_t discipline = AgDefaultDisc;
    discipline.io = &into_buffer;
    Agraph_t *graph = agopen((char *)"lanetrace", Agdirected, &discipline);
    set_defaults(graph, picture);

    Agraph_t **panels = NEW(Agraph_t *, picture->panels.count + 1);
    panels[0] = graph;
    for (int i = 1; i <= picture->panels.count; i++)
        panels[i] = add_panel(graph, i, picture->panels.items[i - 1]);
    Buffer caption = {0};
    html_caption(&caption, picture);
    set_label(graph, &caption);

    Agnode_t **nodes = NEW(Agnode_t *, picture->nodes.count);
    for (int i = 0; i < picture->nodes.count; i++)
        nodes[i] = add_node(panels[picture->nodes.items[i].panel], &picture->nodes.items[i]);
    for (int i = 0; i < picture->edges.count && !budget_cancelled(budget); i++)
        add_edge(graph, nodes, &picture->edges.items[i]);
    align(graph, nodes, picture);
    order_panels(graph, nodes, picture);

    if (!budget_cancelled(budget))
        agwrite(graph, out);
    agclose(graph);
    buffer_free(&caption);
    free(nodes);
    free(panels);
}
