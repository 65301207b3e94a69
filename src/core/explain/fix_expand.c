#include "core/explain/fix_expand.h"

#include "core/explain/fix_values.h"

enum { DEEPEST_NESTING = 4, MOST_NEW_ALTERNATIVES = 60 };

/* One symbol of a new alternative. */
typedef struct {
    ItemId item; /* where it is written: after this item's dot */
    int slot;    /* the index in the host rule that it stands for */
    int depth;
} Piece;

typedef struct {
    const Piece *pieces;
    int count;
} Alternative;

typedef VECTOR(Alternative) Alternatives;

typedef struct {
    const Grammar *grammar;
    const Interner *sites;
    Candidate *candidate;
    Alternatives *of_rule;
    int *reach_below;
    Arena arena;
} Expander;

bool can_be_inlined(const Grammar *grammar, SymbolId id) {
    const Symbol *symbol = &grammar->symbols[id];
    bool can = id != grammar->start && !symbol->is_midrule && symbol->rule_count > 0;
    for (int r = 0; r < symbol->rule_count; r++) {
        const Rule *rule = &grammar->rules[symbol->rules[r]];
        for (int i = 0; i < rule->length; i++)
            can &= rule->rhs[i] != id && !grammar->symbols[rule->rhs[i]].is_midrule;
    }
    return can;
}

static bool is_site(const Expander *expander, RuleId rule, SymbolId symbol) {
    const Site site = {rule, symbol};
    return interner_find(expander->sites, &site, sizeof site) >= 0;
}

static int first_to_expand(const Expander *expander, RuleId host, Alternative alternative) {
    for (int i = 0; i < alternative.count; i++) {
        const Item *item = &expander->grammar->items[alternative.pieces[i].item];
        if (alternative.pieces[i].depth < DEEPEST_NESTING &&
            (is_site(expander, host, item->next) || is_site(expander, item->rule, item->next)))
            return i;
    }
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
            pieces[count++] = (Piece){rule->first_item + j, replaced.slot, replaced.depth + 1};
    }
    return (Alternative){pieces, count};
}

static void note_lost_action(const Expander *expander, RuleId id) {
    const Grammar *grammar = expander->grammar;
    Buffer *obstacle = &expander->candidate->obstacle;
    if (grammar->rules[id].action.text && !obstacle->length)
        buffer_printf(obstacle, "the action of %s on line %d would have to move into its users",
                      grammar->symbols[grammar->rules[id].lhs].name, rule_line(grammar, id));
}

