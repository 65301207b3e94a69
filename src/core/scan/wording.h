/* Source text for a list of tokens. */
#ifndef LANETRACE_SCAN_WORDING_H
#define LANETRACE_SCAN_WORDING_H

#include "core/scan/scanner.h"

typedef struct {
    Buffer text;
    Locations places; /* by token; one that comes from no text has length 0 */
} Wording;

/* The text is one that has been scanned to just these tokens, $end apart. Names and numbers in it
 * differ from each other. Returns false if none is found. Free the wording in any case. */
bool wording_find(const Scanner *scanner, const SymbolId *tokens, int count, Wording *wording);
void wording_free(Wording *wording);

#endif
