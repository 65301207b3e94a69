#include "core/fix/transforms/snag.h"

static SymbolId find_entry(const Rewrite *rewrite, const Symbol *symbol) {
    for (SymbolId id = rewrite->grammar->symbol_count; id < rewrite->symbol_count; id++)
        if (strcmp(rewrite->entries[id].name, symbol->name) == 0)
            return id;
    return symbol->is_midrule ? NO_SYMBOL : grammar_find_symbol(rewrite->grammar, symbol->name);
}

/* Counts the symbols that the two share at either end. Another tool's own inlining can give rules
 * that the rewrite lacks, and those go with the alternative that is most like them. */
static int likeness(const Rewrite *rewrite, const Alternative *alternative, const Rule *rule,
                    const SymbolId *entries) {
    const int shorter = int_min(alternative->length, rule->length);
    int shared = 0;
    for (Edge edge = EDGE_LEFT; edge <= EDGE_RIGHT; edge++)
        for (int i = 0; i < shorter; i++, shared++) {
            const SymbolId own =
                alternative->leaves[edge == EDGE_LEFT ? i : alternative->length - 1 - i].symbol;
            const SymbolId written =
                entries[rule->rhs[edge == EDGE_LEFT ? i : rule->length - 1 - i]];
            if (written != (is_midrule(rewrite, own) ? NO_SYMBOL : own))
                break;
        }
    return 2 * shared + (alternative->length == rule->length);
}

/* Equal alternatives are told apart by their order. */
static Spot find_spot(const Rewrite *rewrite, const Rule *rule, const SymbolId *entries, int from,
                      bool *is_exact) {
    const SymbolId symbol = entries[rule->lhs];
    const int count = symbol == NO_SYMBOL ? 0 : rewrite->entries[symbol].count;
    const int exact = 4 * rule->length + 1;
    Spot spot = {NO_SYMBOL, 0, 0};
    int best = -1;
    for (int i = 0; i < count && best < exact; i++) {
        const Alternative *alternative = &rewrite->entries[symbol].alternatives[(from + i) % count];
        const int merit = likeness(rewrite, alternative, rule, entries);
        if (merit > best)
            spot = (Spot){symbol, (from + i) % count, rule->length};
        best = int_max(best, merit);
    }
    *is_exact = best == exact;
    return spot;
}

static RuleId origin_of(const Rewrite *rewrite, Spot spot) {
    const RuleId host = spot_alternative(rewrite, spot)->parts[0].rule;
    return host == NO_RULE ? kin_of(rewrite, spot.symbol)->rules[0] : host;
}

static bool is_faithful(const Rewrite *rewrite, const Grammar *written, const Spot *spots) {
    bool *is_used = rewrite_in_use(rewrite);
    int missing = 0;
    for (SymbolId id = 0; id < rewrite->symbol_count; id++)
        missing += is_used[id] ? rewrite->entries[id].count : 0;
    free(is_used);
    for (RuleId id = 0; id < written->rule_count; id++) {
        if (spots[id].symbol == NO_SYMBOL)
            return false;
        missing -= written->rules[id].holder == NO_RULE;
    }
    return missing == 0;
}

Tracing rewrite_trace(const Rewrite *rewrite, const Grammar *written, Arena *arena) {
    SymbolId *entries = ARENA_NEW(arena, SymbolId, written->symbol_count);
    int *next_index = ARENA_NEW(arena, int, written->symbol_count);
    for (SymbolId id = 0; id < written->symbol_count; id++)
        entries[id] = find_entry(rewrite, &written->symbols[id]);
    Spot *spots = ARENA_NEW(arena, Spot, written->rule_count);
    RuleId *origins = ARENA_NEW(arena, RuleId, written->rule_count);
    for (RuleId id = 0; id < written->rule_count; id++) {
        const Rule *rule = &written->rules[id];
        bool is_exact = false;
        spots[id] = find_spot(rewrite, rule, entries, next_index[rule->lhs], &is_exact);
        next_index[rule->lhs] = spots[id].index + 1;
        origins[id] = spots[id].symbol == NO_SYMBOL ? 0 : origin_of(rewrite, spots[id]);
        spots[id].symbol = is_exact ? spots[id].symbol : NO_SYMBOL;
    }
    for (RuleId id = 0; id < written->rule_count; id++) {
        const Rule *rule = &written->rules[id];
        if (rule->holder == NO_RULE)
            continue;
        spots[id] = spots[rule->holder];
        spots[id].position = rule->holder_position;
        origins[id] = origins[rule->holder];
        if (spots[id].symbol != NO_SYMBOL) {
            const Leaf action = spot_alternative(rewrite, spots[id])->leaves[rule->holder_position];
            origins[id] = kin_of(rewrite, action.symbol)->rules[0];
        }
    }
    return (Tracing){spots, origins, is_faithful(rewrite, written, spots)};
}

