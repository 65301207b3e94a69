/* Which warnings ltyacc shows, and which of them stop it: Bison's -W. */
#ifndef LANETRACE_YACC_WARNINGS_H
#define LANETRACE_YACC_WARNINGS_H

#include "core/base/diagnostics.h"

/* Sets of categories. Zeroed means the defaults. */
typedef struct {
    unsigned on, off;
    unsigned fatal, harmless; /* by error=CATEGORY and no-error=CATEGORY */
    bool all_fatal;
    bool asks_for_all;
} WarningLevels;

/* Applies one word of a -W option. */
bool warnings_configure(WarningLevels *levels, const char *word, Buffer *problem);

/* Appends the messages that are to be shown. Returns whether none of them is an error. */
bool warnings_format(const WarningLevels *levels, const Diagnostics *diagnostics,
                     const Source *source, Buffer *out);

bool warnings_show(const WarningLevels *levels, const char *category);

#endif
