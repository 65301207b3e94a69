#include "core/suite/slips.h"

#include "core/base/random.h"
#include "core/derive/parsing/recogniser.h"

enum { MOST_TRIES = 30, RECOGNITION_STEPS = 200000 };

static SymbolId random_token(const Grammar *grammar, const Suite *models, uint64_t *random) {
    enum { ONE_RARE_IN = 16 };
    const IntVector *tokens =
        models->sentences.count
            ? &models->sentences.items[random_below(random, models->sentences.count)].tokens
            : &(IntVector){0};
    if (tokens->count > 1 && random_below(random, ONE_RARE_IN))
        return tokens->items[random_below(random, tokens->count - 1)];
    const int count = grammar->token_count - SYMBOL_UNDEFINED - 1;
    return count > 0 ? SYMBOL_UNDEFINED + 1 + random_below(random, count) : SYMBOL_UNDEFINED;
}

int slip_make(const Grammar *grammar, const Suite *models, const IntVector *tokens,
              uint64_t *random, IntVector *broken) {
    enum { INSERTS, REPLACES, DELETES };
    int length = 0;
    while (token_at(tokens, length) != SYMBOL_END)
        length++;
    const int kind = length > 0 ? random_below(random, DELETES + 1) : INSERTS;
    const int position = random_below(random, length + (kind == INSERTS));
    const SymbolId other = random_token(grammar, models, random);
    broken->count = 0;
    ints_append(broken, tokens, 0, position);
    if (kind != DELETES && other != SYMBOL_END)
        VECTOR_PUSH(broken, other);
    ints_append(broken, tokens, position + (kind != INSERTS), tokens->count);
    return position;
}

typedef struct {
    const Machine *machine;
    Recogniser recogniser;
    TableParse parse;
    Interner known;
    Suite suite;
} Breaking;

/* Keeps the tokens if they are new and invalid. With %fallback the parser takes more than the
 * rules. */
static bool keep_if_invalid(Breaking *breaking, const IntVector *tokens, bool needs_text) {
    const size_t size = (size_t)tokens->count * sizeof(int);
    if (interner_find(&breaking->known, tokens->items, size) >= 0 ||
        table_parse(&breaking->parse, breaking->machine, tokens) != PARSE_REJECTED)
        return false;
    breaking->parse.moves.count = 0;
    breaking->recogniser.steps_left = RECOGNITION_STEPS;
    if (recognise(&breaking->recogniser, tokens, &breaking->parse.moves) != NOT_DERIVED)
        return false;
    Sentence sentence = sentence_make(breaking->machine, tokens);
    if (needs_text && !sentence.text) {
        sentence_free(&sentence);
        return false;
    }
    interner_add(&breaking->known, tokens->items, size, NULL);
    VECTOR_PUSH(&breaking->suite.sentences, sentence);
    return true;
}

Suite suite_invalid(const Machine *machine, const Suite *valid, int seed) {
    Breaking breaking = {machine, .recogniser = recogniser_open(machine, 0, NULL)};
    const Sentence empty = {{(int[]){SYMBOL_END}, 1, 0}, NULL};
    uint64_t random = (uint64_t)seed;
    IntVector broken = {0};
    for (int i = 0; i < int_max(valid->sentences.count, 1); i++) {
        const Sentence *model = valid->sentences.count ? &valid->sentences.items[i] : &empty;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            slip_make(machine->grammar, valid, &model->tokens, &random, &broken);
            if (keep_if_invalid(&breaking, &broken, model->text != NULL))
                break;
        }
    }
    /* The rules may derive every list of tokens. */
    if (breaking.suite.sentences.count == 0)
        keep_if_invalid(&breaking, &(IntVector){(int[]){SYMBOL_UNDEFINED, SYMBOL_END}, 2, 0},
                        false);
    VECTOR_FREE(&broken);
    interner_free(&breaking.known);
    table_parse_free(&breaking.parse);
    recogniser_free(&breaking.recogniser);
    return breaking.suite;
}
