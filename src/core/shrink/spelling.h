/* A sketch as a file that Bison reads, whatever syntax the real grammar is written in. */
#ifndef LANETRACE_SHRINK_SPELLING_H
#define LANETRACE_SHRINK_SPELLING_H

#include "core/shrink/sketch.h"

/* By symbol of the real grammar: its own name if Bison can read that, else one made from it. */
const char *const *spellings_choose(const Grammar *grammar, Arena *arena);

/* Replaces `origins` by the real rule behind each rule of the text, as a reader numbers them. */
void sketch_write(const Sketch *sketch, const char *const *spellings, Buffer *out,
                  IntVector *origins);

#endif
