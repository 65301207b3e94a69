/* What in a table of operators its author is unlikely to have meant. */
#ifndef LANETRACE_OPERATORS_SLIPS_H
#define LANETRACE_OPERATORS_SLIPS_H

#include "core/operators/operators.h"

/* Adds those of all the report's tables. */
void operator_slips_find(OperatorReport *report);

#endif
