#include "render/graph/state_node.h"

#include "core/lr/resolve.h"
#include "render/names.h"

enum { SYMBOLS_BESIDE_DOT = 5, SET_WIDTH = 30, TAGGED_TOKENS = 2 };
enum { BRIEF_ITEMS = 3, BRIEF_WITH_CLOSURE = 8, ITEMS_WITH_CLOSURE = 24 };

typedef struct {
    Picture *picture;
    const StateSubject *subject;
    const Scope *scope;
    const Grammar *grammar;
    const State *state;
    IntVector closure; /* found when first needed */
    Word *context, *context_above;
    bool is_cut; /* something has been left out */
} Filler;

/* What follows a closure item when the kernel has other contexts than the machine knows. */
static void derive_context(Filler *filler, SymbolId lhs) {
    const Grammar *grammar = filler->grammar;
    if (filler->closure.count == 0)
        machine_closure(filler->subject->machine, filler->subject->state, &filler->closure);
    bool *seen = NEW(bool, grammar->symbol_count);
    IntVector pending = {0};
    VECTOR_PUSH(&pending, lhs);
    bitset_clear(filler->context, grammar->set_words);
    while (pending.count > 0) {
        SymbolId symbol = VECTOR_POP(&pending);
        for (int i = 0; i < filler->closure.count; i++) {
            ItemId item = filler->closure.items[i];
            if (grammar->items[item].next != symbol)
                continue;
            const Item *rest = &grammar->items[item + 1];
            SymbolId outer = item_rule(grammar, item)->lhs;
            bitset_union(filler->context, rest->first, grammar->set_words);
            if (rest->nullable && i < filler->state->kernel_count) {
                bitset_union(filler->context, filler->subject->contexts[i], grammar->set_words);
            } else if (rest->nullable && !seen[outer]) {
                seen[outer] = true;
                VECTOR_PUSH(&pending, outer);
            }
        }
    }
    VECTOR_FREE(&pending);
    free(seen);
}

/* Valid until the next call. */
static const Word *context_of(Filler *filler, ItemId item) {
    const StateSubject *subject = filler->subject;
    if (!subject->contexts)
        return machine_context(subject->machine, subject->state, item);
    int index = ints_find(filler->state->kernel, filler->state->kernel_count, item);
    if (index >= 0)
        return subject->contexts[index];
    derive_context(filler, item_rule(filler->grammar, item)->lhs);
    return filler->context;
}

/* A copy with smaller contexts may have lost some of the contenders. */
static bool conflict_remains(Filler *filler, const Decision *decision) {
    if (filler->subject->conflicts)
        return bitset_has(filler->subject->conflicts, decision->token);
    if (!decision->is_conflict || !filler->subject->contexts)
        return decision->is_conflict;
    Contender *contenders = NEW(Contender, decision->contender_count);
    int count = 0;
    for (int i = 0; i < decision->contender_count; i++) {
        Action action = decision->contenders[i].action;
        if (action.kind != ACTION_REDUCE ||
            bitset_has(context_of(filler, rule_last_item(filler->grammar, action.target)),
                       decision->token))
            contenders[count++].action = action;
    }
    bool remains =
        count > 1 && resolve_token(filler->grammar, decision->token, contenders, count).is_conflict;
    free(contenders);
    return remains;
}

static void mark_conflicts(Filler *filler, PictureNode *node) {
    Buffer tokens = {0};
    Word *all = NEW(Word, filler->grammar->set_words);
    int count = 0;
    for (int i = 0; i < filler->state->decision_count; i++) {
        const Decision *decision = &filler->state->decisions[i];
        if (!conflict_remains(filler, decision))
            continue;
        bitset_add(all, decision->token);
        if (count++ < TAGGED_TOKENS)
            buffer_printf(&tokens, " %s",
                          picture_string(filler->picture,
                                         filler->grammar->symbols[decision->token].name,
                                         NAME_WIDTH));
    }
    if (count > TAGGED_TOKENS)
        buffer_printf(&tokens, " and %d more", count - TAGGED_TOKENS);
    if (count > 0) {
        node->marks |= MARK_CONFLICT;
        picture_tag(filler->picture, node, "conflict on%s", buffer_text(&tokens));
    }
    if (count > TAGGED_TOKENS && filler->scope->has_tooltips) {
        text_add(&node->tooltip, STYLE_PLAIN, "conflict on ");
        text_token_set(&node->tooltip, filler->grammar, all, 0);
        text_newline(&node->tooltip);
    }
    free(all);
    buffer_free(&tokens);
}

static void add_symbol(Filler *filler, Text *text, SymbolId symbol, bool is_marked) {
    const char *name = filler->grammar->symbols[symbol].name;
    if (strlen(name) > NAME_WIDTH && filler->scope->tokens != UNLIMITED) {
        name = picture_string(filler->picture, name, NAME_WIDTH);
        filler->is_cut = true;
    }
    text_add(text,
             is_marked                                   ? STYLE_MARK
             : grammar_is_token(filler->grammar, symbol) ? STYLE_TOKEN
                                                         : STYLE_NONTERMINAL,
             "%s", name);
}

