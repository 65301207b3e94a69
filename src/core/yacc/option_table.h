/* The options, for the code that reads a command line. */
#ifndef LANETRACE_YACC_OPTION_TABLE_H
#define LANETRACE_YACC_OPTION_TABLE_H

#include "core/yacc/options.h"

/* An option's id is its letter, or one of these. */
enum {
    OPTION_ALGORITHM = 256,
    OPTION_ELIMINATE_UNITS,
    OPTION_GRAPH,
    OPTION_HTML,
    OPTION_IGNORED,
    OPTION_LOCATIONS,
    OPTION_LOOKAHEAD,
    OPTION_PRINT_DATADIR,
    OPTION_PRINT_LOCALEDIR,
    OPTION_REPORT_FILE,
    OPTION_SKELETON,
    OPTION_STATE_LIMIT,
    OPTION_TABLES
};

typedef struct {
    int id;
    const char *name;    /* after "--"; or NULL */
    const char *operand; /* NULL if it takes none; in brackets if it is optional */
    const char *help;    /* NULL for a further name of an option */
} OptionSpec;

/* Ends with an id of 0. */
extern const OptionSpec option_specs[];

/* `value` is NULL where there is none. */
bool option_apply(Options *options, int id, const char *value, Buffer *problem);

#endif
