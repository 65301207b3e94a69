/* The command line: the options that all subcommands share, and each one's own. */
#ifndef LANETRACE_TUI_STARTUP_ARGUMENTS_H
#define LANETRACE_TUI_STARTUP_ARGUMENTS_H

#include "core/lr/build.h"
#include "core/scan/settings.h"

typedef enum {
    STATUS_OK,
    STATUS_FOUND,  /* conflicts, a rejected input or a divergence */
    STATUS_TROUBLE /* a wrong call, a bad file or a failed write */
} Status;

typedef struct {
    const char *name;  /* after "--" */
    char letter;       /* after "-", or 0 */
    const char *value; /* what --help calls its value, if any; a FILE or TRACE is written */
    const char *help;
} Option;

typedef struct {
    const Option *option;
    const char *value; /* "" if it takes none */
} GivenOption;

typedef struct Subcommand Subcommand;

typedef struct {
    const Subcommand *subcommand;
    VECTOR(GivenOption) options;
    const char *grammar_path;
    VECTOR(const char *) operands; /* those after the grammar */
    ReadOptions reading;
    VECTOR(Definition) defined; /* what `reading` borrows */
    BuildOptions build;         /* without --algorithm, loading chooses `build.algorithm` */
    Settings settings;          /* from beside the grammar */
} Arguments;

enum { ANY_NUMBER = -1 };

struct Subcommand {
    const char *name;
    const char *usage; /* what follows the name, as in "[--json] GRAMMAR" */
    const char *summary;
    const Option *options;             /* ends with a NULL name; or NULL */
    int least_operands, most_operands; /* after the grammar */
    Status (*run)(const Arguments *arguments);
};

/* The last value given for the option, or NULL. */
const char *arguments_value(const Arguments *arguments, const char *name);

/* Whether the grammar or another operand is "-". */
bool arguments_use_input(const Arguments *arguments);

/* Leaves `number` alone if the option is absent. Complains of a value outside the range. */
bool arguments_number(const Arguments *arguments, const char *name, int least, int most,
                      int *number);

/* A decimal number within the range, and nothing else. */
bool parse_number(const char *word, int least, int most, int *number);

/* On failure `problem` lists the names. */
bool parse_algorithm(const char *word, Algorithm *algorithm, Buffer *problem);

#endif