static void write_script(const Grammar *grammar, const Alternative *alternative,
                         IntVector *script) {
    IntVector events = {0};
    alternative_events(grammar, alternative, &events);
    for (int i = 0; i < events.count; i++)
        if (events.items[i] >= 0 || alternative->parts[~events.items[i]].rule != NO_RULE)
            VECTOR_PUSH(script,
                        events.items[i] >= 0 ? NO_RULE : alternative->parts[~events.items[i]].rule);
    for (int i = 0; i < alternative->length; i++)
        if (alternative->leaves[i].part == NO_PART)
            VECTOR_PUSH(script, NO_RULE);
    VECTOR_FREE(&events);
}

const IntVector *tracing_scripts(const Rewrite *rewrite, const Tracing *tracing,
                                 const Grammar *written, Arena *arena) {
    IntVector *scripts = ARENA_NEW(arena, IntVector, written->rule_count), script = {0};
    for (RuleId id = 0; id < written->rule_count; id++) {
        script.count = 0;
        if (written->rules[id].holder != NO_RULE)
            VECTOR_PUSH(&script, tracing->origins[id]);
        else if (tracing->spots[id].symbol != NO_SYMBOL)
            write_script(rewrite->grammar, spot_alternative(rewrite, tracing->spots[id]), &script);
        scripts[id] = (IntVector){ARENA_COPY(arena, script.items, script.count), script.count, 0};
    }
    VECTOR_FREE(&script);
    return scripts;
}

typedef struct {
    StateId state;
    const Decision *decision;
} Place;

typedef struct {
    const Machine *machine;
    const Tracing *tracing;
} Finder;

/* Replaces `pairs` by each state in which the rule can start, followed by that in which it ends. */
static void find_spans(const Machine *machine, RuleId id, IntVector *pairs) {
    const Rule *rule = &machine->grammar->rules[id];
    pairs->count = 0;
    for (StateId start = 0; start < machine->total_count; start++) {
        if (machine_successor(machine, start, rule->lhs) == NO_STATE)
            continue;
        StateId end = start;
        for (int i = 0; i < rule->length; i++)
            end = machine_successor(machine, end, rule->rhs[i]);
        VECTOR_PUSH(pairs, start);
        VECTOR_PUSH(pairs, end);
    }
}

/* The place before the symbol that the item has just passed. */
static void add_spot(const Finder *finder, ItemId item, Spots *spots) {
    const Grammar *grammar = finder->machine->grammar;
    Spot spot = finder->tracing->spots[grammar->items[item].rule];
    spot.position = item_dot(grammar, item) - 1;
    for (int i = 0; i < spots->count; i++)
        if (memcmp(&spots->items[i], &spot, sizeof spot) == 0)
            return;
    if (spot.symbol != NO_SYMBOL)
        VECTOR_PUSH(spots, spot);
}

static void add_uses(const Finder *finder, Place place, RuleId reduced, const IntVector *spans,
                     Spots *uses) {
    const Machine *machine = finder->machine;
    const Rule *rule = &machine->grammar->rules[reduced];
    const SymbolId token = place.decision->token;
    for (int i = 0; i < spans->count; i += 2) {
        if (spans->items[i + 1] != place.state)
            continue;
        const State *after =
            &machine->states[machine_successor(machine, spans->items[i], rule->lhs)];
        for (int k = 0; k < after->kernel_count; k++) {
            const Item *item = &machine->grammar->items[after->kernel[k]];
            if (item->rule > 0 &&
                (bitset_has(item->first, token) ||
                 (item->nullable && bitset_has(after->kernel_contexts[k], token))))
                add_spot(finder, after->kernel[k], uses);
        }
    }
}

