/* From a series to its files: step-01.svg, step-02.svg and so on, or one HTML page. */
#ifndef LANETRACE_RENDER_GRAPH_SERIES_EXPORT_H
#define LANETRACE_RENDER_GRAPH_SERIES_EXPORT_H

#include "render/graph/export.h"
#include "render/graph/series.h"

typedef struct {
    char *path; /* NULL for standard output */
    Buffer bytes;
} SeriesFile;

typedef VECTOR(SeriesFile) SeriesFiles;

/* Makes the files in memory, named after `path`, which only a page may lack. Any thread may call
 * this. */
bool series_export(const Series *series, const ExportOptions *options, const char *path,
                   SeriesFiles *out, Buffer *problem);

/* Writes all or none. It refuses if the folder has other files that would pass for a part of the
 * series, such as the end of a longer one. */
bool series_files_write(const SeriesFiles *files, const char *path, Buffer *problem);

/* "step-01.svg to step-12.svg" */
void series_files_name(const SeriesFiles *files, Buffer *out);
void series_files_free(SeriesFiles *files);

#endif
