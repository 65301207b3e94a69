/* Findings as text. `machine` is the one that the user has chosen, and `width` the columns to lay
 * out for. These may run while another thread explains the findings. */
#ifndef LANETRACE_RENDER_EXPLAIN_REPORT_H
#define LANETRACE_RENDER_EXPLAIN_REPORT_H

#include "core/explain/findings.h"
#include "render/text.h"

/* A few lines: the conflict counts, %expect, and how many findings have each verdict. */
void render_findings_summary(Text *text, const Findings *findings, const Machine *machine);

/* Exactly one line, whose number is a LINK_ENTRY with the cause's index. */
void render_cause_line(Text *text, const Findings *findings, int cause, int width);

/* The summary, then a line for each cause. */
void render_findings(Text *text, const Findings *findings, const Machine *machine, int width);

/* For `explain N`: cause_example in full, and where else the cause shows. */
void render_cause(Text *text, const Findings *findings, int cause, const Machine *machine,
                  int width);

/* For `explain STATE TOKEN`: items with their lines, the path to the state, the verdict, examples,
 * why precedence did not apply, and whether splitting removes it. */
void render_finding(Text *text, const Findings *findings, const Finding *finding,
                    const Machine *machine, int width);

/* A line for each rule that is never reduced or can be reduced for ever. See hazards.h. */
void render_hazards(Text *text, const Machine *machine);

/* For `precedence`: the conflicts that precedence and associativity settled, by rule. */
void render_settled(Text *text, const Machine *machine);

#endif
