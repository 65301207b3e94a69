/* Take `s: IF s | IF s ELSE s | X` and the input IF IF X ELSE X. At ELSE the parser shifts, so it
 * cannot follow the first of these derivations. Nothing is lost, since it can follow the second:
 *
 *     IF [IF X] ELSE X     reduces `s: IF s` on ELSE: the suspect
 *     IF [IF X ELSE X]     has the same stack there, IF IF s, and shifts
 *
 * To turn a derivation is to replace it in that way: by one of the same tokens that has the same
 * stack at the conflict, and takes the winning action there. This file shows that all derivations
 * that take a suspect can be turned. It goes through all that can stand above the suspect, from the
 * inside out:
 *
 * - If a phrase around the conflict can be derived again with the winner, what is above it does not
 *   matter. That settles duplicate alternatives.
 * - A reduction can end any number of phrases before the rule that holds the token. Those need not
 *   be gone through if an inner phrase can take in a first part of what follows in that rule, and
 *   the rule's own phrase is whole without it. This rotation makes `if (if s else s)` of
 *   `if (if s) else s`, and `a * (b + c)` of `(a * b) + c`, whatever lies between the two.
 * - A nonterminal after the conflict is split into its rules that start with the token.
 * - Left recursion, above the phrase or after the conflict, would give cases without end. A *tail*
 *   stands for all that it adds to a phrase, and can follow any phrase of that nonterminal.
 *
 * Recursion is bounded by the constants below. Giving up is always safe. */
#include "core/explain/losses/prover.h"

enum {
    MOST_LEVELS = 30,
    MOST_OUTER_LEVELS = 3,
    MOST_SPLITS = 6,
    MOST_SYMBOLS = 64,
    MOST_STEPS = 60000,
    MOST_STEPS_UNROTATED = 2000
};

typedef struct {
    Prover *prover;
    long last_step;
    bool may_rotate;
    VECTOR(const Parent *) rotated; /* rules with the token that an inner phrase has dealt with */
    VECTOR(const Ancestor *) path;  /* of the phrases being gone through */
} Turning;

/* Room for a Phrase's symbols. */
typedef struct {
    SymbolId before[MOST_SYMBOLS];
    Awaited after[MOST_SYMBOLS];
} Symbols;

/* A nonterminal that has been split, and whose phrase starts with the first awaited symbol. */
typedef struct Opened {
    SymbolId symbol;
    const struct Opened *outer;
} Opened;

/* What to show of a phrase, however its first symbol after the conflict starts with the token. With
 * `inner`, that one ends at the conflict, somewhere within the last symbol on the phrase's stack.
 */
typedef struct {
    Phrase phrase;
    const Phrase *inner;  /* or NULL */
    const Opened *opened; /* the innermost, or NULL */
} Goal;

static bool has_steps(const Turning *turning) {
    return turning->prover->steps + turning->prover->ancestry->steps < turning->last_step;
}

/* Appends the symbols from the item's dot on, which the original comes to in the states `at`. */
static bool add_awaited(Turning *turning, Awaited *after, int *count, ItemId item, SetId at) {
    const Item *items = turning->prover->grammar->items;
    for (; items[item].next != NO_SYMBOL && *count < MOST_SYMBOLS; item++) {
        after[(*count)++] =
            (Awaited){items[item].next, at,
                      items[item + 1].next == NO_SYMBOL ? items[item].rule : SOME_ACTION, false};
        at = set_after(turning->prover->ancestry->sets, at, items[item].next);
        turning->prover->steps++;
    }
    return items[item].next == NO_SYMBOL;
}

/* Makes `outer` the parent's phrase. Returns false if that is too long. */
static bool enclose(Turning *turning, const Phrase *inner, const Parent *parent, bool with_tail,
                    Symbols *room, Phrase *outer) {
    const Grammar *grammar = turning->prover->grammar;
    const int dot = item_dot(grammar, parent->item);
    if (dot + inner->before_count > MOST_SYMBOLS)
        return false;
    *outer =
        (Phrase){parent->above,      room->before,          room->after,  dot + inner->before_count,
                 inner->after_count, inner->is_at_conflict, inner->passed};
    for (int i = 0; i < outer->before_count; i++)
        room->before[i] =
            i < dot ? item_rule(grammar, parent->item)->rhs[i] : inner->before[i - dot];
    for (int i = 0; i < inner->after_count; i++)
        room->after[i] = inner->after[i];
    return !with_tail || add_awaited(turning, room->after, &outer->after_count, parent->item + 1,
                                     set_after(turning->prover->ancestry->sets, parent->at,
                                               grammar->items[parent->item].next));
}

