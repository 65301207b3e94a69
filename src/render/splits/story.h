/* The story of a state in words. */
#ifndef LANETRACE_RENDER_SPLITS_STORY_H
#define LANETRACE_RENDER_SPLITS_STORY_H

#include "core/splits/story.h"
#include "render/text.h"

enum { STORY_LINES = 20, STORY_WIDTH = 80 };

/* "Why state 27 is split". The number is the one that the user gave. */
void text_story_title(Text *text, const Story *story, StateId shown);

/* In at most STORY_LINES lines of `width` columns. */
void render_story(Text *text, const Story *story, int width);

/* The gist, in at most two such lines. */
void render_story_gist(Text *text, const Story *story, int width);

#endif
