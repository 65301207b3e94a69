/* The user's own files, as lists of tokens. */
#ifndef LANETRACE_SUITE_INPUTS_H
#define LANETRACE_SUITE_INPUTS_H

#include "core/lr/build.h"
#include "core/run/run.h"

typedef enum { INPUT_TEXT, INPUT_TOKENS, INPUT_TRACE } InputForm;

typedef struct UserInput {
    const char *path;
    InputForm form;
    int parse;           /* of a trace, which gives an input for each */
    bool is_invalid;     /* it is meant to be rejected */
    const char *problem; /* why it cannot be read, as whole lines; else NULL */
    IntVector tokens;    /* with $end */
} UserInput;

/* A zeroed one is empty. */
typedef struct UserInputs {
    VECTOR(UserInput) list;
    Arena arena;
} UserInputs;

/* Adds a file, or all below a folder but the hidden ones, or those that a pattern matches, where *
 * matches / too. They are not read yet. */
void inputs_add(UserInputs *inputs, const char *given, bool is_invalid);
void inputs_add_named(UserInputs *inputs, const Settings *settings, bool with_invalid);

/* Reads them with the machine's scanner, if it has one. The options give a budget and a meter. */
void inputs_read(UserInputs *inputs, const Machine *machine, const BuildOptions *options);
void inputs_free(UserInputs *inputs);

/* The file as it is now; for a trace, the names of its tokens. NULL with a `problem`. */
Source *input_source(const UserInput *input, const Grammar *grammar, Buffer *problem);

/* Reads the file again, for its steps and places. NULL if that fails, or it has too many tokens. */
Run *input_run(const UserInput *input, const Machine *machine);

#endif
