/* lanetrace-layout FORMAT SECONDS: lays out graphs for lanetrace; see render/graph/graphviz.h.
 *
 * It reads DOT up to a NUL from standard input, which must then stay open. It writes the result to
 * standard output, or with a status other than 0 the reason why there is none.
 *
 * Three attributes are its own. With `page_fit` the graph is shrunk to fit a page or a slide,
 * and for page_fit=turn it may also change direction. A first graph with `series` is only laid out.
 * The others have the same nodes and edges, and take its positions; each of their results comes
 * after a line with its length. An edge that is `loose` has no part in that layout, and is drawn
 * straight. */
#include <gvc.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* Sizes are in points. A larger PNG takes gigabytes to paint, and PDF readers refuse larger pages.
 */
static const pointf largest_png = {110 * 72, 110 * 72}, largest_pdf = {199 * 72, 199 * 72};

/* A slide of 16:9, and what A4 and Letter have in common, upright and on its side. */
static const pointf pages[] = {{960, 540}, {595, 792}, {792, 595}};
enum { MARGINS = 29 };

/* Smaller type cannot be read on paper, and on a screen the picture is then better left large. */
static const double least_scale = 1.0 / 3, worth_turning = 1.1;

/* gvRenderData stores the length in a size_t from Graphviz 13 on, and in an unsigned before. Its
 * headers have no version that the preprocessor could rely on, so the prototype itself is asked. */
typedef int WideRenderData(GVC_t *, Agraph_t *, const char *, char **, size_t *);
typedef __typeof__(_Generic(&gvRenderData, WideRenderData *: (size_t)0, default: 0U)) RenderLength;

static _Noreturn void fail(const char *message) {
    fputs(message, stdout);
    fflush(stdout);
    _Exit(EXIT_FAILURE);
}

/* Some errors, such as a bad label, reach no return value. One comes in several pieces. */
static int print_error(char *message) {
    if (strcmp(message, "Error") != 0 && strcmp(message, ": ") != 0)
        fputs(message, stdout);
    return 0;
}

/* The parent sends nothing more, so the read returns only when the parent has gone. */
static void *exit_with_parent(void *unused) {
    (void)unused;
    getchar();
    _Exit(EXIT_FAILURE);
}

static FILE *read_graphs(void) {
    char *dot = NULL;
    size_t capacity = 0;
    ssize_t length = getdelim(&dot, &capacity, '\0', stdin);
    FILE *graphs = length > 1 ? fmemopen(dot, (size_t)length - 1, "r") : NULL;
    if (!graphs)
        fail("the graph did not arrive");
    return graphs;
}

static const char *attribute(void *object, const char *name) {
    const char *value = agget(object, (char *)name);
    return value ? value : "";
}

static void set_attribute(void *object, const char *name, const char *value) {
    agsafeset(object, (char *)name, (char *)value, (char *)"");
}

static void lay_out(GVC_t *context, Agraph_t *graph, const char *engine) {
    if (gvLayout(context, graph, engine) != 0)
        fail("");
}

/* The largest scale at which the graph fits one of the pages, and that page. A series is for
 * slides. */
static double best_scale(Agraph_t *graph, pointf *page) {
    const boxf box = GD_bb(graph);
    double best = 0;
    const size_t count = *attribute(graph, "series") ? 1 : sizeof pages / sizeof *pages;
    for (size_t i = 0; i < count; i++) {
        const double across = pages[i].x / (box.UR.x - box.LL.x + MARGINS),
                     down = pages[i].y / (box.UR.y - box.LL.y + MARGINS);
        const double scale = across < down ? across : down;
        if (scale > best) {
            best = scale;
            *page = pages[i];
        }
    }
    return best;
}

/* Returns the one of the two that fits better. `twin` is another reading of the graph, or NULL:
 * freeing a layout to make another corrupts libgvc's memory on some graphs, so none is freed. */
static Agraph_t *lay_out_to_fit(GVC_t *context, Agraph_t *graph, Agraph_t *twin) {
    pointf page;
    lay_out(context, graph, "dot");
    const double enough = best_scale(graph, &page) * worth_turning;
    if (!twin || enough > 1)
        return graph;
    set_attribute(twin, "rankdir", strcmp(attribute(graph, "rankdir"), "LR") == 0 ? "TB" : "LR");
    lay_out(context, twin, "dot");
    return best_scale(twin, &page) < enough ? graph : twin;
}

