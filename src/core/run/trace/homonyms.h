/* Which token a name in Bison's debug output stands for.
 *
 * Under parse.error detailed or custom, Bison prints an alias without its quotes, followed by " (",
 * the value and ")". So "ID" looks like the token ID, and the reader,
 * which knows no grammar, ends "name (of a type)" at its first bracket. Homonyms are the tokens
 * that are read as one name. The rest of the line and the parse itself tell them apart. */
#ifndef LANETRACE_RUN_TRACE_HOMONYMS_H
#define LANETRACE_RUN_TRACE_HOMONYMS_H

#include "core/run/driver.h"
#include "core/run/trace/trace.h"

bool token_is_read_as(const Symbol *token, const char *name);

/* Appends the homonyms of a name, the longest first. */
void homonyms_find(const Grammar *grammar, const char *name, IntVector *homonyms);

/* Sets the driver's next token, which was recorded as `name`, to the homonym that fits the events
 * from `event` on. */
void homonyms_choose(const IntVector *homonyms, const char *name, Driver *driver,
                     const Event *event);

#endif
