#ifndef LANETRACE_RENDER_WHY_H
#define LANETRACE_RENDER_WHY_H

#include "core/lr/machine.h"
#include "render/text.h"

/* For each context of the state that holds the token, a shortest lane that brings it there. */
void render_why(Text *text, const Machine *machine, StateId state, SymbolId token);

#endif
