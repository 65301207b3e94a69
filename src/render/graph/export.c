#include "render/graph/export.h"

#include "core/base/output.h"
#include "render/graph/dot.h"
#include "render/graph/graphviz.h"

#include <string.h>
#include <strings.h>

/* Edges that close a cycle cost libgvc far more than the edges of a tree. */
enum { MOST_NODES = 2000, MOST_EDGES_BESIDES_TREE = 500, MOST_DOT_NODES = 50000 };

static const char *const format_names[FORMAT_COUNT] = {"svg", "dot", "png", "pdf", "json", "html"};

const char *format_name(Format format) {
    return format_names[format];
}

static bool find_format(const char *name, Format *format) {
    if (strcasecmp(name, "gv") == 0)
        name = format_names[FORMAT_DOT];
    for (int i = 0; i < FORMAT_COUNT; i++) {
        if (strcasecmp(name, format_names[i]) == 0) {
            *format = (Format)i;
            return true;
        }
    }
    return false;
}

bool format_from_name(const char *name, Format *format, Buffer *problem) {
    if (find_format(name, format))
        return true;
    buffer_printf(problem, "unknown format '%s': choose svg, dot, png, pdf, html or json", name);
    return false;
}

bool format_from_path(const char *path, Format *format, Buffer *problem) {
    const char *ending = strrchr(path, '.');
    if (ending && find_format(ending + 1, format))
        return true;
    buffer_printf(
        problem, "cannot tell the format of '%s': end it in .svg, .dot, .png, .pdf, .html or .json",
        path);
    return false;
}

static bool advise(const ExportOptions *options, Buffer *problem) {
    buffer_printf(problem, "; %s",
                  options->advice ? options->advice : "a .dot file needs no layout");
    return false;
}

bool export_takes_on(int nodes, int edges, const ExportOptions *options, Buffer *problem) {
    if (options->format == FORMAT_DOT && nodes > MOST_DOT_NODES) {
        buffer_printf(problem, "%d states are too many for one graph; export a part, or JSON",
                      nodes);
        return false;
    }
    if (options->format == FORMAT_DOT || options->seconds ||
        (nodes <= MOST_NODES && edges - nodes <= MOST_EDGES_BESIDES_TREE))
        return true;
    if (nodes > MOST_NODES)
        buffer_printf(problem, "a picture of %d states is too large to lay out", nodes);
    else
        buffer_printf(problem, "a picture of %d transitions is too large to lay out", edges);
    return advise(options, problem);
}

bool export_lay_out(const Buffer *dot, const char *format, const ExportOptions *options,
                    Buffer *out, Buffer *problem) {
    const int seconds = options->seconds ? options->seconds : DEFAULT_LAYOUT_SECONDS;
    const GraphvizResult result = graphviz_run(dot, format, seconds, options->budget, out, problem);
    return result == GRAPHVIZ_TOO_SLOW ? advise(options, problem) : result == GRAPHVIZ_DONE;
}

static bool lay_out(const Picture *picture, const ExportOptions *options, Buffer *out,
                    Buffer *problem) {
    if (!picture->is_tree &&
        !export_takes_on(picture->nodes.count, picture->edges.count, options, problem))
        return false;
    Buffer dot = {0};
    picture_to_dot(picture, options->budget, &dot);
    const bool done = export_lay_out(&dot, format_names[options->format], options, out, problem);
    buffer_free(&dot);
    return done;
}

bool picture_export(const Picture *picture, const ExportOptions *options, Buffer *out,
                    Buffer *problem) {
    if (options->format != FORMAT_DOT)
        return lay_out(picture, options, out, problem);
    picture_to_dot(picture, options->budget, out);
    bool cancelled = budget_cancelled(options->budget);
    if (cancelled)
        buffer_string(problem, "the export was cancelled");
    return !cancelled;
}

bool picture_save(const Picture *picture, const ExportOptions *options, const char *path,
                  Buffer *problem) {
    Buffer bytes = {0};
    bool saved =
        picture_export(picture, options, &bytes, problem) && output_write(path, &bytes, problem);
    buffer_free(&bytes);
    return saved;
}
