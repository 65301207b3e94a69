#include "core/fix/rewrite/samples.h"

#include "core/derive/parsing/table_parse.h"
#include "core/derive/sampling/sampler.h"
#include "core/diff/difference.h"

enum { ROUNDS = 150, SURVEYED = 300, MOST_STEPS = 500000, WEIGHT_OF_SHORTEST = 100000 };

static void keep_if_accepted(Samples *samples, const Sampler *sampler) {
    IntVector tokens = {0};
    TableParse parse = {0};
    postfix_tokens(&sampler->writer.moves, &tokens);
    if (table_parse(&parse, sampler->machine, &tokens) == PARSE_ACCEPTED)
        interner_add(&samples->parses, parse.moves.items, (size_t)parse.moves.count * sizeof(int),
                     NULL);
    table_parse_free(&parse);
    VECTOR_FREE(&tokens);
}

/* Through each action of the conflict, and then from all over the grammar. */
static void fill(Samples *samples, const FixSearch *search) {
    Sampler *sampler = search->sampler ? search->sampler : sampler_open(search->lalr);
    const long last_step = sampler_steps(sampler) + MOST_STEPS;
    for (int round = 0; round < ROUNDS && sampler_steps(sampler) < last_step; round++)
        for (int i = 0; i < search->conflict->contender_count; i++)
            if (sample_action(sampler, search->state, search->token,
                              search->conflict->contenders[i].action, round))
                keep_if_accepted(samples, sampler);
    for (int i = 0; i < SURVEYED && sampler_steps(sampler) < last_step; i++)
        if (sample_survey(sampler, i))
            keep_if_accepted(samples, sampler);
    if (!search->sampler)
        sampler_free(sampler);
    samples->is_filled = true;
}

/* A parse that does has another reading, which an edit may have to choose. */
static bool meets_conflict(const Machine *machine, const Postfix *moves, const IntVector *tokens) {
    IntVector stack = {0};
    VECTOR_PUSH(&stack, 0);
    bool meets = false;
    for (int i = 0, position = 0; i < moves->count - 1 && !meets;
         position += move_shifts(moves->items[i++])) {
        const Decision *decision =
            machine_decision(machine, VECTOR_LAST(&stack), token_at(tokens, position));
        meets = decision && decision->is_conflict;
        move_apply(machine, moves->items[i], &stack);
    }
    VECTOR_FREE(&stack);
    return meets;
}

/* People write short sentences far more often than long ones. */
static int weight_of(const IntVector *tokens) {
    int weight = WEIGHT_OF_SHORTEST;
    for (int i = 1; i < tokens->count && weight > 1; i++)
        weight = weight * 2 / 3;
    return weight;
}

Damage samples_try(Samples *samples, const FixSearch *search, const Trial *trial,
                   IntVector *shortest) {
    if (!samples->is_filled)
        fill(samples, search);
    Correspondence correspondence = correspondence_find(search->grammar, trial->grammar);
    IntVector tokens = {0}, twins = {0};
    TableParse parse = {0};
    Damage damage = {0};
    for (int i = 0; i < samples->parses.keys.count; i++) {
        const InternedKey key = samples->parses.keys.items[i];
        const Postfix old = {(int *)key.bytes, (int)(key.size / sizeof(int)), 0};
        postfix_tokens(&old, &tokens);
        translate_tokens(&correspondence, VERSION_OLD, &tokens, &twins);
        const ParseResult result = table_parse(&parse, trial->lalr, &twins);
        const int weight = weight_of(&tokens);
        if (result == PARSE_ACCEPTED && !meets_conflict(search->lalr, &old, &tokens) &&
            parses_are_regrouped(&correspondence, (Postfix[]){old, parse.moves}))
            damage.regrouped += weight;
        if (result == PARSE_REJECTED && (damage.rejected == 0 || tokens.count < shortest->count))
            ints_assign(shortest, &tokens);
        damage.rejected += result == PARSE_REJECTED ? weight : 0;
    }
    table_parse_free(&parse);
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&twins);
    correspondence_free(&correspondence);
    return damage;
}
