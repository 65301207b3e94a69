#include "core/shrink/likeness.h"

#include "core/grammar/token_names.h"

/* Each kind counts in digits of its own, so a sum is the same only if each kind is as open. */
static long bracket_weight(const Symbol *token) {
    static const char *const kinds[][2] = {{"( lparen lpar lp", ") rparen rpar rp"},
                                           {"[ lbracket lbrack lb", "] rbracket rbrack rb"},
                                           {"{ lbrace lcurly lc", "} rbrace rcurly rc"}};
    for (int kind = 0; kind < COUNT_OF(kinds); kind++)
        for (int side = 0; side < 2; side++)
            if (token_is_called(token, kinds[kind][side]))
                return (side ? -1 : 1) * (1L << (16 * kind));
    return 0;
}

Likeness likeness_open(const Goal *goal) {
    const Grammar *grammar = goal->grammar;
    const Likeness likeness = {goal, NEW(bool, grammar->rule_count),
                               NEW(long, grammar->symbol_count)};
    for (SymbolId token = 0; token < grammar->token_count; token++)
        likeness.weights[token] = bracket_weight(&grammar->symbols[token]);
    for (int i = 0; i < goal->items.count; i++)
        likeness.is_whole[grammar->items[goal->items.items[i]].rule] = true;
    for (int i = 0; i < goal->rivals.count; i++)
        likeness.is_whole[goal->rivals.items[i]] = true;
    return likeness;
}

void likeness_free(Likeness *likeness) {
    free(likeness->is_whole);
    free(likeness->weights);
}

static long weigh_brackets(const Likeness *likeness, const SymbolId *symbols, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++)
        sum += likeness->weights[symbols[i]];
    return sum;
}

static bool is_like(const Likeness *likeness, const Sketch *sketch, const SketchRule *rule) {
    const Rule *real = &sketch->grammar->rules[rule->origin];
    const SymbolId *rhs = sketch_rhs(sketch, rule);
    bool is = rule->length > 0 || real->length == 0;
    if (likeness->is_whole[rule->origin])
        is = rule->lhs == real->lhs && rule->length == real->length;
    for (int i = 0; is && likeness->is_whole[rule->origin] && i < real->length; i++)
        is = rhs[i] == real->rhs[i];
    return is && weigh_brackets(likeness, rhs, rule->length) ==
                     weigh_brackets(likeness, real->rhs, real->length);
}

bool likeness_holds(const Likeness *likeness, const Sketch *sketch) {
    const IntVector *rivals = &likeness->goal->rivals;
    bool holds = true;
    for (int i = 0; holds && i < rivals->count; i++) {
        holds = false;
        for (int k = 0; k < sketch->rules.count; k++)
            holds |= sketch->rules.items[k].origin == rivals->items[i];
    }
    for (int i = 0; holds && i < sketch->rules.count; i++)
        holds = is_like(likeness, sketch, &sketch->rules.items[i]);
    return holds;
}
