#ifndef LANETRACE_READ_LEMON_CONDITIONS_H
#define LANETRACE_READ_LEMON_CONDITIONS_H

#include "core/read/draft.h"

/* Hides the lines of %if, %ifdef, %ifndef, %else and %endif, and those that they leave out. */
void lemon_apply_conditions(Draft *draft);

#endif
