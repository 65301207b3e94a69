/* Where a parser goes wrong on an input that the rules derive. */
#ifndef LANETRACE_DERIVE_PARSING_DEPARTURE_H
#define LANETRACE_DERIVE_PARSING_DEPARTURE_H

#include "core/derive/parsing/recogniser.h"
#include "core/derive/parsing/table_parse.h"

/* A move of a derivation that is not the parser's. It is always at a Decision. */
typedef struct {
    int move;     /* its index; the two agree on all before it */
    int position; /* of the token ahead */
    StateId state;
    SymbolId token;
    Action needed, taken; /* by the derivation and by the parser; compare with action_alike */
} Departure;

/* The first of them. `parsed` holds the parser's moves on the derivation's tokens, up to an error.
 */
Departure departure_of(const Machine *machine, const Postfix *parsed, const Postfix *derivation);

/* Replaces `derivation` by one of the tokens that the parser follows for as long as it follows any.
 * Its departure is thus the parser's point of no return: before that move some derivation is left,
 * and after it none. If `derivation` is not empty it must be one of the tokens already.
 * After NOT_DERIVED, `derivation` and recogniser->reached are as `recognise` leaves them. After
 * RECOGNITION_STOPPED it is the best that was found, or empty.
 *
 * A GLR parser follows each derivation until precedence stops it, so any will do. */
Recognition derivation_followed_longest(Recogniser *recogniser, const IntVector *tokens,
                                        const TableParse *parse, Postfix *derivation);

#endif
