/* Two tokens are brackets if they nest properly within every rule, as '(' and ')' mostly do. Which
 * closing one matches an opening one is then a property of the input, on which all parses agree. */
#ifndef LANETRACE_EXPLAIN_PROOFS_BRACKETS_H
#define LANETRACE_EXPLAIN_PROOFS_BRACKETS_H

#include "core/derive/shortest.h"

/* By symbol, the token that closes it, or NO_SYMBOL. The caller frees it. */
SymbolId *brackets_find(const Shortest *shortest);

/* For an item with its dot after an opening bracket: the symbols up to and with the closing one. */
int bracket_rest(const Grammar *grammar, const SymbolId *closers, ItemId item);

#endif
