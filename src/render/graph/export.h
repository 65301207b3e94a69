/* From a picture to the bytes of a file. */
#ifndef LANETRACE_RENDER_GRAPH_EXPORT_H
#define LANETRACE_RENDER_GRAPH_EXPORT_H

#include "core/base/budget.h"
#include "render/graph/picture.h"

typedef enum {
    FORMAT_SVG,
    FORMAT_DOT,
    FORMAT_PNG,
    FORMAT_PDF,
    FORMAT_JSON,
    FORMAT_HTML,
    FORMAT_COUNT
} Format;

const char *format_name(Format format);

/* On failure `problem` lists the formats. */
bool format_from_name(const char *name, Format *format, Buffer *problem);
bool format_from_path(const char *path, Format *format, Buffer *problem);

typedef struct {
    Format format; /* not JSON, which is for machines alone; HTML is for a series */
    /* The processor time that the layout may take. With 0 it is DEFAULT_LAYOUT_SECONDS, and a
     * picture that would plainly need more is refused at once. */
    int seconds;
    const char *advice; /* what to do about a picture that is too large, in the caller's terms */
    Budget *budget;     /* or NULL */
} ExportOptions;

enum { DEFAULT_LAYOUT_SECONDS = 20 };

/* Whether a picture of this size is worth making. Otherwise `problem` gets the advice. */
bool export_takes_on(int nodes, int edges, const ExportOptions *options, Buffer *problem);

/* Runs Graphviz on `dot`, within the options' time. */
bool export_lay_out(const Buffer *dot, const char *format, const ExportOptions *options,
                    Buffer *out, Buffer *problem);

bool picture_export(const Picture *picture, const ExportOptions *options, Buffer *out,
                    Buffer *problem);

/* Writes the file whole or not at all. */
bool picture_save(const Picture *picture, const ExportOptions *options, const char *path,
                  Buffer *problem);

#endif
