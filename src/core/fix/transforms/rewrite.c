#include "core/fix/transforms/rewrite.h"

#include "core/grammar/actions/code.h"

static Alternative alternative_of_rule(const Grammar *grammar, RuleId id, Arena *arena) {
    const Rule *rule = &grammar->rules[id];
    const Part host = {id, NO_PART, 0};
    Leaf *leaves = ARENA_NEW(arena, Leaf, rule->length);
    for (int i = 0; i < rule->length; i++)
        leaves[i] = (Leaf){rule->rhs[i], 0, i};
    return (Alternative){leaves, ARENA_COPY(arena, &host, 1), rule->length, 1, NULL};
}

Rewrite rewrite_start(const Grammar *grammar, Arena *arena) {
    Entry *entries = ARENA_NEW(arena, Entry, grammar->symbol_count);
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        const int count = symbol->is_midrule ? 0 : symbol->rule_count;
        Alternative *alternatives = ARENA_NEW(arena, Alternative, count);
        for (int i = 0; i < count; i++)
            alternatives[i] = alternative_of_rule(grammar, symbol->rules[i], arena);
        entries[id] = (Entry){symbol->name, id, alternatives, .count = count};
    }
    return (Rewrite){grammar, arena, entries, grammar->symbol_count, NULL, false};
}

Rewrite rewrite_copy(const Rewrite *rewrite) {
    Rewrite copy = *rewrite;
    copy.entries = ARENA_COPY(rewrite->arena, rewrite->entries, rewrite->symbol_count);
    return copy;
}

/* At the first difference, a shift goes before a reduction and an earlier rule before a later. */
static bool is_taken_before(const Grammar *grammar, const Alternative *one,
                            const Alternative *other) {
    IntVector a = {0}, b = {0};
    alternative_events(grammar, one, &a);
    alternative_events(grammar, other, &b);
    int order = 0;
    for (int i = 0; i < int_min(a.count, b.count) && order == 0; i++)
        order = (a.items[i] >= 0 ? NO_RULE : one->parts[~a.items[i]].rule) -
                (b.items[i] >= 0 ? NO_RULE : other->parts[~b.items[i]].rule);
    VECTOR_FREE(&a);
    VECTOR_FREE(&b);
    return order < 0;
}

void rewrite_define(Rewrite *rewrite, SymbolId symbol, Alternatives *list) {
    Alternative *kept = ARENA_NEW(rewrite->arena, Alternative, list->count);
    int count = 0;
    for (const Alternative *next = list->items; next && next < list->items + list->count; next++) {
        int twin = 0;
        while (twin < count && (kept[twin].part_count + next->part_count == 2 ||
                                !alternatives_match(&kept[twin], next)))
            twin++;
        rewrite->has_dropped_twin |= twin < count;
        if (twin == count || is_taken_before(rewrite->grammar, next, &kept[twin]))
            kept[twin] = *next;
        count += twin == count;
    }
    rewrite->entries[symbol].alternatives = kept;
    rewrite->entries[symbol].count = count;
    VECTOR_FREE(list);
}

void rewrite_replace(Rewrite *rewrite, Spot spot, Alternative alternative) {
    Entry *entry = &rewrite->entries[spot.symbol];
    Alternative *alternatives = ARENA_COPY(rewrite->arena, entry->alternatives, entry->count);
    alternatives[spot.index] = alternative;
    entry->alternatives = alternatives;
}

void rewrite_rename(Rewrite *rewrite, SymbolId from, SymbolId to) {
    for (Spot spot = {0}; spot.symbol < rewrite->symbol_count; spot.symbol++)
        for (spot.index = 0; spot.index < rewrite->entries[spot.symbol].count; spot.index++)
            for (int i = 0; i < spot_alternative(rewrite, spot)->length; i++)
                if (spot_alternative(rewrite, spot)->leaves[i].symbol == from)
                    rewrite_replace(
                        rewrite, spot,
                        alternative_with(rewrite, *spot_alternative(rewrite, spot), i, to));
}

/* Useless rules and the user's code count too, so the whole text is searched. */
static bool is_taken(const Rewrite *rewrite, SymbolId self, const bool *is_used, const char *name) {
    for (SymbolId id = rewrite->grammar->symbol_count; id < rewrite->symbol_count; id++)
        if (id != self && (!is_used || is_used[id]) && strcmp(rewrite->entries[id].name, name) == 0)
            return true;
    return text_has_word(rewrite->grammar->source->text, name);
}

