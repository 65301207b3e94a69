/* Gives a grammar its scanner: the one that is asked for, the one that the settings name, or the
 * one that lies beside it. */
#ifndef LANETRACE_SCAN_SETUP_H
#define LANETRACE_SCAN_SETUP_H

#include "core/scan/scanner.h"

typedef struct {
    char *path;     /* of the scanner; NULL if there is none */
    bool was_found; /* and not named */
    Source *source;
    Scanner *scanner; /* NULL if it has errors */
    Buffer messages;  /* those errors, as whole lines */
} ScannerSetup;

/* `wanted` is a path, "none" or NULL. The search goes by `grammar_path`. The result
 * must be freed before the grammar and the settings. */
ScannerSetup *scanner_set_up(Grammar *grammar, const Settings *settings, const char *grammar_path,
                             const char *wanted);
void scanner_setup_free(ScannerSetup *setup);

#endif
