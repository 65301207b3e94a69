/* Writes derivations for searches to try: the shortest, or seeded random ones. Sentences leave out
 * the token `error`, which no scanner returns. */
#ifndef LANETRACE_DERIVE_WRITER_H
#define LANETRACE_DERIVE_WRITER_H

#include "core/base/random.h"
#include "core/derive/postfix.h"
#include "core/derive/shortest.h"

typedef struct {
    Shortest *shortest; /* borrowed */
    const Grammar *grammar;
    bool *is_usable; /* by rule: it derives some text without `error` */
    Postfix moves;   /* written so far */
    bool is_spoilt;  /* they hold `error` or a token after $end, or were cut off as too long */
    bool has_ended;  /* they hold $end */
    uint64_t random;
    VECTOR(struct WriterTask) tasks;
} Writer;

Writer writer_open(Shortest *shortest);
void writer_free(Writer *writer);
void writer_restart(Writer *writer);

static inline int writer_random(Writer *writer, int bound) {
    return random_below(&writer->random, bound);
}

void write_move(Writer *writer, PostfixMove move);

/* Derives the symbol by random rules down to `depth`, not counting unit rules, and by the shortest
 * from there on. Unless `lead` is NO_SYMBOL, the text starts with that token, one of its FIRST. */
void write_symbol(Writer *writer, SymbolId symbol, int depth, SymbolId lead);

/* Of the symbols from the item's dot on, the position in the rule of one that starts with the
 * token, which is in the item's FIRST. It is the first such unless `at_random`. */
int writer_lead_position(Writer *writer, ItemId item, SymbolId token, bool at_random);

/* Writes a whole derivation again, with random text in the place of one of its phrases. */
void write_variation(Writer *writer, const Postfix *derivation);

/* Whether a shorter derivation will do as well. */
typedef bool DerivationTest(void *context, const Postfix *derivation);

/* Makes a whole derivation shorter for as long as it passes the test, which is put at most `tries`
 * times. It puts the shortest text, or a phrase within, in the place of a phrase. */
void derivation_shorten(Writer *writer, Postfix *derivation, int tries, DerivationTest *test,
                        void *context);

#endif
