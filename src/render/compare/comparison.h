/* A comparison of the constructions, as text and as JSON. */
#ifndef LANETRACE_RENDER_COMPARE_COMPARISON_H
#define LANETRACE_RENDER_COMPARE_COMPARISON_H

#include "core/compare/classify.h"
#include "core/compare/comparison.h"
#include "render/text.h"

/* The lines of the table, which they leave open. A row that is not done shows `pending`. */
void render_comparison_head(Text *text);
void render_measurement(Text *text, const Measurement *row, const char *pending);

/* A sentence on why the row has no machine, or where it acts unlike canonical LR(1), if so. */
void render_measurement_note(Text *text, const Comparison *comparison, int index);

/* Each distinct note, after an empty line. */
void render_comparison_notes(Text *text, const Comparison *comparison);

void render_grammar_class(Text *text, const GrammarClass *found);

/* The rows that are done. */
void render_comparison_json(Buffer *out, const Comparison *comparison, const GrammarClass *found);

/* The states of `other` that have the core of a state of `machine`, each a LINK_ENTRY with its
 * number, and how they differ from that state. `shortest` is paths_shortest of `other`. Returns
 * how many there are. */
int render_same_core(Text *text, const Machine *machine, StateId state, const Machine *other,
                     const StateId *shortest);

#endif
