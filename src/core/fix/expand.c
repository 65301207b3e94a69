#include "core/fix/expand.h"

#include "core/fix/foreign.h"
#include "core/fix/values.h"

enum { DEEPEST_NESTING = 4, MOST_NEW_ALTERNATIVES = 60 };

typedef struct {
    const Grammar *grammar;
    const Interner *sites;
    Candidate *candidate;
    Alternatives *of_rule;
    bool *loses_empty; /* by symbol */
    Arena arena;
} Expander;

/* A symbol's only empty rule, or NO_RULE. */
static RuleId empty_rule(const Grammar *grammar, const Symbol *symbol) {
    RuleId empty = NO_RULE;
    for (int r = 0; r < symbol->rule_count; r++) {
        if (grammar->rules[symbol->rules[r]].length > 0)
            continue;
        if (empty != NO_RULE)
            return NO_RULE;
        empty = symbol->rules[r];
    }
    return empty;
}

Inlining way_to_inline(const Grammar *grammar, SymbolId id) {
    const Symbol *symbol = &grammar->symbols[id];
    if (id == grammar->start || symbol->is_midrule || symbol->is_class || symbol->rule_count == 0)
        return INLINE_NOTHING;
    for (int r = 0; r < symbol->rule_count; r++) {
        const Rule *rule = &grammar->rules[symbol->rules[r]];
        for (int i = 0; i < rule->length; i++)
            if (rule->rhs[i] == id || grammar->symbols[rule->rhs[i]].is_midrule)
                return empty_rule(grammar, symbol) == NO_RULE ? INLINE_NOTHING : INLINE_EMPTY_CASE;
    }
    return INLINE_RULES;
}

static bool is_site(const Expander *expander, RuleId rule, SymbolId symbol) {
    const Site site = {rule, symbol};
    return interner_find(expander->sites, &site, sizeof site) >= 0;
}

/* A symbol that loses its empty rule has to be made optional in every use, however deep. */
static bool is_to_expand(const Expander *expander, RuleId host, Piece piece) {
    const Item *item = &expander->grammar->items[piece.item];
    if (expander->loses_empty[item->next])
        return !piece.stays;
    return piece.depth < DEEPEST_NESTING &&
           (is_site(expander, host, item->next) || is_site(expander, item->rule, item->next));
}

static int first_to_expand(const Expander *expander, RuleId host, Alternative alternative) {
    for (int i = 0; i < alternative.count; i++)
        if (is_to_expand(expander, host, alternative.pieces[i]))
            return i;
    return -1;
}

/* The alternative with one piece replaced by a rule's symbols. */
static Alternative substitute(Expander *expander, Alternative old, int index, const Rule *rule) {
    const Piece replaced = old.pieces[index];
    Piece *pieces = ARENA_NEW(&expander->arena, Piece, old.count + rule->length);
    int count = 0;
    for (int i = 0; i < old.count; i++) {
        if (i != index)
            pieces[count++] = old.pieces[i];
        for (int j = 0; i == index && j < rule->length; j++)
            pieces[count++] =
                (Piece){rule->first_item + j, replaced.slot, replaced.depth + 1, false};
    }
    return (Alternative){pieces, count};
}

static void note_lost_action(const Expander *expander, RuleId id) {
    const Grammar *grammar = expander->grammar;
    Buffer *obstacle = &expander->candidate->obstacle;
    if (rule_has_effect(grammar, id) && !obstacle->length)
        buffer_printf(obstacle, "the action of %s on line %d would have to move into its users",
                      grammar->symbols[grammar->rules[id].lhs].name, rule_line(grammar, id));
}

/* Pushes the alternatives that one piece gives, so that they pop in the order of its rules. */
static void expand_piece(Expander *expander, Alternative alternative, int index,
                         Alternatives *pending) {
    const Grammar *grammar = expander->grammar;
    const SymbolId id = grammar->items[alternative.pieces[index].item].next;
    const Symbol *symbol = &grammar->symbols[id];
    if (expander->loses_empty[id]) {
        Piece *pieces = ARENA_COPY(&expander->arena, alternative.pieces, alternative.count);
        pieces[index].stays = true;
        VECTOR_PUSH(pending, (Alternative){pieces, alternative.count});
    }
    for (int r = symbol->rule_count - 1; r >= 0; r--) {
        const Rule *rule = &grammar->rules[symbol->rules[r]];
        if (expander->loses_empty[id] && rule->length > 0)
            continue;
        note_lost_action(expander, symbol->rules[r]);
        VECTOR_PUSH(pending, substitute(expander, alternative, index, rule));
    }
}

