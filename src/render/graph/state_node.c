#include "render/graph/state_node.h"

#include "core/lr/build.h"
#include "core/lr/resolve.h"
#include "render/graph/state_actions.h"
#include "render/names.h"

enum { SYMBOLS_BESIDE_DOT = 5, SET_WIDTH = 30, TAGGED_TOKENS = 2 };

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

static void add_context(Filler *filler, Text *text, const Word *context, const Word *marked) {
    int words = filler->grammar->set_words, total = bitset_count(context, words), shown = 0;
    int limit = filler->scope->tokens, width = limit == UNLIMITED ? UNLIMITED : SET_WIDTH;
    bool repeats = bitset_equal(context, filler->context_above, words);
    bitset_copy(filler->context_above, context, words);
    if (repeats && limit != UNLIMITED && is_long(filler->grammar, context)) {
        text_add(text, STYLE_DIM, "(the same)\n");
        return;
    }
    text_add(text, STYLE_DIM, "{");
    for (int pass = 0; pass < 2; pass++) {
        BITSET_FOR_EACH (token, context, words) {
            if ((shown >= limit || text_column(text) >= width) && shown < total - 2)
                break;
            if (is_interesting(filler, token) != (pass == 0))
                continue;
            if (shown++ > 0)
                text_add(text, STYLE_PLAIN, " ");
            add_symbol(filler, text, token, marked && bitset_has(marked, token));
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
 * A terse node has just those asked for, and says whose closure they are in. */
static bool item_matters(const Filler *filler, ItemId item) {
    const IntVector *wanted = filler->subject->wanted;
    SymbolId next = filler->grammar->items[item].next;
    if (filler->subject->is_terse && has_wanted_items(filler))
        return ints_find(wanted->items, wanted->count, item) >= 0 ||
               (item == filler->state->kernel[0] &&
                !item_is_kernel(filler->grammar, wanted->items[0]));
    if (next == NO_SYMBOL || (filler->subject->is_terse && item == filler->state->kernel[0]))
        return true;
    return has_wanted_items(filler)
               ? ints_find(wanted->items, wanted->count, item) >= 0
               : grammar_is_token(filler->grammar, next) && is_interesting(filler, next);
}

/* In an item that is only there for orientation, the token has nothing to do with the lane. */
static const Word *marked_for(const Filler *filler, ItemId item) {
    const IntVector *wanted = filler->subject->wanted;
    const bool is_aside = filler->subject->is_terse && has_wanted_items(filler) &&
                          ints_find(wanted->items, wanted->count, item) < 0;
    return is_aside ? NULL : filler->subject->marked;
}

static void list_items(const Filler *filler, IntVector *items) {
    const State *state = filler->state;
    for (int i = 0; i < state->kernel_count; i++)
        VECTOR_PUSH(items, state->kernel[i]);
    for (int i = 0; i < state->reduction_count; i++) {
        const Rule *rule = &filler->grammar->rules[state->reductions[i].rule];
        if (rule->length == 0)
            VECTOR_PUSH(items, rule->first_item);
    }
    const IntVector *wanted = filler->subject->wanted;
    for (int i = 0; wanted && i < wanted->count; i++)
        if (ints_find(state->kernel, state->kernel_count, wanted->items[i]) < 0 &&
            item_rule(filler->grammar, wanted->items[i])->length > 0)
            VECTOR_PUSH(items, wanted->items[i]);
}

static void add_tooltip(Filler *filler, const IntVector *items, Text *tooltip) {
    const Grammar *grammar = filler->grammar;
    for (int i = 0; i < items->count; i++) {
        const Word *context = context_of(filler, items->items[i]);
        text_item(tooltip, grammar, items->items[i]);
        text_add(tooltip, STYLE_PLAIN, " ");
        if (i > 0 && bitset_equal(context, filler->context_above, grammar->set_words))
            text_add(tooltip, STYLE_PLAIN, "(the same)");
        else
            text_token_set(tooltip, grammar, context, 0);
        text_newline(tooltip);
        bitset_copy(filler->context_above, context, grammar->set_words);
    }
}

static void add_rows(Filler *filler, PictureNode *node) {
    IntVector items = {0};
    list_items(filler, &items);
    int limit = filler->scope->items, shown = 0;
    const bool is_terse = filler->subject->is_terse;
    const bool is_cut = items.count > limit || is_terse;
    const int passes = is_terse || (is_cut && has_wanted_items(filler)) ? 1 : 2;
    for (int pass = 0; pass < passes; pass++) {
        for (int i = 0; i < items.count && (!is_cut || shown < limit - 1); i++) {
            if ((is_cut && item_matters(filler, items.items[i])) != (pass == 0))
                continue;
            add_item(filler, &node->items, items.items[i]);
            add_context(filler, &node->contexts, context_of(filler, items.items[i]),
                        marked_for(filler, items.items[i]));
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

PictureNode *picture_add_state(Picture *picture, const StateSubject *subject, const Scope *scope) {
    StateId state = subject->state;
    PictureNode *node = picture_add_node(picture, (NodeKey){NODE_STATE, state, 0},
                                         arena_printf(&picture->arena, "%d", state));
    node->link = (Link){LINK_STATE, state};
    if (machine_is_copy(subject->machine, state)) {
        node->marks |= MARK_COPY;
        picture_tag(picture, node, "copy of %d", subject->machine->states[state].origin);
    }
    if (state == subject->machine->final_state)
        picture_tag(picture, node, "accept");
    state_node_fill(picture, node, subject, scope);
    Word *none = NEW(Word, subject->machine->grammar->set_words);
    node_add_reductions(picture, node, subject->machine, state,
                        subject->interesting ? subject->interesting : none, scope);
    free(none);
    return node;
}

Word *tokens_of_interest(const Machine *machine, StateId state) {
    const State *contested = &machine->states[state];
    bool has_conflict = state_has_conflict(contested);
    Word *tokens = NEW(Word, machine->grammar->set_words);
    for (int i = 0; i < contested->decision_count; i++)
        if (contested->decisions[i].is_conflict == has_conflict)
            bitset_add(tokens, contested->decisions[i].token);
    return tokens;
}

void picture_entitle(Picture *picture, const Machine *machine, const char *title) {
    const char *path = machine->grammar->source->path, *slash = strrchr(path, '/');
    picture->title = title;
    picture->source = arena_printf(&picture->arena, "%s, %s",
                                   picture_string(picture, slash ? slash + 1 : path, NAME_WIDTH),
                                   algorithm_name(machine->algorithm));
}