/* A name that is taken gets another adjective, not a second one or a number. */
static const char *free_name(const Rewrite *rewrite, SymbolId self, const bool *is_used,
                             const char *format, const char *stem) {
    static const char *const adjectives[] = {"other_", "plain_",  "remaining_", "basic_",
                                             "inner_", "simple_", "nonempty_"};
    const char *hole = strstr(format, "%s");
    const size_t length = (size_t)(hole - format);
    for (int i = 0; i < COUNT_OF(adjectives) && length > 0; i++)
        if (strncmp(stem, adjectives[i], strlen(adjectives[i])) == 0 &&
            text_has_word(rewrite->grammar->source->text, stem + strlen(adjectives[i])))
            stem += strlen(adjectives[i]);
    const char *plain =
                   arena_printf(rewrite->arena, "%.*s%s%s", (int)length, format, stem, hole + 2),
               *name = plain;
    for (int i = 0; is_taken(rewrite, self, is_used, name); i++)
        name = i < COUNT_OF(adjectives) - 1
                   ? arena_printf(rewrite->arena, "%s%s", adjectives[i], length ? stem : plain)
                   : arena_printf(rewrite->arena, "%s%d", plain, i - COUNT_OF(adjectives) + 3);
    return name;
}

SymbolId rewrite_add_symbol(Rewrite *rewrite, SymbolId like, const char *format, const char *stem) {
    Entry *entries = ARENA_NEW(rewrite->arena, Entry, rewrite->symbol_count + 1);
    memcpy(entries, rewrite->entries, (size_t)rewrite->symbol_count * sizeof *entries);
    entries[rewrite->symbol_count] = (Entry){free_name(rewrite, NO_SYMBOL, NULL, format, stem),
                                             entries[like].kin, .format = format, .stem = stem};
    rewrite->entries = entries;
    return rewrite->symbol_count++;
}

void rewrite_reuse_names(Rewrite *rewrite) {
    if (rewrite->symbol_count == rewrite->grammar->symbol_count)
        return;
    bool *is_used = rewrite_in_use(rewrite);
    for (SymbolId id = rewrite->grammar->symbol_count; id < rewrite->symbol_count; id++) {
        const SymbolId kin = rewrite->entries[id].kin;
        if (!is_used[id] || is_used[kin] || is_midrule(rewrite, kin))
            continue;
        rewrite_rename(rewrite, id, kin);
        rewrite->entries[kin].alternatives = rewrite->entries[id].alternatives;
        rewrite->entries[kin].count = rewrite->entries[id].count;
        is_used[kin] = true;
        is_used[id] = false;
    }
    for (SymbolId id = rewrite->grammar->symbol_count; id < rewrite->symbol_count; id++) {
        Entry *entry = &rewrite->entries[id];
        entry->name =
            is_used[id] ? free_name(rewrite, id, is_used, entry->format, entry->stem) : "";
    }
    free(is_used);
}

bool *rewrite_in_use(const Rewrite *rewrite) {
    bool *is_used = NEW(bool, rewrite->symbol_count);
    IntVector waiting = {0};
    VECTOR_PUSH(&waiting, rewrite->grammar->rules[0].lhs);
    is_used[waiting.items[0]] = true;
    while (waiting.count > 0) {
        const Entry *entry = &rewrite->entries[VECTOR_POP(&waiting)];
        for (int a = 0; a < entry->count; a++)
            for (int i = 0; i < entry->alternatives[a].length; i++) {
                const SymbolId symbol = entry->alternatives[a].leaves[i].symbol;
                if (!is_used[symbol])
                    VECTOR_PUSH(&waiting, symbol);
                is_used[symbol] = true;
            }
    }
    VECTOR_FREE(&waiting);
    return is_used;
}

bool *rewrite_with_edge(const Rewrite *rewrite, SymbolId symbol, Edge edge) {
    bool *has = NEW(bool, rewrite->symbol_count);
    has[symbol] = true;
    for (bool grew = true; grew;) {
        grew = false;
        for (SymbolId id = rewrite->symbol_count - 1; id >= 0; id--)
            for (int a = 0; a < rewrite->entries[id].count && !has[id]; a++) {
                const SymbolId outermost = edge_symbol(&rewrite->entries[id].alternatives[a], edge);
                grew |= has[id] = outermost != NO_SYMBOL && has[outermost];
            }
    }
    return has;
}

const char *rewrite_quote(const Rewrite *rewrite, Spot spot) {
    const Grammar *grammar = rewrite->grammar;
    const RuleId host = spot_alternative(rewrite, spot)->parts[0].rule;
    if (host == NO_RULE)
        return kin_of(rewrite, spot.symbol)->name;
    const Rule *rule = &grammar->rules[host];
    Buffer text = {0};
    for (int i = 0; i < rule->length; i++)
        buffer_printf(&text, " %s",
                      is_midrule(rewrite, rule->rhs[i]) ? "{}"
                                                        : grammar->symbols[rule->rhs[i]].name);
    const char *quoted = arena_printf(rewrite->arena, "`%s:%s`", grammar->symbols[rule->lhs].name,
                                      text.length ? text.data : " %empty");
    buffer_free(&text);
    return quoted;
}
