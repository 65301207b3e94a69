/* The kinds of line that reports of findings are made of. */
#ifndef LANETRACE_RENDER_DERIVATIONS_LAYOUT_H
#define LANETRACE_RENDER_DERIVATIONS_LAYOUT_H

#include "core/explain/findings.h"
#include "render/names.h"

enum { MARGIN = 2, LABEL_WIDTH = 8, WIDEST_LAYOUT = 100 };

/* Starts a line with a label in its own column; what follows wraps beside it. */
void text_label(Text *text, const char *label);

/* The label "shift", "reduce", or where several rules could be meant, "rule 12". */
void text_action_label(Text *text, const Finding *finding, Action action);

/* Starts a paragraph at the margin, after an empty line. */
void text_paragraph(Text *text);

/* Appends the open `line`, wrapped, with the rule's place at the right edge, and empties it. */
void text_line_with_place(Text *text, Text *line, const Grammar *grammar, RuleId rule, int width);

/* One token alone, or the first few of several as a set. */
void text_tokens(Text *text, const Grammar *grammar, const Word *tokens);

Style verdict_style(Verdict verdict);

#endif