/* Returns the number of alternatives added, and stops once that is more than `room`. */
static int expand_rule(Expander *expander, RuleId host, int room) {
    const Grammar *grammar = expander->grammar;
    const Rule *rule = &grammar->rules[host];
    Piece *pieces = ARENA_NEW(&expander->arena, Piece, rule->length);
    for (int i = 0; i < rule->length; i++)
        pieces[i] = (Piece){rule->first_item + i, i, 0};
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
        const Symbol *symbol =
            &grammar->symbols[grammar->items[alternative.pieces[index].item].next];
        added += symbol->rule_count - 1;
        for (int r = symbol->rule_count - 1; r >= 0; r--) {
            note_lost_action(expander, symbol->rules[r]);
            VECTOR_PUSH(&pending, substitute(expander, alternative, index,
                                             &grammar->rules[symbol->rules[r]]));
        }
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

static bool same_type(const Symbol *one, const Symbol *other) {
    return one->type && other->type ? strcmp(one->type, other->type) == 0
                                    : one->type == other->type;
}

/* Replaces the host's symbol at `slot` by its pieces. A rule without an action hands on its first
 * value, so $n can stay if the first piece has the same type. */
static Placement write_slot(const Grammar *grammar, const Rule *host, int slot,
                            Alternative alternative, Edits *edits) {
    int first = 0;
    while (first < alternative.count && alternative.pieces[first].slot < slot)
        first++;
    Placement placement = {first + 1, false, false};
    Buffer text = {0};
    for (int i = first; i < alternative.count && alternative.pieces[i].slot == slot; i++) {
        const ItemId item = alternative.pieces[i].item;
        const Location name = item_rule(grammar, item)->mentions[item_dot(grammar, item)].location;
        buffer_printf(&text, i > first ? " %.*s" : "%.*s", name.length,
                      grammar->source->text + name.offset);
        placement.is_intact = alternative.pieces[i].depth == 0;
        placement.has_value |= i == first && same_type(&grammar->symbols[grammar->items[item].next],
                                                       &grammar->symbols[host->rhs[slot]]);
    }
    const Location extent = mention_extent(grammar->source, &host->mentions[slot]);
    if (text.length > 0 && !placement.is_intact)
        edits_replace(edits, extent, "%s", text.data);
    else if (text.length == 0)
        edits_replace(
            edits,
            location_between(extent.offset,
                             location_end(extent) +
                                 (int)strspn(grammar->source->text + location_end(extent), " \t")),
            "%s", "");
    buffer_free(&text);
    return placement;
}

static const char *spelling_of_empty(const Grammar *grammar) {
    for (RuleId id = 0; id < grammar->rule_count; id++)
        if (grammar->rules[id].empty_location.length)
            return "%empty";
    return "/* empty */";
}

static void write_alternative(const Expander *expander, RuleId id, Alternative alternative,
                              Buffer *out) {
    const Grammar *grammar = expander->grammar;
    const Rule *host = &grammar->rules[id];
    Edits edits = {.source = grammar->source};
    Placement *placements = NEW(Placement, host->length);
    for (int slot = 0; slot < host->length; slot++)
        placements[slot] = write_slot(grammar, host, slot, alternative, &edits);
    values_check(grammar, id, placements, expander->reach_below, &edits,
                 &expander->candidate->obstacle);
    if (alternative.count == 0)
        buffer_printf(out, "%s ", spelling_of_empty(grammar));
    edits_apply(edits.list.items, edits.list.count, grammar->source, host->location, out);
    while (out->length > 0 && strchr(" \t", out->data[out->length - 1]))
        buffer_truncate(out, out->length - 1);
    free(placements);
    edits_free(&edits);
}

/* New alternatives share the host's line if others do, and else line up under it. */
static void write_separator(const Grammar *grammar, RuleId host, Buffer *out) {
    const Source *source = grammar->source;
    const Location location = grammar->rules[host].location;
    const int opener = rule_opener(grammar, host), start = line_start(source, location.offset);
    const Lexeme next = lexeme_at(source, location_end(location));
    const bool bar_leads = source->text[opener] == '|' && opener >= start;
    if ((bar_leads && !starts_its_line(source, opener)) ||
        (next.kind == LEXEME_BAR && line_start(source, next.location.offset) == start)) {
        buffer_string(out, " | ");
        return;
    }
    const size_t line = out->length + 1;
    buffer_char(out, '\n');
    for (int at = start; at < location.offset; at++)
        buffer_char(out, source->text[at] == '\t' ? '\t' : ' ');
    const int column = opener >= start ? opener - start : location.offset - start - 2;
    if (column >= 0 && out->data[line + (size_t)column] == ' ')
        out->data[line + (size_t)column] = '|';
    else
        buffer_string(out, "| ");
}

static void write_rule(const Expander *expander, RuleId host) {
    const Alternatives *list = &expander->of_rule[host];
    Buffer text = {0};
    for (int i = 0; i < list->count; i++) {
        if (i > 0)
            write_separator(expander->grammar, host, &text);
        write_alternative(expander, host, list->items[i], &text);
    }
    if (list->count > 0)
        edits_replace(&expander->candidate->edits, expander->grammar->rules[host].location, "%s",
                      buffer_text(&text));
    buffer_free(&text);
}

bool expand_sites(const Grammar *grammar, const Interner *sites, Candidate *candidate) {
    Expander expander = {grammar,
                         sites,
                         candidate,
                         NEW(Alternatives, grammar->rule_count),
                         values_reach_below(grammar),
                         {0}};
    bool *is_used = NEW(bool, grammar->symbol_count), *goes = NEW(bool, grammar->symbol_count);
    const bool fits = expand_used_rules(&expander, is_used);
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        if (fits)
            write_rule(&expander, rule);
        VECTOR_FREE(&expander.of_rule[rule]);
    }
    for (SymbolId symbol = grammar->token_count; symbol < grammar->symbol_count; symbol++)
        goes[symbol] = fits && !is_used[symbol];
    edits_remove_nonterminals(&candidate->edits, grammar, goes);
    free(goes);
    free(is_used);
    free(expander.of_rule);
    free(expander.reach_below);
    arena_free(&expander.arena);
    return fits;
}
