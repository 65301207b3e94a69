/* A rule with inline symbols stands for one rule for each way to choose among their productions.
 * Without a cycle no symbol is inlined within itself, so a deeper nesting than there are instances
 * shows one. */
#include "core/read/common/expansion.h"
#include "core/read/limits.h"

enum { PAST_THE_FILE = 2 * GRAMMAR_SIZE_LIMIT };

/* What is left of a rule to write out. Lists share their tails. */
typedef struct Rest {
    Piece piece;
    int depth;
    const struct Rest *next;
} Rest;

/* A rule in the making: the first `done` of Flattener.pieces, and then `rest`. */
typedef struct {
    int done;
    const Rest *rest;
    const Body *ranking; /* the body whose %prec it has, or NULL */
} Partial;

typedef struct {
    int place;
    const char *name; /* orders the rules of one place; or "" */
    int order;
    int instance;
    const Body *body;
} Entry;

typedef struct {
    Expansion *expansion;
    Draft *draft;
    VECTOR(Piece) pieces;
    VECTOR(Partial) pending;
} Flattener;

static int symbol_of(Flattener *flattener, int id) {
    Instance *instance = &flattener->expansion->instances.items[id];
    const Macro *macro = instance_macro(flattener->expansion, id);
    if (instance->symbol != NO_SYMBOL)
        return instance->symbol;
    Draft *draft = flattener->draft;
    instance->symbol = symbols_named(draft, instance->name, strlen(instance->name), instance->use);
    if (macro) {
        symbols_set_role(draft, instance->symbol, ROLE_NONTERMINAL, instance->use);
        symbols_declare(draft, instance->symbol, instance->use);
        Symbol *symbol = &draft_symbol(draft, instance->symbol)->symbol;
        symbol->is_multiterminal = macro->is_multiterminal;
        symbol->is_expanded = !macro_is_plain(macro);
    }
    return instance->symbol;
}

static void add_midrule(Draft *draft, Location action, int position, IntVector *symbols) {
    const Mention mention = {action, NULL};
    DraftRule rule = draft_new_rule(draft, symbols_midrule(draft, action), mention);
    const Location inner = {action.offset + 1, action.length - 2};
    rule.rule.action = (Code){.text = draft_text(draft, inner), .location = inner};
    rule.rule.location = action;
    rule.rule.holder_position = position;
    VECTOR_PUSH(symbols, rule.rule.lhs);
    draft_add_rule(draft, &rule);
}

static void set_precedence(Flattener *flattener, const Body *ranking, Rule *rule) {
    rule->has_prec = true;
    rule->prec_location = ranking->written->rule.prec_location;
    rule->precedence_token = symbol_of(flattener, ranking->prec);
    symbols_set_role(flattener->draft, rule->precedence_token, ROLE_TOKEN, rule->prec_location);
}

/* The library has no text in the file, so its rules stand where they are called for. */
static DraftRule start_rule(Flattener *flattener, const Entry *entry) {
    const Macro *macro = instance_macro(flattener->expansion, entry->instance);
    const Location use = flattener->expansion->instances.items[entry->instance].use;
    const Rule *written = &entry->body->written->rule;
    DraftRule draft_rule = draft_new_rule(flattener->draft, symbol_of(flattener, entry->instance),
                                          (Mention){use, NULL});
    Rule *rule = &draft_rule.rule;
    rule->location = macro->is_library ? use : written->location;
    rule->is_expanded = !macro_is_plain(macro);
    if (macro->is_library)
        return draft_rule;
    rule->lhs_mention = rule->is_expanded ? rule->lhs_mention : written->lhs_mention;
    rule->action = written->action;
    rule->empty_location = written->empty_location;
    rule->prec_slot = written->prec_slot;
    rule->removal = written->removal;
    rule->yields = written->yields;
    return draft_rule;
}

static void add_rule(Flattener *flattener, const Entry *entry, const Body *ranking, bool inlines) {
    Draft *draft = flattener->draft;
    const int first = draft->rules.count;
    draft->consumed = flattener->expansion->instances.items[entry->instance].use.offset + 1;
    IntVector symbols = {0};
    for (int i = 0; i < flattener->pieces.count; i++) {
        const Piece piece = flattener->pieces.items[i];
        if (piece.instance == NO_INSTANCE)
            add_midrule(draft, piece.location, i, &symbols);
        else
            VECTOR_PUSH(&symbols, symbol_of(flattener, piece.instance));
    }
    DraftRule rule = start_rule(flattener, entry);
    for (int i = 0; i < symbols.count; i++)
        draft_append(draft, &rule, symbols.items[i],
                     (Mention){flattener->pieces.items[i].location, NULL});
    VECTOR_FREE(&symbols);
    rule.rule.is_expanded |= inlines;
    if (ranking)
        set_precedence(flattener, ranking, &rule.rule);
    for (int i = first; i < draft->rules.count; i++)
        draft->rules.items[i].rule.holder = draft->rules.count;
    draft_add_rule(draft, &rule);
}

