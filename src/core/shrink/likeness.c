#include "core/shrink/likeness.h"

#include "core/explain/proofs/brackets.h"

Likeness likeness_open(const Goal *goal) {
    const Grammar *grammar = goal->grammar;
    Shortest shortest = shortest_find(grammar);
    const Likeness likeness = {goal, NEW(bool, grammar->rule_count), brackets_find(&shortest)};
    shortest_free(&shortest);
    for (int i = 0; i < goal->items.count; i++)
        likeness.is_whole[grammar->items[goal->items.items[i]].rule] = true;
    for (int i = 0; i < goal->rivals.count; i++)
        likeness.is_whole[goal->rivals.items[i]] = true;
    return likeness;
}

void likeness_free(Likeness *likeness) {
    free(likeness->is_whole);
    free(likeness->closers);
}

/* How many more of the token the symbols have than of its closing bracket. */
static int count_open(const SymbolId *symbols, int count, SymbolId opener, SymbolId closer) {
    int open = 0;
    for (int i = 0; i < count; i++)
        open += (symbols[i] == opener) - (symbols[i] == closer);
    return open;
}

static bool is_like(const Likeness *likeness, const Sketch *sketch, const SketchRule *rule) {
    const Grammar *grammar = sketch->grammar;
    const Rule *real = &grammar->rules[rule->origin];
    const SymbolId *rhs = sketch_rhs(sketch, rule);
    bool is = rule->length > 0 || real->length == 0;
    if (likeness->is_whole[rule->origin])
        is = rule->lhs == real->lhs && rule->length == real->length;
    for (int i = 0; is && likeness->is_whole[rule->origin] && i < real->length; i++)
        is = rhs[i] == real->rhs[i];
    for (SymbolId token = 0; is && token < grammar->token_count; token++)
        is = likeness->closers[token] == NO_SYMBOL ||
             count_open(rhs, rule->length, token, likeness->closers[token]) ==
                 count_open(real->rhs, real->length, token, likeness->closers[token]);
    return is;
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
