/* A list of tokens as the user reads it: as source text, if there is a scanner. Else the tokens are
 * spelt so that `parse` reads them back, through a shell too. These leave the line open. */
#ifndef LANETRACE_RENDER_EXAMPLE_H
#define LANETRACE_RENDER_EXAMPLE_H

#include "core/derive/tree.h"
#include "core/diff/difference.h"
#include "core/run/run.h"
#include "core/scan/wording.h"
#include "render/text.h"

enum { NO_MARK = -1 };

typedef struct {
    const Grammar *grammar;
    const Run *run;         /* whose input it is; or NULL */
    const SymbolId *tokens; /* unless it has a run */
    int count;              /* without $end */
    bool is_text;
    Wording wording;    /* of a text without a run */
    SymbolId filled[2]; /* the tokens that are shown as letters, and as numbers */
} Example;

/* Both borrow what they are given. The second has the user's own text, and needs no freeing. */
Example example_open(const Machine *machine, const IntVector *tokens);
Example example_of_run(const Run *run);
void example_free(Example *example);

/* A position past the last token is $end. */
void text_example_token(Text *text, const Example *example, int position);

/* What stands between that token and the one before. */
void text_example_gap(Text *text, const Example *example, int position);

/* A bracket about a phrase, of a kind that the language does not have. */
void text_bracket(Text *text, const Example *example, bool opens);

/* The tokens from `start` up to `end`, with a dot before that at `mark`. */
void text_example(Text *text, const Example *example, int start, int mark, int end);

/* Part of the example, with brackets about the phrases that the other tree lacks. Returns how many
 * those are. */
int text_bracketed(Text *text, const Example *example, Extent part, const Extents *own,
                   const Extents *other);

/* A whole one, without and with a dot. */
void text_sentence(Text *text, const Machine *machine, const IntVector *tokens);
void text_marked_sentence(Text *text, const Machine *machine, const Tree *sentence);

/* Bytes of a scanner's input, with escapes for those that do not show. */
void text_bytes(Text *text, Style style, Link link, const char *bytes, Location location);

#endif
