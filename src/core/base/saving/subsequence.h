/* The longest common subsequence, by which an edited text is lined up with its original. */
#ifndef LANETRACE_BASE_SAVING_SUBSEQUENCE_H
#define LANETRACE_BASE_SAVING_SUBSEQUENCE_H

#include "core/base/interner.h"

/* For each of `after`, the index in `before` that it is matched with, or -1. The matched indices
 * rise, and are as many as can be. The caller frees the result. */
int *subsequence_match(const int *before, int before_count, const int *after, int after_count);

/* Equal lines, with their ends, get equal numbers. */
IntVector number_lines(Interner *lines, const char *text, size_t length);

#endif
