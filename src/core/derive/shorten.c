#include "core/derive/writer.h"

typedef struct {
    Writer *writer;
    Postfix *derivation;
    IntVector starts;
    int tries;
    DerivationTest *test;
    void *context;
} Shortening;

static void write_stretch(const Shortening *shortening, int start, int end) {
    for (int i = start; i < end; i++)
        write_move(shortening->writer, shortening->derivation->items[i]);
}

/* Tries the phrase that ends at `inner` in the place of that which ends at `outer`; or the shortest
 * text, if the two are one. */
static bool try_in_place(Shortening *shortening, int outer, int inner) {
    Writer *writer = shortening->writer;
    Postfix *derivation = shortening->derivation;
    const int *starts = shortening->starts.items;
    writer_restart(writer);
    write_stretch(shortening, 0, starts[outer]);
    if (inner == outer)
        write_symbol(writer, writer->grammar->rules[derivation->items[outer]].lhs, 0, NO_SYMBOL);
    else
        write_stretch(shortening, starts[inner], inner + 1);
    write_stretch(shortening, outer + 1, derivation->count);
    if (writer->is_spoilt || postfix_count_tokens(&writer->moves, writer->moves.count) >=
                                 postfix_count_tokens(derivation, derivation->count))
        return false;
    shortening->tries--;
    if (!shortening->test(shortening->context, &writer->moves))
        return false;
    ints_assign(derivation, &writer->moves);
    return true;
}

/* Large phrases come first. */
static bool shorten_once(Shortening *shortening) {
    enum { MOST_MOVES = 1000 }; /* the work is cubic in them */
    const Rule *rules = shortening->writer->grammar->rules;
    const Postfix *moves = shortening->derivation;
    postfix_starts(shortening->writer->grammar, moves, &shortening->starts);
    for (int outer = moves->count - 2; outer >= 0 && moves->count <= MOST_MOVES; outer--) {
        if (move_shifts(moves->items[outer]))
            continue;
        for (int inner = outer; inner >= shortening->starts.items[outer]; inner--)
            if (shortening->tries > 0 && !move_shifts(moves->items[inner]) &&
                rules[moves->items[inner]].lhs == rules[moves->items[outer]].lhs &&
                try_in_place(shortening, outer, inner))
                return true;
    }
    return false;
}

void derivation_shorten(Writer *writer, Postfix *derivation, int tries, DerivationTest *test,
                        void *context) {
    Shortening shortening = {writer, derivation, {0}, tries, test, context};
    while (shorten_once(&shortening))
        continue;
    VECTOR_FREE(&shortening.starts);
}
