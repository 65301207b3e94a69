#include "core/lr/lanes/outcome.h"

#include "core/lr/resolve.h"
#include "core/lr/run_time.h"

/* The next contender from `index` on that can win, or the number of contenders. */
static int next_hopeful(const Decision *decision, int index) {
    while (index < decision->contender_count &&
           !contender_can_win(decision, &decision->contenders[index]))
        index++;
    return index;
}

static bool outcomes_agree(const Decision *a, const Decision *b) {
    if (!action_equal(a->winner, b->winner) || a->at_run_time != b->at_run_time)
        return false;
    if (!a->at_run_time)
        return true;
    int i = next_hopeful(a, 0), j = next_hopeful(b, 0);
    while (i < a->contender_count && j < b->contender_count &&
           action_equal(a->contenders[i].action, b->contenders[j].action)) {
        i = next_hopeful(a, i + 1);
        j = next_hopeful(b, j + 1);
    }
    return i == a->contender_count && j == b->contender_count;
}

bool decisions_alike(const Grammar *grammar, const Decision *a, const Decision *b) {
    if (a == b)
        return true;
    if (a->contender_count != b->contender_count)
        return false;
    for (int i = 0; i < a->contender_count; i++)
        if (!action_alike(a->contenders[i].action, b->contenders[i].action))
            return false;
    for (int i = 1; i < a->contender_count && a->contenders[0].action.kind == ACTION_SHIFT; i++) {
        Contender pair[] = {a->contenders[0], a->contenders[i]};
        const Decision for_a = resolve_token(grammar, a->token, pair, COUNT_OF(pair));
        const Decision for_b = resolve_token(grammar, b->token, pair, COUNT_OF(pair));
        if (for_a.at_run_time || !outcomes_agree(&for_a, &for_b) ||
            for_a.is_conflict != for_b.is_conflict)
            return false;
    }
    return true;
}

static Contender *scratch(const Lanes *lanes, int slot) {
    return lanes->contenders + slot * lanes->most_contenders;
}

/* With the contenders that are always supplied, and `extra`. */
static Decision outcome_with(const Grammar *grammar, const Decision *decision,
                             const Supply *supplies, int extra, Contender *contenders) {
    int count = 0;
    for (int i = 0; i < decision->contender_count; i++)
        if (supplies[i].always || i == extra)
            contenders[count++] = decision->contenders[i];
    return resolve_token(grammar, decision->token, contenders, count);
}

/* Contenders that leave the outcome alone one by one also do so together. A lane with nothing
 * certain goes on even for one contender, since copies further on depend on whether it is there. */
bool lane_matters(const Lanes *lanes, const Decision *decision, const Supply *supplies) {
    const Grammar *grammar = lanes->lalr->grammar;
    int first = 0;
    while (first < decision->contender_count && !supplies[first].source_count)
        first++;
    if (first == decision->contender_count)
        return false;
    const Decision certain = outcome_with(grammar, decision, supplies, -1, scratch(lanes, 0));
    for (int i = first; i < decision->contender_count; i++) {
        if (!supplies[i].source_count)
            continue;
        const Decision possible = outcome_with(grammar, decision, supplies, i, scratch(lanes, 1));
        if (!outcomes_agree(&certain, &possible))
            return true;
    }
    return false;
}

static bool is_supplied(Supply supply, const Word *contexts, int words, SymbolId token) {
    for (int i = 0; i < supply.source_count; i++)
        if (bitset_has(contexts + (size_t)supply.sources[i] * (size_t)words, token))
            return true;
    return supply.always;
}

/* For a copy that has the contexts of both `a` and `b`. */
static Decision outcome_for(const Lanes *lanes, const Lane *lane, SymbolId token, const Word *a,
                            const Word *b, int slot) {
    Contender *contenders = scratch(lanes, slot);
    const Grammar *grammar = lanes->lalr->grammar;
    int count = 0;
    for (int i = 0; i < lane->decision->contender_count; i++)
        if (is_supplied(lane->supplies[i], a, grammar->set_words, token) ||
            (b != a && is_supplied(lane->supplies[i], b, grammar->set_words, token)))
            contenders[count++] = lane->decision->contenders[i];
    return resolve_token(grammar, token, contenders, count);
}

static bool clash_on(const Lanes *lanes, const Lane *lane, SymbolId token, const Word *held,
                     const Word *arriving, Clash *clash) {
    const Decision a = outcome_for(lanes, lane, token, held, held, 0);
    const Decision b = outcome_for(lanes, lane, token, arriving, arriving, 1);
    if (!a.contender_count || !b.contender_count)
        return false;
    const Decision both = outcome_for(lanes, lane, token, held, arriving, 2);
    if (outcomes_agree(&a, &b) && outcomes_agree(&a, &both) &&
        both.is_conflict == (a.is_conflict || b.is_conflict))
        return false;
    *clash = (Clash){lane->conflict, token, a.winner, b.winner};
    if (a.winner.kind == ACTION_SHIFT)
        clash->held.target = machine_successor(lanes->lalr, lane->conflict, token);
    if (b.winner.kind == ACTION_SHIFT)
        clash->arriving.target = machine_successor(lanes->lalr, lane->conflict, token);
    return true;
}

/* One word of the set of tokens that the two copies supply differently. */
static Word differences(const Lane *lane, const Word *a, const Word *b, int words, int word) {
    Word different = 0;
    for (int i = 0; i < lane->decision->contender_count; i++) {
        Word in_a = 0, in_b = 0;
        for (int s = 0; s < lane->supplies[i].source_count; s++) {
            in_a |= a[lane->supplies[i].sources[s] * words + word];
            in_b |= b[lane->supplies[i].sources[s] * words + word];
        }
        different |= in_a ^ in_b;
    }
    return different & lane->tokens[word];
}

bool lane_clashes(const Lanes *lanes, const Lane *lane, const Word *held, const Word *arriving,
                  Clash *clash) {
    const int words = lanes->lalr->grammar->set_words;
    for (int word = 0; word < words; word++) {
        if (!lane->tokens[word])
            continue;
        const Word different = differences(lane, held, arriving, words, word);
        BITSET_FOR_EACH (bit, &different, 1)
            if (clash_on(lanes, lane, word * WORD_BITS + bit, held, arriving, clash))
                return true;
    }
    return false;
}
