/* Sentences about a split that keep to so many lines, however long the names and the inputs are. */
#ifndef LANETRACE_RENDER_SPLITS_PASSAGE_H
#define LANETRACE_RENDER_SPLITS_PASSAGE_H

#include "core/splits/way.h"
#include "render/text.h"

typedef struct {
    Text *out;
    const Machine *machine;
    int width;
    bool is_renumbered;    /* the user's machine numbers its states otherwise */
    const StateId *titled; /* the title has given the numbers of these states */
    int titled_count;
    Text words;        /* of the paragraph being written */
    char brackets[16]; /* those of the last input that had any, as "[ ]" */
} Passage;

/* These add to the paragraph, and shorten what is long. */
void passage_say(Passage *passage, const char *format, ...) PRINTF_LIKE(2);
void passage_name(Passage *passage, SymbolId symbol);
void passage_symbol(Passage *passage, SymbolId symbol); /* in quotes if it looks like a word */
void passage_item(Passage *passage, ItemId item);       /* in quotes */

/* A space, unless the sentence is the first after the paragraph's start or label. */
void passage_start(Passage *passage);

/* "state 27" or "copy 27' (state 40)", in a paragraph or in a title. */
void passage_state(Passage *passage, const Machine *machine, StateId state);
void text_titled_state(Text *text, const Machine *machine, StateId state, bool is_renumbered);

/* "shift", "reduce by “X: a b”" or "report an error"; with `does`, "shifts" and so on. */
void passage_deed(Passage *passage, Action action, bool does);

/* " (and 4 more tokens)" */
void passage_more_tokens(Passage *passage, int count);

/* A sentence on those numbers, if there is need of one. */
void passage_renumbering(Passage *passage);

/* Wraps the paragraph into `out`. */
void passage_end(Passage *passage, int most_lines);

/* A paragraph of its own after the label: the way's tokens, with a dot at the point of choice. */
void passage_input(Passage *passage, const char *label, const Way *way);

/* The same, with brackets about the phrase that the way's action builds; and "[ ]" for those. */
void passage_bracketed_input(Passage *passage, const char *label, const Way *way);
void passage_brackets(Passage *passage);

/* "rejects THIS at ';' (token 3)" or "builds the wrong tree for THIS", for those outcomes. */
void passage_outcome(Passage *passage, Outcome outcome, const char *input);

static inline bool outcome_is_wrong(Outcome outcome) {
    return outcome.kind == OUTCOME_REJECTED || outcome.kind == OUTCOME_OTHER_TREE;
}

#endif