/* Lists the parents, and makes `grown` the phrase to go on with under those that do not recur on
 * the left: a tail stands for the others. Other recursion would lead on to ever longer phrases. */
static bool may_climb(Turning *turning, const Phrase *phrase, Awaited *room, Phrase *grown) {
    Prover *prover = turning->prover;
    Ancestor *ancestor = phrase->ancestor;
    if (!has_steps(turning) || ancestor->symbol == prover->grammar->rules[0].lhs)
        return false;
    bool recurs = false;
    for (int i = ancestor_parents(prover->ancestry, ancestor) - 1; i >= 0; i--) {
        if (ancestor->parents[i].above != ancestor)
            continue;
        if (item_dot(prover->grammar, ancestor->parents[i].item) > 0 ||
            phrase->after_count == MOST_SYMBOLS)
            return false;
        recurs = true;
    }
    *grown = *phrase;
    if (recurs) {
        for (int i = 0; i < phrase->after_count; i++)
            room[i] = phrase->after[i];
        room[grown->after_count++] =
            (Awaited){ancestor->symbol, ancestor->starts, SOME_ACTION, true};
        grown->after = room;
    }
    return true;
}

/* Whether the phrase, or else each that can enclose it, can be derived again. */
static bool rederives(Turning *turning, const Phrase *phrase, int levels) {
    if (phrase_rederive(turning->prover, phrase))
        return true;
    Awaited after[MOST_SYMBOLS];
    Phrase grown;
    if (levels == 0 || !may_climb(turning, phrase, after, &grown))
        return false;
    for (int i = 0; i < phrase->ancestor->parent_count; i++) {
        Symbols room;
        Phrase outer;
        const Parent *parent = &phrase->ancestor->parents[i];
        if (parent->above != phrase->ancestor &&
            (!enclose(turning, &grown, parent, true, &room, &outer) ||
             !rederives(turning, &outer, levels - 1)))
            return false;
    }
    return true;
}

/* Whether `inner` can take in a first part of what `outer` awaits, and `outer` do without it; or
 * else the same for each phrase that can enclose `outer`. */
static bool rotates(Turning *turning, Phrase inner, const Phrase *outer, int levels) {
    Prover *prover = turning->prover;
    inner.after = outer->after;
    for (inner.after_count = outer->after_count; inner.after_count > 0; inner.after_count--) {
        const int need_count = prover->needs.count;
        Phrase rest = *outer;
        rest.after += inner.after_count;
        rest.passed = rest.after - 1;
        rest.after_count -= inner.after_count;
        if (phrase_rederive(prover, &inner) && rederives(turning, &rest, MOST_LEVELS)) {
            prover_need_beside(prover, original_after(prover, &rest, 0), NEED_SPINE,
                               inner.ancestor->starts, inner.ancestor->symbol,
                               prover->suspect.token);
            return true;
        }
        prover->needs.count = need_count;
    }
    Awaited after[MOST_SYMBOLS];
    Phrase grown;
    if (levels == 0 || !may_climb(turning, outer, after, &grown))
        return false;
    for (int i = 0; i < outer->ancestor->parent_count; i++) {
        Symbols room;
        Phrase next;
        const Parent *parent = &outer->ancestor->parents[i];
        if (parent->above != outer->ancestor &&
            (!enclose(turning, &grown, parent, true, &room, &next) ||
             !rotates(turning, inner, &next, levels - 1)))
            return false;
    }
    return true;
}

/* How a symbol can start with the token. */
typedef struct {
    bool after_empty; /* after an empty phrase, and so not with a shift */
    bool with_itself;
} Opening;

static Opening opening_of(Turning *turning, SymbolId root) {
    const Grammar *grammar = turning->prover->grammar;
    const SymbolId token = turning->prover->suspect.token;
    Opening opening = {0};
    if (grammar_is_token(grammar, root))
        return opening;
    Interner corners = {0};
    interner_add(&corners, &root, sizeof root, NULL);
    for (int next = 0; next < corners.keys.count; next++) {
        const Symbol *symbol = &grammar->symbols[*(const SymbolId *)corners.keys.items[next].bytes];
        for (int i = 0; i < symbol->rule_count; i++, turning->prover->steps++) {
            const Item *item = &grammar->items[grammar->rules[symbol->rules[i]].first_item];
            if (!bitset_has(item->first, token))
                continue;
            opening.with_itself |= item->next == root;
            opening.after_empty |=
                grammar->symbols[item->next].nullable && bitset_has(item[1].first, token);
            interner_add(&corners, &item->next, sizeof root, NULL);
        }
    }
    interner_free(&corners);
    return opening;
}

