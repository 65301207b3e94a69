/* Finds things again in a rebuilt machine, whose grammar may have been edited. */
#ifndef LANETRACE_TUI_CARRY_H
#define LANETRACE_TUI_CARRY_H

#include "core/lr/machine.h"

/* The state that the same symbols lead to, or as far as they still lead. */
StateId carry_state(const Machine *old, StateId state, const Machine *machine);

/* NO_SYMBOL if it is gone. */
SymbolId carry_symbol(const Grammar *old, SymbolId symbol, const Grammar *grammar);

/* The nearest line with the same text, else the same number. */
int carry_line(const Source *old, int line, const Source *source);

/* The state that unit elimination, if it was applied, made of one before it; or NO_STATE. */
StateId carry_from_plain(const Machine *machine, StateId plain);

#endif
