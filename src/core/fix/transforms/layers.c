/* Transforms that divide a nonterminal into an outer and an inner layer, as a ladder of operators
 * is; and the transform that undoes such a distinction. */
#include "core/fix/transforms/transforms.h"
#include "core/grammar/actions/code.h"

/* Takes over the lists. Returns false if a layer would be empty. */
static bool define_layers(Rewrite *to, SymbolId outer, SymbolId inner, Alternatives *outside,
                          Alternatives *inside) {
    const bool has_both = outside->count > 0 && inside->count > 0;
    VECTOR_PUSH(outside, alternative_handing_on(to, inner));
    rewrite_define(to, outer, outside);
    rewrite_define(to, inner, inside);
    return has_both;
}

/* By Arden's lemma, `A: p A | A q | b` derives p* b q*, and so does `A: p A | B; B: B q | b`. Like
 * the parser's default, that binds the suffix tighter. `A: A A | b` becomes `A: B A | B; B: b`.
 * Infix operators are left to precedence, since only the user knows how they should bind. */
void transform_by_layering(Transforms *transforms, Spot spot) {
    const Rewrite *from = transforms->from;
    const SymbolId outer = spot.symbol;
    const Entry *entry = &from->entries[outer];
    if (edge_symbol(spot_alternative(from, spot), EDGE_RIGHT) != outer)
        return;
    Rewrite to = rewrite_copy(from);
    const SymbolId inner = rewrite_add_symbol(&to, outer, "inner_%s", kin_of(from, outer)->name);
    Alternatives outside = {0}, inside = {0};
    int suffixes = 0, prefixes = 0, pairs = 0, infixes = 0;
    for (const Alternative *next = entry->alternatives; next < entry->alternatives + entry->count;
         next++) {
        const bool starts = edge_symbol(next, EDGE_LEFT) == outer;
        const bool ends = edge_symbol(next, EDGE_RIGHT) == outer;
        suffixes += starts && !ends;
        prefixes += ends && !starts;
        pairs += starts && ends && next->length == 2;
        infixes += starts && ends && next->length != 2;
        Alternatives *layer = ends ? &outside : &inside;
        VECTOR_PUSH(layer, alternative_with_edge(&to, *next, EDGE_LEFT, outer, inner));
    }
    if (define_layers(&to, outer, inner, &outside, &inside) && infixes == 0 &&
        (pairs > 0 ? suffixes + prefixes == 0 : suffixes > 0))
        transforms_add(transforms, &to, TRANSFORM_LAYER, kin_of(from, outer)->name,
                       pairs ? " a layer for a single element"
                             : " one layer for prefixes and one for suffixes");
}

typedef struct {
    Spot spot;
    SymbolId operand;
    int first;            /* the operands before this position stay as they are */
    const bool *is_outer; /* by alternative of the operand */
} Narrowing;

static Alternative with_operands(const Rewrite *rewrite, Alternative alternative,
                                 const Narrowing *narrowing, Alternative replacement) {
    for (int i = alternative.length - 1; i >= narrowing->first; i--)
        if (alternative.leaves[i].symbol == narrowing->operand)
            alternative = alternative_inlined(rewrite, alternative, i, replacement);
    return alternative;
}

/* Whether the symbol can be itself between two tokens. */
static bool has_brackets(const Rewrite *rewrite, SymbolId symbol) {
    const Grammar *grammar = rewrite->grammar;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length == 3 && grammar_is_token(grammar, rule->rhs[0]) &&
            grammar_is_token(grammar, rule->rhs[2]) &&
            grammar_derives_by_units(grammar, rule->rhs[1], rewrite->entries[symbol].kin) &&
            grammar_derives_by_units(grammar, rewrite->entries[symbol].kin, rule->lhs))
            return true;
    return false;
}

static bool repeats(const Rewrite *rewrite, SymbolId symbol) {
    bool does = false;
    for (int i = 0; i < rewrite->entries[symbol].count; i++)
        does |= alternative_has(&rewrite->entries[symbol].alternatives[i], symbol);
    return does;
}

/* Nobody wants a list that is unused, or has two items at most. An operator may well stop
 * repeating. */
static bool ends_a_list(const Rewrite *from, const Rewrite *to, const Narrowing *narrowing,
                        SymbolId inner) {
    const Alternative *narrowed = spot_alternative(from, narrowing->spot);
    const SymbolId list = narrowing->operand;
    const bool is_left = edge_symbol(narrowed, EDGE_LEFT) == list,
               is_right = edge_symbol(narrowed, EDGE_RIGHT) == list;
    bool *is_used = rewrite_in_use(to);
    const bool is_gone = repeats(from, list) && !is_used[list];
    free(is_used);
    return is_gone || (narrowing->spot.symbol == list && is_left != is_right &&
                       (is_left || narrowed->length > 2) && !repeats(to, list) &&
                       (inner < from->symbol_count || !repeats(to, inner)));
}

