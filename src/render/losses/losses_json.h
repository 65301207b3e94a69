#ifndef LANETRACE_RENDER_LOSSES_LOSSES_JSON_H
#define LANETRACE_RENDER_LOSSES_LOSSES_JSON_H

#include "core/explain/losses/losses.h"
#include "render/json.h"

/* A member. States have the numbers of `machine`, the one that the user has chosen. */
void put_losses_json(Buffer *out, const char *key, const Losses *losses, const Machine *machine);

json_t *mistakings_json(const Losses *losses);

#endif
