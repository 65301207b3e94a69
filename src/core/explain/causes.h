#ifndef LANETRACE_EXPLAIN_CAUSES_H
#define LANETRACE_EXPLAIN_CAUSES_H

#include "core/explain/findings.h"

/* Groups the listed findings. It uses no verdict that takes a search, so numbers never change. */
void causes_find(Findings *findings);

#endif
