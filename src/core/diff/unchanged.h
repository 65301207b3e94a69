/* Lets the proof in simulation.c pass over the states that an edit has left as they were. */
#ifndef LANETRACE_DIFF_UNCHANGED_H
#define LANETRACE_DIFF_UNCHANGED_H

#include "core/diff/slices.h"

/* Whether the slice need not be followed. If so, all that can come of it has been reached. */
bool unchanged_takes_over(Simulator *simulator, const Slice *slice);

/* For a slice that has just become one of the joint's endings. */
void unchanged_go_on_from(Simulator *simulator, const Slice *ending, int joint);

#endif
