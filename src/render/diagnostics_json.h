#ifndef LANETRACE_RENDER_DIAGNOSTICS_JSON_H
#define LANETRACE_RENDER_DIAGNOSTICS_JSON_H

#include "core/base/diagnostics.h"

/* The member "diagnostics", with the messages that the text form shows. `source` may be NULL if
 * none of them has a place. */
void json_diagnostics(Buffer *out, const Diagnostics *diagnostics, const Source *source);

#endif
