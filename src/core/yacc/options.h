/* ltyacc's command line: POSIX yacc's, Hyacc's and Bison's together. */
#ifndef LANETRACE_YACC_OPTIONS_H
#define LANETRACE_YACC_OPTIONS_H

#include "core/emit/tables.h"
#include "core/lr/build.h"
#include "core/yacc/warnings.h"

/* The version that ltyacc stands in for. */
#define BISON_VERSION "3.8.2"

typedef enum {
    TASK_GENERATE,
    TASK_HELP,
    TASK_VERSION,
    TASK_MANUAL,
    TASK_DATA_FOLDER,
    TASK_LOCALE_FOLDER
} Task;

/* A file beside the parser. */
typedef struct {
    bool wanted;
    const char *path; /* NULL for the usual name */
} OutputRequest;

typedef struct {
    Task task;
    const char *grammar_path;
    VECTOR(Definition) definitions; /* -D and -F, and the options that stand for a directive */
    BuildOptions build;             /* its algorithm is ALGORITHM_COUNT until one is chosen */
    bool algorithm_given;           /* by name, rather than by a level of -O */
    TableScheme scheme;
    WarningLevels warnings;

    bool called_bison; /* the program's name is Bison's */
    bool as_yacc;      /* by -y or %yacc */
    bool no_parser, no_output, no_lines;
    const char *output_path, *file_prefix;
    OutputRequest header, report, graph, html;
    const char *graph_suffix;
    unsigned sections;                /* of the report; see report.h */
    VECTOR(const char *) prefix_maps; /* each "OLD=NEW" */
    Arena arena;
} Options;

static inline bool options_as_bison(const Options *options) {
    return options->called_bison && !options->as_yacc;
}

/* On failure `problem` gets one line. Either way the caller frees the options. */
bool options_parse(Options *options, int count, char *const *words, Buffer *problem);
void options_free(Options *options);

void options_write_help(Buffer *out);

#endif
