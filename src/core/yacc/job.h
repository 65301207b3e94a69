/* One run of ltyacc, phase by phase. Each phase returns whether the next may start. */
#ifndef LANETRACE_YACC_JOB_H
#define LANETRACE_YACC_JOB_H

#include "core/emit/skeleton.h"
#include "core/yacc/paths.h"

/* As Bison's. */
enum { STATUS_FAILED = 1, STATUS_TOO_OLD = 63 };

typedef struct {
    Options options;
    bool posixly_correct;
    FILE *meter; /* shows the progress of a long construction; or NULL */
    Source *source;
    Grammar *grammar;
    Skeleton *skeleton;
    OutputPaths paths;
    Machine *machine;
    Buffer outputs[OUTPUT_COUNT];
    Buffer messages; /* whole lines, for standard error */
    int status;
} Job;

bool job_read_options(Job *job, int count, char *const *words);
bool job_read_grammar(Job *job);
bool job_plan_outputs(Job *job);
bool job_build_machine(Job *job);
bool job_emit_parser(Job *job);
bool job_write_outputs(Job *job);
void job_free(Job *job);

#endif