static bool is_unsettled_there(const Decision *decision, Action action) {
    for (int i = 0; i < decision->contender_count; i++)
        if (action_equal(decision->contenders[i].action, action))
            return contender_is_unsettled(decision, i);
    return false;
}

static void describe(const Finder *finder, const Place *places, int count, Snag *snag) {
    enum { MOST_PLACES = 200 };
    const Decision *decision = places[0].decision;
    IntVector spans = {0};
    for (int i = decision->contender_count - 1; i >= 0; i--) {
        const Action action = decision->contenders[i].action;
        if (!contender_is_unsettled(decision, i))
            continue;
        if (action.kind == ACTION_SHIFT) {
            const State *target = &finder->machine->states[action.target];
            for (int k = 0; k < target->kernel_count; k++)
                add_spot(finder, target->kernel[k], &snag->shifts);
            continue;
        }
        Reducer reducer = {finder->tracing->spots[action.target], {0}};
        if (reducer.spot.symbol == NO_SYMBOL)
            continue;
        find_spans(finder->machine, action.target, &spans);
        for (int p = 0; p < int_min(count, MOST_PLACES); p++)
            if (is_unsettled_there(places[p].decision, action))
                add_uses(finder, places[p], action.target, &spans, &reducer.uses);
        VECTOR_PUSH(&snag->reducers, reducer);
    }
    VECTOR_FREE(&spans);
}

typedef enum { OF_NO_CONCERN, OF_THE_CAUSE, SPOILING } Concern;

static Concern concern_of(const FixSearch *search, const Trial *trial, Place place) {
    const Decision *decision = place.decision;
    if (!trial && place.state == search->state && decision->token == search->token)
        return SPOILING;
    Concern concern = OF_NO_CONCERN;
    for (int second = 1; second < decision->contender_count; second++)
        for (int first = 0; first < second; first++) {
            if (!contender_is_unsettled(decision, first) ||
                !contender_is_unsettled(decision, second))
                continue;
            const Rivalry rivalry =
                rivalry_of(decision, first, second, trial ? &trial->origins : NULL);
            if (trial && trial_is_spoilt_by(search, trial, rivalry))
                return SPOILING;
            if (census_count(&search->cause_census, rivalry).conflicts > 0)
                concern = OF_THE_CAUSE;
        }
    return concern;
}

Snag snag_find(const FixSearch *search, const Trial *trial, const Tracing *tracing) {
    const Machine *machine = trial ? trial->lalr : search->lalr;
    VECTOR(Place) places = {0};
    bool has_spoiler = false;
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->states[id].decision_count; i++) {
            const Place place = {id, &machine->states[id].decisions[i]};
            const Concern concern =
                place.decision->is_conflict ? concern_of(search, trial, place) : OF_NO_CONCERN;
            if (concern != OF_NO_CONCERN)
                VECTOR_PUSH(&places, place);
            if (concern == SPOILING && !has_spoiler) {
                VECTOR_LAST(&places) = places.items[0];
                places.items[0] = place;
                has_spoiler = true;
            }
        }
    Snag snag = {.total = places.count};
    if (places.count > 0) {
        const SymbolId token = places.items[0].decision->token;
        const Finder finder = {machine, tracing};
        snag.token = trial ? trial->origins.symbols[token] : token;
        describe(&finder, places.items, places.count, &snag);
    }
    VECTOR_FREE(&places);
    return snag;
}

void snag_free(Snag *snag) {
    for (int i = 0; i < snag->reducers.count; i++)
        VECTOR_FREE(&snag->reducers.items[i].uses);
    VECTOR_FREE(&snag->reducers);
    VECTOR_FREE(&snag->shifts);
}
