/* What an edit does to the parser, as text and as JSON. */
#ifndef LANETRACE_RENDER_EDITS_CHANGES_H
#define LANETRACE_RENDER_EDITS_CHANGES_H

#include "core/diff/edit_effects.h"
#include "render/example.h"
#include "render/text.h"

/* The sentences, or why there are none, and then the conflicts. `edited` is the new machine. Only
 * what is of that machine is a link, so the text can outlive the old one. */
void render_changes(Text *text, const EditEffects *effects, const Machine *edited, bool in_full);

/* The gist, to continue a line of news. */
void text_changes(Text *text, const EditEffects *effects);

void put_changes_json(Buffer *out, const EditEffects *effects, bool changes_inputs);

/* Continues the open line with the words of `from`, which it empties. */
void text_unlinked(Text *text, Text *from);

#endif
