/* lanetrace-layout FORMAT SECONDS: lays out graphs for lanetrace; see render/graph/graphviz.h.
 *
 * It reads DOT up to a NUL from standard input, which must then stay open. It writes the result to
 * standard output, or with a status other than 0 the reason why there is none. */
#include <gvc.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* Inches. A larger PNG takes gigabytes to paint, and PDF readers refuse larger pages. */
static const char png_size_limit[] = "110,110", pdf_size_limit[] = "199,199";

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

static void render(GVC_t *context, Agraph_t *graph, const char *format, FILE *out) {
    if (strcmp(format, "png") == 0 || strcmp(format, "pdf") == 0)
        agsafeset(graph, (char *)"size",
                  (char *)(strcmp(format, "png") == 0 ? png_size_limit : pdf_size_limit),
                  (char *)"");
    char *bytes = NULL;
    RenderLength length = 0;
    if (gvLayout(context, graph, "dot") != 0 ||
        gvRenderData(context, graph, format, &bytes, &length) != 0)
        fail("");
    if (fwrite(bytes, 1, length, out) != length)
        fail("out of memory");
    gvFreeRenderData(bytes);
    gvFreeLayout(context, graph);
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
    for (Agraph_t *graph; (graph = agread(graphs, NULL));)
        render(context, graph, words[1], out);
    if (fclose(out) != 0 || agerrors() >= AGERR || length == 0)
        fail("");
    const bool sent = fwrite(result, 1, length, stdout) == length && fflush(stdout) == 0;
    _Exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}
