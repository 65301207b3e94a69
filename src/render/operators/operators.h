/* The tables of operators and their likely slips, as text and as JSON. */
#ifndef LANETRACE_RENDER_OPERATORS_OPERATORS_H
#define LANETRACE_RENDER_OPERATORS_OPERATORS_H

#include "core/operators/operators.h"
#include "render/text.h"

/* A width of 0 is no limit. */
void render_operators(Text *text, const OperatorReport *report, int width);
void write_operators_json(Buffer *out, const OperatorReport *report);

/* The expression with brackets about its phrases, alone or in its sentence. Leaves the line open.
 */
void text_operator_run(Text *text, const Machine *machine, const OperatorRun *run,
                       bool in_sentence);

#endif
