#ifndef LANETRACE_RENDER_RUN_DECISION_H
#define LANETRACE_RENDER_RUN_DECISION_H

#include "core/run/run.h"
#include "render/text.h"

/* Continues the line with why the step's action won, if it had rivals. */
void text_decision(Text *text, const Run *run, int index);

#endif
