/* Conflicts and losses for editors, for code review, and against a baseline. */
#ifndef LANETRACE_RENDER_SUITE_PROBLEMS_H
#define LANETRACE_RENDER_SUITE_PROBLEMS_H

#include "core/fix/fix.h"
#include "core/suite/problems.h"
#include "render/explain/report.h"

/* A warning on one line, with its example. */
void diagnose_problem(Diagnostics *diagnostics, const Problem *problem);

/* The same in full. */
void render_problem(Text *text, const Report *report, const Problem *problem, int width);

/* SARIF 2.1.0. A log is opened, given its results and closed. */
void open_sarif(Buffer *out);
void close_sarif(Buffer *out);
void put_sarif_diagnostics(Buffer *out, const Diagnostics *diagnostics, const Source *source);

/* With those of the fixes, which may be NULL, that are safe. */
void put_sarif_problem(Buffer *out, const Problem *problem, const Fixes *fixes);

#endif
