/* Findings and losses as text. `width` is the columns to lay out for. These may run while another
 * thread explains the findings. */
#ifndef LANETRACE_RENDER_EXPLAIN_REPORT_H
#define LANETRACE_RENDER_EXPLAIN_REPORT_H

#include "core/explain/losses/losses.h"
#include "render/text.h"

typedef struct {
    const Findings *findings;
    const Machine *machine;  /* the one that the user has chosen */
    const Losses *losses;    /* NULL while they are not known */
    const Machine *of_bison; /* see machine_of_bison */
} Report;

/* Whether %expect covers the conflicts of each parser. */
bool report_is_as_expected(const Report *report);

/* The finding that stands for a cause: where its sentence is lost, else cause_example. */
const Finding *report_example(const Report *report, int cause);

/* A few lines: the conflict counts, %expect, and how many causes have each effect. */
void render_findings_summary(Text *text, const Report *report);

/* "shift ELSE or reduce stmt: IF e stmt". Leaves the line open. */
void text_conflict_gist(Text *text, const Grammar *grammar, const Finding *finding);

/* Exactly one line, whose number is a LINK_ENTRY with the cause's index. It is cut to the width,
 * or with WHOLE_LINE left to wrap. */
enum { WHOLE_LINE = -1 };
void render_cause_line(Text *text, const Report *report, int cause, int width);

/* What is lost, the summary, and a line for each cause; on one screen, unless `in_full`. */
void render_overview(Text *text, const Report *report, bool in_full, int width);

/* What the marks in the explanations mean. */
void render_key(Text *text);

/* The causes that a whole report explains, in its order: those that lose sentences first. */
IntVector report_causes(const Report *report, bool in_full);

/* Adds to what is said of a cause; it may print the text and empty it. */
typedef void CauseSequel(void *context, Text *text, int cause);

/* What follows the overview in a whole report. `sequel` may be NULL. Returns whether any cause or
 * loss is left out. */
bool render_details(Text *text, const Report *report, bool in_full, int width, CauseSequel *sequel,
                    void *context);

/* For `explain N`: report_example in full, and where else the cause shows. */
void render_cause(Text *text, const Report *report, int cause, int width);

/* For `explain STATE TOKEN`: what it costs, items with their lines, the path to the state, the
 * verdict, examples, why precedence did not apply, and whether splitting removes it. */
void render_finding(Text *text, const Report *report, const Finding *finding, int width);

/* A line for each rule that is never reduced or can be reduced for ever. See hazards.h. */
void render_hazards(Text *text, const Machine *machine);

/* For `precedence`: the conflicts that precedence and associativity settled, by rule. */
void render_settled(Text *text, const Machine *machine);

#endif
