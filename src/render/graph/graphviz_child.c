#include "render/graph/graphviz.h"

#include <gvc.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* Inches. A larger PNG takes gigabytes to paint, and PDF readers refuse larger pages. */
static const char png_size_limit[] = "110,110", pdf_size_limit[] = "199,199";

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

static void render(GVC_t *context, Agraph_t *graph, const char *format, Buffer *out) {
    if (strcmp(format, "png") == 0 || strcmp(format, "pdf") == 0)
        agsafeset(graph, (char *)"size",
                  (char *)(strcmp(format, "png") == 0 ? png_size_limit : pdf_size_limit),
                  (char *)"");
    char *bytes = NULL;
    unsigned length = 0;
    if (gvLayout(context, graph, "dot") != 0 ||
        gvRenderData(context, graph, format, &bytes, &length) != 0)
        fail("");
    buffer_append(out, bytes, length);
    gvFreeRenderData(bytes);
    gvFreeLayout(context, graph);
}

_Noreturn void graphviz_serve(const char *format, int seconds) {
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
    FILE *graphs = read_graphs();
    pthread_t watcher;
    pthread_create(&watcher, NULL, exit_with_parent, NULL);

    agseterr(AGERR);
    agseterrf(print_error);
    GVC_t *context = gvContext();
    Buffer out = {0};
    for (Agraph_t *graph; (graph = agread(graphs, NULL));)
        render(context, graph, format, &out);
    if (agerrors() >= AGERR || out.length == 0)
        fail("");
    bool sent = fwrite(out.data, 1, out.length, stdout) == out.length && fflush(stdout) == 0;
    _Exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}