static void add_narrowed(Transforms *transforms, Rewrite *to, const Narrowing *narrowing,
                         SymbolId inner) {
    const Rewrite *from = transforms->from;
    if (ends_a_list(from, to, narrowing, inner))
        return;
    const Symbol *wide = kin_of(from, narrowing->operand);
    const char *narrow = to->entries[inner].name;
    TransformRecord *record = transforms_add(
        transforms, to, TRANSFORM_NARROW,
        arena_printf(from->arena, "the %s%s of %s", narrowing->first ? "later " : "",
                     kin_of(from, narrowing->operand)->name, rewrite_quote(from, narrowing->spot)),
        arena_printf(from->arena, " to %s", narrow));
    record->claim = arena_printf(
        from->arena, "This changes the language: only %s can stand there%s.", narrow,
        wide->nullable && !kin_of(to, inner)->nullable ? ", so it can no longer be left out"
        : has_brackets(from, narrowing->operand)       ? ", so any other operand needs brackets"
                                                       : "");
}

static void narrow_to_new_layer(Transforms *transforms, const Narrowing *narrowing) {
    const SymbolId outer = narrowing->operand;
    Rewrite to = rewrite_copy(transforms->from);
    const SymbolId inner = rewrite_add_symbol(&to, outer, "simple_%s", kin_of(&to, outer)->name);
    rewrite_replace(&to, narrowing->spot,
                    with_operands(&to, *spot_alternative(&to, narrowing->spot), narrowing,
                                  alternative_handing_on(&to, inner)));
    Alternatives outside = {0}, inside = {0};
    bool has_base = false;
    for (int i = 0; i < to.entries[outer].count; i++) {
        Alternative next = to.entries[outer].alternatives[i];
        if (narrowing->is_outer[i]) {
            VECTOR_PUSH(&outside, next);
            continue;
        }
        has_base |= next.length > 0 && !alternative_has(&next, outer);
        next = alternative_with_edge(&to, next, EDGE_LEFT, outer, inner);
        VECTOR_PUSH(&inside, alternative_with_edge(&to, next, EDGE_RIGHT, outer, inner));
    }
    if (define_layers(&to, outer, inner, &outside, &inside) && has_base)
        add_narrowed(transforms, &to, narrowing, inner);
}

/* To the next rung, where the operand has just one. */
static void narrow_to_rung(Transforms *transforms, const Narrowing *narrowing) {
    const Entry *entry = &transforms->from->entries[narrowing->operand];
    const Alternative *rung = NULL;
    int count = 0;
    for (const Alternative *next = entry->alternatives; next < entry->alternatives + entry->count;
         next++)
        if (next->length == 1 && is_rewritable(transforms->from, next->leaves[0].symbol)) {
            rung = next;
            count++;
        }
    if (count != 1 || entry->count == 1)
        return;
    Rewrite to = rewrite_copy(transforms->from);
    rewrite_replace(&to, narrowing->spot,
                    with_operands(&to, *spot_alternative(&to, narrowing->spot), narrowing, *rung));
    add_narrowed(transforms, &to, narrowing, rung->leaves[0].symbol);
}

static bool is_of_snag(const Snag *snag, SymbolId symbol, int index) {
    for (int i = 0; i < snag->reducers.count; i++)
        if (snag->reducers.items[i].spot.symbol == symbol &&
            snag->reducers.items[i].spot.index == index)
            return true;
    for (int i = 0; i < snag->shifts.count; i++)
        if (snag->shifts.items[i].symbol == symbol && snag->shifts.items[i].index == index)
            return true;
    return false;
}

/* The outer layer has the open alternatives that are in the conflict, or else all the open ones.
 * An alternative is open if it can start or end with its own nonterminal, or with nothing. */
static void narrow_operand(Transforms *transforms, Narrowing narrowing) {
    const Rewrite *from = transforms->from;
    const Entry *entry = &from->entries[narrowing.operand];
    bool *is_open = NEW(bool, entry->count), *is_involved = NEW(bool, entry->count);
    for (Edge edge = EDGE_LEFT; edge <= EDGE_RIGHT; edge++) {
        bool *leads_there = rewrite_with_edge(from, narrowing.operand, edge);
        for (int i = 0; i < entry->count; i++)
            if (entry->alternatives[i].length > 0) {
                const SymbolId outermost = edge_symbol(&entry->alternatives[i], edge);
                is_open[i] |= leads_there[outermost] ||
                              (kin_of(from, outermost)->nullable && !is_midrule(from, outermost));
            }
        free(leads_there);
    }
    for (int i = 0; i < entry->count; i++)
        is_involved[i] = is_open[i] && is_of_snag(transforms->snag, narrowing.operand, i);
    narrow_to_rung(transforms, &narrowing);
    narrowing.is_outer = is_involved;
    narrow_to_new_layer(transforms, &narrowing);
    narrowing.is_outer = is_open;
    narrow_to_new_layer(transforms, &narrowing);
    free(is_open);
    free(is_involved);
}

