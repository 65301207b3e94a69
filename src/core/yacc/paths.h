/* The names of the files that ltyacc writes. */
#ifndef LANETRACE_YACC_PATHS_H
#define LANETRACE_YACC_PATHS_H

#include "core/emit/emit.h"
#include "core/yacc/options.h"

typedef enum {
    OUTPUT_PARSER,
    OUTPUT_HEADER,
    OUTPUT_REPORT,
    OUTPUT_GRAPH,
    OUTPUT_HTML,
    OUTPUT_SIDES, /* one for each SideFile */
    OUTPUT_COUNT = OUTPUT_SIDES + SIDE_COUNT
} OutputKind;

/* NULL for each file that is not wanted. */
typedef struct {
    const char *of[OUTPUT_COUNT];
} OutputPaths;

/* Fails if a file would overwrite the grammar or another output. The
 * names live in the options' arena. */
bool output_paths_choose(OutputPaths *paths, Options *options, const Grammar *grammar,
                         const Skeleton *skeleton, Buffer *problem);

/* The path as --file-prefix-map rewrites it. NULL stays NULL. */
const char *output_path_mapped(Options *options, const char *path);

#endif
