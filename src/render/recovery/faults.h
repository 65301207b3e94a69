/* What is wrong with a grammar's error rules and messages, as warnings about its file. */
#ifndef LANETRACE_RENDER_RECOVERY_FAULTS_H
#define LANETRACE_RENDER_RECOVERY_FAULTS_H

#include "core/lr/machine.h"

void warn_of_recovery(const Machine *machine, Diagnostics *diagnostics);

#endif