void transform_by_narrowing(Transforms *transforms, Spot spot) {
    const Alternative *alternative = spot_alternative(transforms->from, spot);
    for (int i = 0; i < alternative->length && alternative->length > 1; i++) {
        const SymbolId operand = alternative->leaves[i].symbol;
        int earlier = 0;
        for (int j = 0; j < i; j++)
            earlier += alternative->leaves[j].symbol == operand;
        if (is_rewritable(transforms->from, operand) && earlier < 2)
            narrow_operand(transforms, (Narrowing){spot, operand, earlier ? i : 0, NULL});
    }
}

/* The rules of `user` leave the empty case of an operand to a rival that lacks the operand. */
void transform_by_requiring(Transforms *transforms, Spot empty, SymbolId user) {
    const Rewrite *from = transforms->from;
    const SymbolId outer = empty.symbol;
    if (outer == user || !is_rewritable(from, outer) || !is_rewritable(from, user))
        return;
    Rewrite to = rewrite_copy(from);
    const SymbolId inner = rewrite_add_symbol(&to, outer, "nonempty_%s", kin_of(from, outer)->name);
    Alternatives outside = {0}, inside = {0};
    for (int i = 0; i < from->entries[outer].count; i++) {
        Alternatives *layer = i == empty.index ? &outside : &inside;
        VECTOR_PUSH(layer, from->entries[outer].alternatives[i]);
    }
    bool is_used = false;
    for (Spot use = {user, 0, 0}; use.index < from->entries[user].count; use.index++)
        for (use.position = 0; use.position < spot_alternative(from, use)->length; use.position++)
            if (spot_alternative(from, use)->leaves[use.position].symbol == outer) {
                rewrite_replace(
                    &to, use,
                    alternative_with(&to, *spot_alternative(&to, use), use.position, inner));
                is_used = true;
            }
    if (define_layers(&to, outer, inner, &outside, &inside) && is_used)
        transforms_add(transforms, &to, TRANSFORM_NARROW,
                       arena_printf(from->arena, "the %s of %s", kin_of(from, outer)->name,
                                    kin_of(from, user)->name),
                       arena_printf(from->arena, " to %s", to.entries[inner].name))
            ->claim = arena_printf(
            from->arena, "This can change the language: %s can no longer be left out there.",
            kin_of(from, outer)->name);
}

/* If the rival takes the wider symbol too, the reduction to that is no longer a choice. */
void transform_by_widening(Transforms *transforms, Spot reduced, Spot shift) {
    const Rewrite *from = transforms->from;
    const Alternative *unit = spot_alternative(from, reduced),
                      *rival = spot_alternative(from, shift);
    if (unit->length != 1 || shift.position == 0 || !is_rewritable(from, shift.symbol) ||
        rival->leaves[shift.position - 1].part == NO_PART)
        return;
    const SymbolId narrow = unit->leaves[0].symbol;
    const char *names[] = {from->entries[narrow].name, from->entries[reduced.symbol].name};
    Rewrite to = rewrite_copy(from);
    rewrite_replace(&to, shift, alternative_with(&to, *rival, shift.position - 1, reduced.symbol));
    const TransformRecord *before = from->last_transform;
    const bool goes_on = before && before->kind == TRANSFORM_WIDEN;
    TransformRecord *record = transforms_add(
        transforms, &to, TRANSFORM_WIDEN,
        goes_on ? before->subject
                : arena_printf(from->arena, "the %s of %s", names[0], rewrite_quote(from, shift)),
        arena_printf(from->arena, " to %s", names[1]));
    bool keeps_value = same_type(kin_of(from, narrow)->type, kin_of(from, reduced.symbol)->type);
    for (int i = 0; i < unit->part_count; i++)
        keeps_value &= rule_hands_on(from->grammar, unit->parts[i].rule) == 0;
    if (!keeps_value)
        record->obstacle = arena_printf(
            from->arena, "the action on line %d must take the value of %s where it took that of %s",
            spot_line(from, (Spot){shift.symbol, shift.index, rival->length}), names[1], names[0]);
}
