/* Generated sentences. */
#ifndef LANETRACE_RENDER_SUITE_SUITE_H
#define LANETRACE_RENDER_SUITE_SUITE_H

#include "core/suite/suite.h"
#include "render/text.h"

/* One line, in which a line end of the text is \n. */
void render_suite_sentence(Text *text, const Grammar *grammar, const Sentence *sentence);

/* How many there are, and why each rule that they leave out cannot be reached. */
void render_suite_summary(Text *text, const Grammar *grammar, const Suite *suite, int width);

void write_suite_json(Buffer *out, const Grammar *grammar, const Suite *suite);

#endif
