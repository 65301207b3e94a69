/* What an edit does to the parser, as text and as JSON. */
#ifndef LANETRACE_RENDER_EDITS_CHANGES_H
#define LANETRACE_RENDER_EDITS_CHANGES_H

#include "core/diff/conflicts.h"
#include "core/diff/difference.h"
#include "render/text.h"

/* The sentences, or why there are none, and then the conflicts. `edited` is the new machine. Only
 * what is of that machine is a link, so the text can outlive the old one. */
void render_changes(Text *text, const Difference *difference, const ConflictChanges *conflicts,
                    const Machine *edited);

/* The gist, to continue a line of news. */
void text_changes(Text *text, const Difference *difference, const ConflictChanges *conflicts);

void render_changes_json(Buffer *out, const Difference *difference,
                         const ConflictChanges *conflicts);

#endif
