#ifndef LANETRACE_EXPLAIN_PROOFS_INFINITE_H
#define LANETRACE_EXPLAIN_PROOFS_INFINITE_H

#include "core/derive/shortest.h"

/* By symbol, whether it derives texts of any length. It may miss some where a nonterminal derives
 * itself, but never claims too much. The caller frees it. */
bool *infinite_symbols(const Shortest *shortest);

#endif
