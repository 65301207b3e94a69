/* Sentences, and a parser's departure from them, in words. */
#ifndef LANETRACE_RENDER_LOSSES_SENTENCE_H
#define LANETRACE_RENDER_LOSSES_SENTENCE_H

#include "core/explain/losses/losses.h"
#include "render/example.h"

/* The text_ functions leave the line open. */

void text_lost_sentence(Text *text, const Machine *machine, const LostSentence *sentence);

/* The tokens on either side of the departure, with a mark between. */
void text_departure_place(Text *text, const Example *example, const LostSentence *sentence);

/* "To accept it, the parser must shift here. It reduces by ... instead, because ...", and which
 * conflict that is. */
void text_departure(Text *text, const Machine *machine, const LostSentence *sentence);

/* The same in two parts: two lines in the column after a label, and then the conflict. */
void text_departure_in_column(Text *text, const Machine *machine, const LostSentence *sentence);
void text_departure_conflict(Text *text, const Machine *machine, const LostSentence *sentence);

/* "shift", "reduce by X: a b" or "report an error"; with `does`, "shifts" and so on. */
void text_deed(Text *text, const Grammar *grammar, Action action, bool does);

/* "conflict 3", a link to the cause. */
void text_cause(Text *text, int cause);

/* "%left" for the level's declaration, and its line. */
void text_directive(Text *text, const Grammar *grammar, int level);
int level_line(const Grammar *grammar, int level);

/* Why a GLR parser finds the sentence ambiguous. */
void text_tie(Text *text, const Grammar *grammar, const LostSentence *sentence);

#endif