/* Goes on with the body's pieces in the place of `use`. */
static void push_body(Flattener *flattener, Partial partial, const Body *body, const Rest *use) {
    Expansion *expansion = flattener->expansion;
    const int count = body->written->count;
    if (!expansion_spend(expansion, count + 1, use->piece.location))
        return;
    const bool is_library = instance_macro(expansion, use->piece.instance)->is_library;
    Rest *rests = ARENA_NEW(&expansion->macros->arena, Rest, count);
    partial.rest = use->next;
    for (int i = count - 1; i >= 0; i--) {
        rests[i] = (Rest){body->pieces[i], use->depth + 1, partial.rest};
        rests[i].piece.location = is_library ? use->piece.location : body->pieces[i].location;
        partial.rest = &rests[i];
    }
    if (body->prec != NO_INSTANCE && !partial.ranking)
        partial.ranking = body;
    VECTOR_PUSH(&flattener->pending, partial);
}

static void push_inlined(Flattener *flattener, Partial partial, const Macro *macro) {
    const Rest *use = partial.rest;
    const Instance *instance = &flattener->expansion->instances.items[use->piece.instance];
    if (use->depth > flattener->expansion->needed.count) {
        diagnose_error(flattener->draft->diagnostics, use->piece.location,
                       "the expansion does not end: %s is inlined within itself", instance->name);
        flattener->draft->gave_up = true;
    }
    for (int i = macro->productions.count - 1; i >= 0; i--)
        push_body(flattener, partial, &instance->bodies[i], use);
}

static void flatten(Flattener *flattener, const Entry *entry) {
    Expansion *expansion = flattener->expansion;
    const Rest whole = {
        {entry->instance, expansion->instances.items[entry->instance].use}, 0, NULL};
    bool inlines = false;
    push_body(flattener, (Partial){0}, entry->body, &whole);
    while (flattener->pending.count && !flattener->draft->gave_up) {
        Partial partial = VECTOR_POP(&flattener->pending);
        const Macro *macro = NULL;
        for (flattener->pieces.count = partial.done; partial.rest; partial.done++) {
            const Piece piece = partial.rest->piece;
            macro =
                piece.instance == NO_INSTANCE ? NULL : instance_macro(expansion, piece.instance);
            if (macro && macro->is_inline)
                break;
            VECTOR_PUSH(&flattener->pieces, piece);
            partial.rest = partial.rest->next;
        }
        if (partial.rest && macro) {
            inlines = true;
            push_inlined(flattener, partial, macro);
        } else if (expansion_spend(expansion, inlines ? partial.done : 0, whole.piece.location)) {
            add_rule(flattener, entry, partial.ranking, inlines);
        }
    }
}

static int place_of(const Expansion *expansion, int instance, const Body *body) {
    const Macro *macro = instance_macro(expansion, instance);
    const Location written = body->written->rule.location;
    const RulePlacement placement = expansion->macros->placement;
    if (macro_is_plain(macro) || placement == PLACE_AT_DEFINITION)
        return written.offset + written.length + (macro->is_library ? PAST_THE_FILE : 0);
    const Instance *call = &expansion->instances.items[instance];
    return placement == PLACE_LAST ? PAST_THE_FILE + call->generation : call->use.offset;
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    const int by_place = a->place - b->place, by_name = strcmp(a->name, b->name);
    return by_place ? by_place : by_name ? by_name : a->order - b->order;
}

void expansion_flatten(Expansion *expansion) {
    VECTOR(Entry) entries = {0};
    VECTOR_RESERVE(&entries, 1);
    for (int i = 0; i < expansion->needed.count; i++) {
        const int id = expansion->needed.items[i];
        const Macro *macro = instance_macro(expansion, id);
        const bool by_name = expansion->macros->placement == PLACE_LAST && !macro_is_plain(macro);
        const char *name = by_name ? expansion->instances.items[id].name : "";
        for (int p = 0; p < macro->productions.count && !macro->is_inline; p++) {
            const Body *body = &expansion->instances.items[id].bodies[p];
            VECTOR_PUSH(&entries,
                        (Entry){place_of(expansion, id, body), name, entries.count, id, body});
        }
    }
    qsort(entries.items, (size_t)entries.count, sizeof(Entry), compare_entries);
    Flattener flattener = {.expansion = expansion, .draft = expansion->draft};
    for (int i = 0; i < entries.count && !expansion->draft->gave_up; i++)
        flatten(&flattener, &entries.items[i]);
    VECTOR_FREE(&flattener.pieces);
    VECTOR_FREE(&flattener.pending);
    VECTOR_FREE(&entries);
}

void macros_expand(Macros *macros) {
    Expansion expansion = {.macros = macros, .draft = macros->draft};
    expansion_instantiate(&expansion);
    if (!macros->draft->gave_up)
        expansion_flatten(&expansion);
    VECTOR_FREE(&expansion.instances);
    VECTOR_FREE(&expansion.needed);
    VECTOR_FREE(&expansion.clashes);
    interner_free(&expansion.keys);
    interner_free(&expansion.names);
}
