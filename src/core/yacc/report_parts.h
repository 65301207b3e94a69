/* What the files of the report share. */
#ifndef LANETRACE_YACC_REPORT_PARTS_H
#define LANETRACE_YACC_REPORT_PARTS_H

#include "core/yacc/report.h"

typedef struct {
    const Machine *machine;
    const Grammar *grammar;
    unsigned sections;
    const char **names; /* by symbol, with control characters spelt out */
    Buffer *out;
    Arena arena;
} Report;

Report report_start(const Machine *machine, unsigned sections, Buffer *out);
void report_finish(Report *report);

void report_heading(const Report *report, const char *title);

/* "a: b . c"; `dot` is -1 for none. */
void report_rule(const Report *report, RuleId id, int dot);

/* A numbered line without its end, in which '|' stands for the left side of `previous`. */
void report_numbered_rule(const Report *report, RuleId id, int dot, RuleId previous);

/* "[a, b]" */
void report_token_set(const Report *report, const Word *tokens);

/* The text with its control characters spelt out. */
const char *report_printable(Arena *arena, const char *text);

void report_useless(Report *report);
void report_symbols(Report *report);
void report_states(const Report *report);

/* The sections that come after the states. */
void report_appendices(const Report *report);

#endif