/* A long rule keeps the symbols around its dot. */
static void add_item(Filler *filler, Text *text, ItemId item) {
    const Rule *rule = item_rule(filler->grammar, item);
    int dot = item_dot(filler->grammar, item);
    int reach = filler->scope->tokens == UNLIMITED ? UNLIMITED : SYMBOLS_BESIDE_DOT;
    int first = dot - reach > 1 ? dot - reach : 0;
    int end = dot + reach < rule->length - 1 ? dot + reach : rule->length;
    filler->is_cut |= first > 0 || end < rule->length;
    add_symbol(filler, text, rule->lhs, false);
    text_add(text, STYLE_PLAIN, first > 0 ? ": …" : ":");
    for (int i = first; i <= end; i++) {
        if (i == dot)
            text_add(text, STYLE_MARK, " •");
        if (i < end) {
            text_add(text, STYLE_PLAIN, " ");
            add_symbol(filler, text, rule->rhs[i], false);
        }
    }
    if (end < rule->length)
        text_add(text, STYLE_PLAIN, " …");
    text_newline(text);
}

static bool is_interesting(const Filler *filler, SymbolId token) {
    return filler->subject->interesting && bitset_has(filler->subject->interesting, token);
}

static bool is_long(const Grammar *grammar, const Word *tokens) {
    size_t length = 0;
    BITSET_FOR_EACH (token, tokens, grammar->set_words)
        length += strlen(grammar->symbols[token].name) + 1;
    return length > SET_WIDTH / 2;
}

static void add_context(Filler *filler, Text *text, ItemId item) {
    const IntVector *telling = filler->subject->telling;
    const Word *context = context_of(filler, item);
    const Word *marked =
        !telling || ints_hold(telling, item) || ints_hold(filler->subject->differing, item)
            ? filler->subject->marked
            : NULL;
    const bool is_the_point =
        ints_hold(filler->subject->differing, item) ||
        (ints_hold(telling, item) && filler->grammar->items[item].next == NO_SYMBOL);
    int words = filler->grammar->set_words, total = bitset_count(context, words), shown = 0;
    int limit = filler->scope->tokens, width = limit == UNLIMITED ? UNLIMITED : SET_WIDTH;
    bool repeats = bitset_equal(context, filler->context_above, words);
    bitset_copy(filler->context_above, context, words);
    if (repeats && !is_the_point && limit != UNLIMITED && is_long(filler->grammar, context)) {
        text_add(text, STYLE_DIM, "(the same)\n");
        return;
    }
    text_add(text, STYLE_DIM, "{");
    bool is_full = false;
    for (int pass = 0; pass < 3 && !is_full; pass++) {
        BITSET_FOR_EACH (token, context, words) {
            const bool is_marked = marked && bitset_has(marked, token);
            if ((is_marked ? 0 : is_interesting(filler, token) ? 1 : 2) != pass)
                continue;
            const int end = text_column(text) + string_width(filler->grammar->symbols[token].name);
            is_full = shown > 0 && (shown >= limit || end >= width) && shown < total - 1;
            if (is_full)
                break;
            if (shown++ > 0)
                text_add(text, STYLE_PLAIN, " ");
            add_symbol(filler, text, token, is_marked);
        }
    }
    filler->is_cut |= shown < total;
    if (shown < total)
        text_add(text, STYLE_DIM, " and %d more", total - shown);
    text_add(text, STYLE_DIM, "}");
    text_newline(text);
}

static bool has_wanted_items(const Filler *filler) {
    return filler->subject->wanted && filler->subject->wanted->count > 0;
}

/* When items have to go, the reductions stay, with the items asked for or else the rival shifts.
 * A terse node has just those asked for. */
static bool item_matters(const Filler *filler, ItemId item) {
    const IntVector *wanted = filler->subject->wanted;
    const bool is_terse = filler->subject->detail == DETAIL_TERSE;
    SymbolId next = filler->grammar->items[item].next;
    if (filler->subject->detail == DETAIL_BRIEF && !has_wanted_items(filler))
        return item_is_kernel(filler->grammar, item);
    if (filler->subject->detail != DETAIL_ALL && has_wanted_items(filler))
        return ints_hold(wanted, item);
    if (next == NO_SYMBOL || (is_terse && item == filler->state->kernel[0]))
        return true;
    return has_wanted_items(filler)
               ? ints_hold(wanted, item)
               : grammar_is_token(filler->grammar, next) && is_interesting(filler, next);
}

/* In an item that is only there for orientation, the tokens have nothing to do with the lane. */
static bool shows_context(Filler *filler, ItemId item) {
    const StateSubject *subject = filler->subject;
    if (subject->lacks_contexts || subject->detail == DETAIL_BRIEF)
        return false;
    if (!subject->telling || ints_hold(subject->telling, item))
        return true;
    if (subject->denied &&
        bitset_overlap(subject->denied, context_of(filler, item), filler->grammar->set_words))
        return false;
    return subject->detail == DETAIL_ALL || ints_hold(subject->differing, item);
}

