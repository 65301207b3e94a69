/* What a story's title leaves out: conflicts that remain, further copies, further lookahead. */
#ifndef LANETRACE_RENDER_SPLITS_NOTES_H
#define LANETRACE_RENDER_SPLITS_NOTES_H

#include "core/splits/story.h"
#include "render/splits/passage.h"

/* Whether the story is about the user's own machine. */
static inline bool story_is_users(const Story *story) {
    return story->machine == story->chosen;
}

/* Whether that machine decides the story's conflict by further tokens. */
bool story_looks_further(const Story *story);

/* A paragraph of its own, if there is anything to say. */
void passage_notes(Passage *passage, const Story *story);

#endif
