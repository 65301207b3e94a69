/* A yacc parser in miniature, with default reductions and error recovery, that writes down all that
 * a user of a real one could notice. */
#ifndef LANETRACE_TESTS_MODEL_PARSER_H
#define LANETRACE_TESTS_MODEL_PARSER_H

#include "core/lr/machine.h"

typedef struct {
    Buffer log; /* tokens read, actions run with their operands, errors, destructors, the outcome */
    int reductions, errors;
    bool gave_up; /* the tables reduce for ever */
} ModelRun;

/* A rule with one symbol and no action leaves no mark in the log. The caller frees that. */
ModelRun model_parse(const Machine *machine, const IntVector *tokens);

#endif
