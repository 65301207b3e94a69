/* Tries tokens on a stack. A state's own row cannot say what the parser can take: merging makes it
 * too large, and default reductions too small. */
#ifndef LANETRACE_DERIVE_ENGINE_PROBE_H
#define LANETRACE_DERIVE_ENGINE_PROBE_H

#include "core/derive/engine/engine.h"

/* Whether the parser goes on to shift so many of the upcoming tokens. Where it needs more
 * lookahead than is known, one way that does is enough. */
bool probe_shifts(const Engine *engine, StackId stack, Upcoming upcoming, int count);

/* The same for one token, after it has shifted `error` there. */
bool probe_resumes(const Engine *engine, StackId stack, Terminal token);

#endif