/* Most nodes can do without the closure, which takes long to find for a whole machine. */
static void list_items(const Filler *filler, IntVector *items) {
    const State *state = filler->state;
    if (!filler->scope->has_closure && !has_wanted_items(filler)) {
        for (int i = 0; i < state->kernel_count; i++)
            VECTOR_PUSH(items, state->kernel[i]);
        for (int i = 0; i < state->reduction_count; i++) {
            const Rule *rule = &filler->grammar->rules[state->reductions[i].rule];
            if (rule->length == 0)
                VECTOR_PUSH(items, rule->first_item);
        }
        return;
    }
    machine_closure(filler->subject->machine, filler->subject->state, items);
    int kept = state->kernel_count;
    for (int i = kept; i < items->count; i++) {
        const ItemId item = items->items[i];
        if (filler->scope->has_closure || item_rule(filler->grammar, item)->length == 0 ||
            ints_hold(filler->subject->wanted, item))
            items->items[kept++] = item;
    }
    items->count = kept;
}

static void add_tooltip(Filler *filler, const IntVector *items, Text *tooltip) {
    const Grammar *grammar = filler->grammar;
    for (int i = 0; i < items->count; i++) {
        text_item(tooltip, grammar, items->items[i]);
        if (filler->subject->lacks_contexts) {
            text_newline(tooltip);
            continue;
        }
        const Word *context = context_of(filler, items->items[i]);
        text_add(tooltip, STYLE_PLAIN, " ");
        if (i > 0 && bitset_equal(context, filler->context_above, grammar->set_words))
            text_add(tooltip, STYLE_PLAIN, "(the same)");
        else
            text_token_set(tooltip, grammar, context, 0);
        text_newline(tooltip);
        bitset_copy(filler->context_above, context, grammar->set_words);
    }
}

static void add_row(Filler *filler, PictureNode *node, ItemId item) {
    node->marks |= MARK_ITEMS;
    if (!item_is_kernel(filler->grammar, item)) {
        node->marks |= MARK_CLOSURE;
        VECTOR_PUSH(&node->closure, node->items.lines.count);
    }
    add_item(filler, &node->items, item);
    if (shows_context(filler, item)) {
        node->marks |= MARK_CONTEXTS;
        add_context(filler, &node->contexts, item);
    } else {
        filler->is_cut |= !filler->subject->lacks_contexts;
        bitset_clear(filler->context_above, filler->grammar->set_words);
        text_newline(&node->contexts);
    }
}

typedef enum { RANK_DIFFERS, RANK_MATTERS, RANK_OTHER } Rank;

static Rank rank_of(const Filler *filler, ItemId item) {
    return ints_hold(filler->subject->differing, item) ? RANK_DIFFERS
           : item_matters(filler, item)                ? RANK_MATTERS
                                                       : RANK_OTHER;
}

static void add_rows(Filler *filler, PictureNode *node) {
    const Scope *scope = filler->scope;
    const Detail detail = filler->subject->detail;
    IntVector items = {0};
    list_items(filler, &items);
    const int limit = detail == DETAIL_BRIEF
                          ? (scope->has_closure ? BRIEF_WITH_CLOSURE : BRIEF_ITEMS)
                      : scope->has_closure ? int_max(scope->items, ITEMS_WITH_CLOSURE)
                                           : scope->items;
    const bool is_cut = items.count > limit || detail == DETAIL_TERSE;
    const bool fills_up = detail == DETAIL_BRIEF || scope->has_closure ||
                          (detail == DETAIL_ALL && !has_wanted_items(filler));
    int shown = 0;
    for (Rank rank = 0; rank <= (fills_up ? RANK_OTHER : RANK_MATTERS); rank++) {
        for (int i = 0; i < items.count && (!is_cut || shown < limit - 1); i++) {
            if ((is_cut ? rank_of(filler, items.items[i]) : RANK_MATTERS) != rank)
                continue;
            add_row(filler, node, items.items[i]);
            shown++;
        }
    }
    if (shown < items.count) {
        text_add(&node->items, STYLE_DIM, "and %d more item%s", items.count - shown,
                 plural(items.count - shown));
        text_newline(&node->items);
    }
    if ((shown < items.count || filler->is_cut) && filler->scope->has_tooltips)
        add_tooltip(filler, &items, &node->tooltip);
    VECTOR_FREE(&items);
}

void state_node_fill(Picture *picture, PictureNode *node, const StateSubject *subject,
                     const Scope *scope) {
    const Grammar *grammar = subject->machine->grammar;
    Filler filler = {.picture = picture,
                     .subject = subject,
                     .scope = scope,
                     .grammar = grammar,
                     .state = &subject->machine->states[subject->state],
                     .context = NEW(Word, grammar->set_words),
                     .context_above = NEW(Word, grammar->set_words)};
    mark_conflicts(&filler, node);
    add_rows(&filler, node);
    VECTOR_FREE(&filler.closure);
    free(filler.context);
    free(filler.context_above);
}

void ints_add_once(IntVector *sorted, int value) {
    if (ints_hold(sorted, value))
        return;
    VECTOR_PUSH(sorted, value);
    ints_sort(sorted->items, sorted->count);
}
