#ifndef LANETRACE_RENDER_EDITS_FIXES_H
#define LANETRACE_RENDER_EDITS_FIXES_H

#include "core/fix/mending.h"
#include "render/text.h"

/* Every fix, numbered from 1; and then, if they need it, advice on that cause of the explained
 * findings. */
void render_fixes(Text *text, const Fixes *fixes, const Findings *findings, int cause);

/* Title, consequences, effect and diff. The title links to LINK_ENTRY `index`, which counts from 0.
 */
void render_fix(Text *text, const Fixes *fixes, int index);

/* Continues a JSON array with an object for each fix. */
void put_fixes_json(Buffer *out, const Fixes *fixes, int cause);

/* What `lanetrace fix` has done, and what it has left. `parser` names the one whose conflicts are
 * counted, and `operands` follow `lanetrace -c COMMAND` to open the mended grammar. */
void render_mending(Text *text, const Mending *mending, const char *parser, const char *operands);

#endif
