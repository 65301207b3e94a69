#ifndef LANETRACE_RENDER_DIAGNOSTICS_JSON_H
#define LANETRACE_RENDER_DIAGNOSTICS_JSON_H

#include "core/base/diagnostics.h"
#include "render/json.h"

/* The messages that the text form shows. `source` may be NULL if
 * none of them has a place. */
json_t *diagnostics_json(const Diagnostics *diagnostics, const Source *source);

#endif