static bool is_opened(const Opened *opened, SymbolId symbol) {
    for (; opened; opened = opened->outer)
        if (opened->symbol == symbol)
            return true;
    return false;
}

static bool meets_goal_split(Turning *turning, const Goal *goal, int splits);

/* The first `leaders` symbols after the conflict start with the token: tries each that can. */
static bool meets_goal(Turning *turning, const Goal *goal, int leaders, int splits) {
    Prover *prover = turning->prover;
    Goal rest = *goal;
    for (; leaders > 0;
         leaders--, rest.phrase.after++, rest.phrase.after_count--, rest.opened = NULL) {
        const SymbolId first = rest.phrase.after[0].symbol;
        const int need_count = prover->needs.count;
        if (bitset_has(prover->grammar->symbols[first].first, prover->suspect.token) &&
            !is_opened(rest.opened, first) &&
            ((prover->winner.kind == ACTION_SHIFT && opening_of(turning, first).after_empty) ||
             !(goal->inner ? rotates(turning, *goal->inner, &rest.phrase, MOST_OUTER_LEVELS)
                           : rederives(turning, &rest.phrase, MOST_LEVELS)))) {
            prover->needs.count = need_count;
            if (!meets_goal_split(turning, &rest, splits))
                return false;
        }
        if (!prover->grammar->symbols[first].nullable)
            break;
    }
    return true;
}

/* Of the phrases of one nonterminal that start here and hold the token, the innermost is split, and
 * a tail stands for the rest of them. So no case starts with that nonterminal again. */
static bool meets_goal_split(Turning *turning, const Goal *goal, int splits) {
    const Prover *prover = turning->prover;
    const Awaited first = goal->phrase.after[0];
    const Symbol *symbol = &prover->grammar->symbols[first.symbol];
    if (splits == 0 || grammar_is_token(prover->grammar, first.symbol))
        return false;
    const bool recurs = opening_of(turning, first.symbol).with_itself;
    const Opened opened = {first.symbol, goal->opened};
    for (int i = 0; i < symbol->rule_count; i++) {
        const Rule *rule = &prover->grammar->rules[symbol->rules[i]];
        if (!prover->ancestry->is_usable[symbol->rules[i]] ||
            !bitset_has(prover->grammar->items[rule->first_item].first, prover->suspect.token))
            continue;
        Awaited after[MOST_SYMBOLS];
        Goal split = *goal;
        split.phrase.after = after;
        split.phrase.after_count = 0;
        split.opened = recurs ? &opened : goal->opened;
        if (!has_steps(turning) || rule->length + goal->phrase.after_count > MOST_SYMBOLS)
            return false;
        add_awaited(turning, after, &split.phrase.after_count, rule->first_item, first.at);
        if (recurs)
            after[split.phrase.after_count++] = (Awaited){first.symbol, first.at, first.ends, true};
        for (int j = 1; j < goal->phrase.after_count; j++)
            after[split.phrase.after_count++] = goal->phrase.after[j];
        if (!meets_goal(turning, &split, rule->length, splits - 1))
            return false;
    }
    return true;
}

static bool is_open(const Turning *turning, const Parent *parent) {
    Prover *prover = turning->prover;
    if (!bitset_has(parent_tail(prover->grammar, parent)->first, prover->suspect.token))
        return false;
    for (int i = 0; i < turning->rotated.count; i++, prover->steps++)
        if (turning->rotated.items[i] == parent)
            return false;
    return true;
}

/* The token is in the rest of the parent's rule, which either encloses the phrase or rotates. */
static bool turns_under(Turning *turning, const Phrase *phrase, const Parent *parent,
                        bool by_rotation) {
    const int need_count = turning->prover->needs.count;
    Symbols room;
    const Phrase child = {.before = &turning->prover->grammar->items[parent->item].next,
                          .before_count = 1};
    Goal goal = {.inner = by_rotation ? phrase : NULL};
    if (!has_steps(turning) ||
        !enclose(turning, by_rotation ? &child : phrase, parent, true, &room, &goal.phrase))
        return false;
    const bool turns = meets_goal(turning, &goal, goal.phrase.after_count, MOST_SPLITS);
    if (!turns)
        turning->prover->needs.count = need_count;
    return turns;
}

