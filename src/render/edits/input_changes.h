/* What an edit does to the user's inputs. Each version must have its own list of them. */
#ifndef LANETRACE_RENDER_EDITS_INPUT_CHANGES_H
#define LANETRACE_RENDER_EDITS_INPUT_CHANGES_H

#include "core/suite/input_changes.h"
#include "render/text.h"

void render_input_changes(Text *text, const InputChanges *changes, bool in_full);

/* One sentence for a status line, after a blank; nothing if no input has changed. */
void text_input_changes(Text *text, const InputChanges *changes);

/* The member "inputs". */
void put_input_changes_json(Buffer *out, const InputChanges *changes);

#endif
