/* The result of running the user's inputs. */
#ifndef LANETRACE_RENDER_SUITE_COVERAGE_H
#define LANETRACE_RENDER_SUITE_COVERAGE_H

#include "core/suite/coverage.h"
#include "render/text.h"

typedef struct {
    const UserInputs *inputs;
    const Coverage *coverage;
    const Machine *machine;
    const Machine *of_bison;  /* see machine_of_bison */
    const Findings *findings; /* or NULL */
} TestReport;

/* Appends whole lines on an input that does not pass; with `in_full`, its source line and notes
 * too. */
void explain_failure(Buffer *out, const TestReport *report, int index, bool in_full);

/* "631 of 632 inputs accepted". Leaves the line open. */
void text_test_counts(Text *text, const TestReport *report);

/* The rules that no input uses, and how many inputs each conflict and precedence declaration
 * decides. */
void render_coverage(Text *text, const TestReport *report, bool in_full, int width);

void put_test_json(Buffer *out, const TestReport *report);
void write_lcov(Buffer *out, const TestReport *report);

#endif
