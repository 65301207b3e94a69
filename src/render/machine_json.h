/* A machine's rules and winning actions as JSON; doc/pictures.md gives the format. */
#ifndef LANETRACE_RENDER_MACHINE_JSON_H
#define LANETRACE_RENDER_MACHINE_JSON_H

#include "core/lr/machine.h"

#include <stdio.h>

/* Appends to `out`. With a `stream`, `out` is emptied into it as it fills, so that a machine with
 * millions of actions is never held as text; the caller writes what is left. */
void render_machine_json(Buffer *out, const Machine *machine, FILE *stream);

#endif
