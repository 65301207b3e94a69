#ifndef LANETRACE_TUI_STARTUP_STATE_NAME_H
#define LANETRACE_TUI_STARTUP_STATE_NAME_H

#include "core/base/buffer.h"
#include "core/lr/machine.h"

/* Reads a state's number, or a copy's name such as 88'. On failure `problem` says why. */
bool state_from_name(const Machine *machine, const char *name, StateId *state, Buffer *problem);

#endif
