/* Gives a grammar its scanner: the one that is asked for, the one that the settings name, or the
 * one that lies beside it. */
#ifndef LANETRACE_SCAN_SETUP_H
#define LANETRACE_SCAN_SETUP_H

#include "core/scan/scanner.h"

typedef struct {
    Settings settings;
    char *path;     /* of the scanner; NULL if there is none */
    bool was_found; /* and not named */
    Source *source;
    Scanner *scanner; /* NULL if it or the settings have errors */
    Buffer messages;  /* those errors, as whole lines */
} ScannerSetup;

/* `wanted` is a path, "none" or NULL. The settings and the search go by `grammar_path`. */
ScannerSetup *scanner_set_up(const Grammar *grammar, const char *grammar_path, const char *wanted);
void scanner_setup_free(ScannerSetup *setup);

/* No other thread may be reading the grammar. */
static inline void grammar_use_scanner(Grammar *grammar, const Scanner *scanner) {
    grammar->scanner = scanner;
    grammar->sorts = scanner ? scanner->sorts : NULL;
}

#endif
