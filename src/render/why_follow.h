#ifndef LANETRACE_RENDER_WHY_FOLLOW_H
#define LANETRACE_RENDER_WHY_FOLLOW_H

#include "core/lr/machine.h"
#include "render/text.h"

/* Why a state of LR(0) or SLR(1) may reduce on a token, or may not, and whether LALR(1) would. */
void render_why_follow(Text *text, const Machine *machine, StateId state, SymbolId token);

#endif
