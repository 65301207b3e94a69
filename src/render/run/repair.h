/* A repair in words. */
#ifndef LANETRACE_RENDER_RUN_REPAIR_H
#define LANETRACE_RENDER_RUN_REPAIR_H

#include "core/run/repairs.h"
#include "render/text.h"

/* A note at its first edit, such as "to repair it, insert ')' before this ';'". With `is_made` it
 * is one that the generated parser makes. */
void note_repair(Diagnostics *diagnostics, const Grammar *grammar, const IntVector *tokens,
                 InputText text, const TokenEdit *edits, int count, bool is_made);

#endif