/* Returns whether that deals with every rule above that can hold the token. */
static bool rotate_all(Turning *turning, const Phrase *phrase) {
    enum { RUNGS_PER_STEP = 8 };
    const Climb *climb =
        ancestor_climb(turning->prover->ancestry, phrase->ancestor, CLIMB_FROM_END);
    bool is_complete = true;
    turning->prover->steps += climb->rung_count / RUNGS_PER_STEP;
    for (int i = 0; i < climb->rung_count; i++) {
        const Parent *parent = climb->rungs[i].parent;
        if (!is_open(turning, parent))
            continue;
        if (turns_under(turning, phrase, parent, true))
            VECTOR_PUSH(&turning->rotated, parent);
        else
            is_complete = false;
    }
    return is_complete;
}

/* For a phrase that ends at the conflict. Those on the path from `same` on have its very symbols,
 * so coming back to one of them adds no case. */
static bool turns_ending(Turning *turning, const Phrase *phrase, int same) {
    Prover *prover = turning->prover;
    for (int i = same; i < turning->path.count; i++)
        if (turning->path.items[i] == phrase->ancestor)
            return true;
    if (turning->path.count == MOST_LEVELS || !has_steps(turning))
        return false;
    if (prover->winner.kind == ACTION_REDUCE && phrase_rederive(prover, phrase))
        return true;
    const int rotated_count = turning->rotated.count;
    const int count = turning->may_rotate && rotate_all(turning, phrase)
                          ? 0
                          : ancestor_parents(prover->ancestry, phrase->ancestor);
    const Parent *parents = phrase->ancestor->parents;
    bool turns = true;
    VECTOR_PUSH(&turning->path, phrase->ancestor);
    for (int i = 0; i < count && turns; i++)
        turns = !is_open(turning, &parents[i]) || turns_under(turning, phrase, &parents[i], false);
    for (int i = 0; i < count && turns; i++) {
        Symbols room;
        Phrase outer;
        turns =
            !parent_passes_on(prover->grammar, &parents[i], prover->suspect.token) ||
            (enclose(turning, phrase, &parents[i], false, &room, &outer) &&
             turns_ending(turning, &outer,
                          outer.before_count > phrase->before_count ? turning->path.count : same));
    }
    turning->path.count--;
    turning->rotated.count = rotated_count;
    return turns;
}

static bool turns_item(Turning *turning, ItemId item) {
    Prover *prover = turning->prover;
    const RuleId rule = prover->grammar->items[item].rule;
    if (!prover->ancestry->is_usable[rule])
        return true;
    Awaited after[MOST_SYMBOLS];
    Phrase phrase = {ancestor_of_item(prover->ancestry, prover->suspect.state, item),
                     prover->grammar->rules[rule].rhs,
                     after,
                     item_dot(prover->grammar, item),
                     0,
                     true,
                     NULL};
    return add_awaited(turning, after, &phrase.after_count, item, prover->suspect.state) &&
           (phrase.after_count > 0 ? rederives(turning, &phrase, MOST_LEVELS)
                                   : turns_ending(turning, &phrase, 0));
}

static bool turns_all(Prover *prover, long steps, bool may_rotate) {
    const Machine *machine = prover->machine;
    const Suspect suspect = prover->suspect;
    Turning turning = {
        prover, prover->steps + prover->ancestry->steps + steps, may_rotate, {0}, {0}};
    prover->needs.count = 0;
    bool turns = true;
    if (suspect.rule != NO_RULE) {
        turns = turns_item(&turning, rule_last_item(prover->grammar, suspect.rule));
    } else {
        const State *after =
            &machine->states[machine_successor(machine, suspect.state, suspect.token)];
        for (int i = 0; i < after->kernel_count && turns; i++)
            turns = turns_item(&turning, after->kernel[i] - 1);
    }
    VECTOR_FREE(&turning.rotated);
    VECTOR_FREE(&turning.path);
    return turns;
}

bool suspect_turns(Prover *prover) {
    const Suspect suspect = prover->suspect;
    if (suspect.token == SYMBOL_ERROR || suspect.token == SYMBOL_UNDEFINED)
        return true;
    /* A rotation regroups what follows, and so needs more than a proof without one does. */
    const bool are_reductions = suspect.rule != NO_RULE && prover->winner.kind == ACTION_REDUCE;
    return (are_reductions && turns_all(prover, MOST_STEPS_UNROTATED, false)) ||
           turns_all(prover, MOST_STEPS, true);
}