/* Returns the number of alternatives added, and stops once that is more than `room`. */
static int expand_rule(Expander *expander, RuleId host, int room) {
    const Grammar *grammar = expander->grammar;
    const Rule *rule = &grammar->rules[host];
    Piece *pieces = ARENA_NEW(&expander->arena, Piece, rule->length);
    for (int i = 0; i < rule->length; i++)
        pieces[i] = (Piece){rule->first_item + i, i, 0, false};
    Alternatives pending = {0}, *done = &expander->of_rule[host];
    VECTOR_PUSH(&pending, (Alternative){pieces, rule->length});
    int added = 0;
    while (pending.count > 0 && added <= room) {
        const Alternative alternative = VECTOR_POP(&pending);
        const int index = first_to_expand(expander, host, alternative);
        if (index < 0) {
            if (alternative.pieces != pieces)
                VECTOR_PUSH(done, alternative);
            continue;
        }
        const int before = pending.count;
        expand_piece(expander, alternative, index, &pending);
        added += pending.count - before - 1;
    }
    VECTOR_FREE(&pending);
    return added;
}

static void mark_used(bool *is_used, IntVector *queue, SymbolId symbol) {
    if (!is_used[symbol])
        VECTOR_PUSH(queue, symbol);
    is_used[symbol] = true;
}

/* Expands the rules that are still in use afterwards. Returns false past the limit. */
static bool expand_used_rules(Expander *expander, bool *is_used) {
    const Grammar *grammar = expander->grammar;
    IntVector queue = {0};
    mark_used(is_used, &queue, grammar->rules[0].lhs);
    int room = MOST_NEW_ALTERNATIVES;
    for (int next = 0; next < queue.count; next++) {
        const Symbol *symbol = &grammar->symbols[queue.items[next]];
        for (int r = 0; r < symbol->rule_count && room >= 0; r++) {
            const Rule *rule = &grammar->rules[symbol->rules[r]];
            const Alternatives *list = &expander->of_rule[symbol->rules[r]];
            room -= expand_rule(expander, symbol->rules[r], room);
            for (int i = 0; i < rule->length && list->count == 0; i++)
                mark_used(is_used, &queue, rule->rhs[i]);
            for (int a = 0; a < list->count; a++)
                for (int i = 0; i < list->items[a].count; i++)
                    mark_used(is_used, &queue, grammar->items[list->items[a].pieces[i].item].next);
        }
    }
    VECTOR_FREE(&queue);
    return room >= 0;
}

static void write_edits(const Expander *expander, const bool *is_used) {
    const Grammar *grammar = expander->grammar;
    Edits *edits = &expander->candidate->edits;
    int *reach_below = values_reach_below(grammar);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if (expander->of_rule[rule].count > 0)
            write_alternatives(grammar, rule, &expander->of_rule[rule], reach_below,
                               expander->candidate);
    free(reach_below);
    bool *goes = NEW(bool, grammar->symbol_count);
    for (SymbolId symbol = grammar->token_count; symbol < grammar->symbol_count; symbol++) {
        goes[symbol] = !is_used[symbol];
        if (is_used[symbol] && expander->loses_empty[symbol])
            edits_remove_rule(edits, grammar, empty_rule(grammar, &grammar->symbols[symbol]));
    }
    if (!is_foreign(grammar))
        edits_remove_nonterminals(edits, grammar, goes);
    free(goes);
}

bool expand_sites(const Grammar *grammar, const Interner *sites, Candidate *candidate) {
    if (grammar->syntax == SYNTAX_MENHIR) {
        if (menhir_mark_inline(grammar, sites, &candidate->edits))
            return true;
        candidate->edits.list.count = 0;
    }
    Expander expander = {.grammar = grammar, .sites = sites, .candidate = candidate};
    expander.of_rule = ARENA_NEW(&expander.arena, Alternatives, grammar->rule_count);
    expander.loses_empty = ARENA_NEW(&expander.arena, bool, grammar->symbol_count);
    for (int i = 0; i < sites->keys.count; i++) {
        const Site *site = sites->keys.items[i].bytes;
        expander.loses_empty[site->symbol] =
            way_to_inline(grammar, site->symbol) == INLINE_EMPTY_CASE;
    }
    bool *is_used = ARENA_NEW(&expander.arena, bool, grammar->symbol_count);
    const bool fits = expand_used_rules(&expander, is_used);
    if (fits)
        write_edits(&expander, is_used);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        VECTOR_FREE(&expander.of_rule[rule]);
    arena_free(&expander.arena);
    return fits;
}
