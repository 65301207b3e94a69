/* One run of ltyacc, phase by phase. Each phase returns whether the next may start. */
#ifndef LANETRACE_YACC_INVOCATION_H
#define LANETRACE_YACC_INVOCATION_H

#include "core/emit/skeleton.h"
#include "core/yacc/paths.h"

/* As Bison's. */
enum { STATUS_FAILED = 1, STATUS_TOO_OLD = 63 };

typedef struct {
    Options options;
    bool posixly_correct;
    Meter *meter; /* or NULL */
    Source *source;
    Grammar *grammar;
    Skeleton *skeleton;
    OutputPaths paths;
    Machine *machine;
    Buffer outputs[OUTPUT_COUNT];
    Buffer messages; /* whole lines, for standard error */
    int status;
} Invocation;

bool invocation_read_options(Invocation *run, int count, char *const *words);
bool invocation_read_grammar(Invocation *run);
bool invocation_plan_outputs(Invocation *run);
bool invocation_build_machine(Invocation *run);
bool invocation_emit_parser(Invocation *run);
bool invocation_write_outputs(Invocation *run);
void invocation_free(Invocation *run);

#endif
