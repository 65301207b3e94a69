/* Describes generic tokens, oracles, trees and LR(1) recovery to the skeleton. */
#ifndef LANETRACE_EMIT_EXTENSIONS_H
#define LANETRACE_EMIT_EXTENSIONS_H

#include "core/emit/emitter.h"

/* Adds nothing for a grammar that uses none of them. */
void describe_extensions(Emitter *emitter);

/* The parts of that. */
void describe_subtokens(Emitter *emitter);
void describe_run_time_precedence(Emitter *emitter);

/* Adds a copy of the values to the skeleton's list "extension_tables". */
void describe_extension_table(Emitter *emitter, const char *name, const int *values, int count);

#endif