static bool is_loose(Agedge_t *edge) {
    return *attribute(edge, "loose");
}

/* "constraint=false" would do, but libgvc fails on some labelled edges within a rank. */
static Agraph_t *without_loose_edges(Agraph_t *graph) {
    for (Agnode_t *node = graph ? agfstnode(graph) : NULL; node; node = agnxtnode(graph, node)) {
        for (Agedge_t *edge = agfstout(graph, node), *next; edge; edge = next) {
            next = agnxtout(graph, edge);
            if (is_loose(edge))
                agdeledge(graph, edge);
        }
    }
    return graph;
}

static void copy_places(Agraph_t *from, Agraph_t *to) {
    for (Agnode_t *a = agfstnode(from), *b = agfstnode(to); a && b;
         a = agnxtnode(from, a), b = agnxtnode(to, b)) {
        set_attribute(b, "pos", attribute(a, "pos"));
        for (Agedge_t *e = agfstout(from, a), *f = agfstout(to, b); e && f; f = agnxtout(to, f)) {
            if (is_loose(f))
                continue;
            set_attribute(f, "pos", attribute(e, "pos"));
            set_attribute(f, "lp", attribute(e, "lp"));
            e = agnxtout(from, e);
        }
    }
}

/* `plan` has the places of the series. As an attribute, the engine also holds in a DOT file. */
static void lay_out_frame(GVC_t *context, Agraph_t *plan, Agraph_t *graph) {
    copy_places(plan, graph);
    set_attribute(graph, "layout", "nop2");
    lay_out(context, graph, "nop2");
}

/* A PNG has no size on paper, and would only lose pixels. */
static void limit_size(Agraph_t *graph, const char *format) {
    const bool is_png = strcmp(format, "png") == 0;
    pointf page;
    set_attribute(graph, "margin", "0"); /* a PDF would get one besides its size */
    if (!is_png && *attribute(graph, "page_fit") && best_scale(graph, &page) >= least_scale)
        GD_drawing(graph)->size = page;
    else if (is_png || strcmp(format, "pdf") == 0)
        GD_drawing(graph)->size = is_png ? largest_png : largest_pdf;
}

static void render(GVC_t *context, Agraph_t *graph, const char *format, FILE *out) {
    limit_size(graph, format);
    char *bytes = NULL;
    RenderLength length = 0;
    if (gvRenderData(context, graph, format, &bytes, &length) != 0)
        fail("");
    if ((*attribute(graph, "series") && fprintf(out, "%zu\n", (size_t)length) < 0) ||
        fwrite(bytes, 1, length, out) != length)
        fail("out of memory");
    gvFreeRenderData(bytes);
}

static void render_all(GVC_t *context, FILE *graphs, const char *format, FILE *out) {
    Agraph_t *graph = agread(graphs, NULL), *twin = NULL, *plan = NULL;
    if (graph && strcmp(attribute(graph, "page_fit"), "turn") == 0) {
        /* The reader looks ahead, so it can start again only from the end. */
        while (agread(graphs, NULL))
            continue;
        twin = fseek(graphs, 0, SEEK_SET) == 0 ? agread(graphs, NULL) : NULL;
    }
    for (; graph; graph = agread(graphs, NULL), twin = NULL) {
        if (plan) {
            lay_out_frame(context, plan, graph);
            render(context, graph, format, out);
        } else if (*attribute(graph, "series")) {
            plan = lay_out_to_fit(context, without_loose_edges(graph), without_loose_edges(twin));
            attach_attrs(plan);
        } else {
            render(context, lay_out_to_fit(context, graph, twin), format, out);
        }
    }
}

int main(int count, char **words) {
    if (count != 3) {
        fputs("lanetrace-layout is run by lanetrace; try 'lanetrace export --help'\n", stderr);
        return 2;
    }
    const long seconds = strtol(words[2], NULL, 10);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
    FILE *graphs = read_graphs();
    pthread_t watcher;
    pthread_create(&watcher, NULL, exit_with_parent, NULL);

    agseterr(AGERR);
    agseterrf(print_error);
    GVC_t *context = gvContext();
    char *result = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&result, &length);
    if (!out)
        fail("out of memory");
    render_all(context, graphs, words[1], out);
    if (fclose(out) != 0 || agerrors() >= AGERR || length == 0)
        fail("");
    const bool sent = fwrite(result, 1, length, stdout) == length && fflush(stdout) == 0;
    _Exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}
