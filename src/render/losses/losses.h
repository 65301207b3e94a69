/* Losses as text. */
#ifndef LANETRACE_RENDER_LOSSES_LOSSES_H
#define LANETRACE_RENDER_LOSSES_LOSSES_H

#include "core/explain/losses/losses.h"
#include "render/text.h"

/* A line for each likely fault, in at most so many rows of `width` columns; 0 means all. Each
 * line is rigid if `is_rigid`, so that printing it keeps it whole for pasting. */
void render_loss_lines(Text *text, const Losses *losses, int rows, int width, bool is_rigid);

/* The same for what only Bison's parser loses, and then the line that mends that. */
int count_lalr_only(const Losses *losses);
void render_lalr_only(Text *text, const Losses *losses, int rows, int width, bool is_rigid);

/* Where Lemon's parser takes a keyword the wrong way. */
void render_mistakings(Text *text, const Losses *losses, bool in_full);

/* What precedence asks for and what %nonassoc forbids: one line each, or a line for each
 * declaration if `in_full`. */
void render_intended_losses(Text *text, const Losses *losses, bool in_full, bool is_rigid);

/* If nothing is lost but what %nonassoc forbids: whether that is proved, or was only searched. */
void render_no_loss(Text *text, const Losses *losses);

/* The sentence, where it is lost and why. */
void render_lost_sentence(Text *text, const Losses *losses, const LostSentence *sentence,
                          int width);

/* The effect of a finding or a cause, with the lost sentence and why it is lost. */
void render_cost(Text *text, const Losses *losses, const Cost *cost, int width);

/* A loss that has no cause, in full, and as one rigid line for a list. */
void render_loss(Text *text, const Losses *losses, const Loss *loss, int width);
void render_loss_row(Text *text, const Losses *losses, const Loss *loss, int width);

/* "rejects input", for a column of a list that is so wide. */
enum { EFFECT_COLUMNS = 18 };
const char *effect_words(Effect effect);
Style effect_style(Effect effect);

/* "conflict 3", "%left, line 12" or "state 7". Leaves the line open. */
void text_loss_name(Text *text, const Losses *losses, const Loss *loss);

/* "line 12: %left '+'", cut to end within the width. Leaves the line open. */
void text_level(Text *text, const Grammar *grammar, int level, int width);

#endif
