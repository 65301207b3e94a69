#include "brute_partings.h"

#include "fixtures.h"

#include "core/base/queue.h"

/* A rightmost derivation in the making: a parser's moves, last first. A token is its id, and a rule
 * is the complement of its own. */
typedef struct {
    const Machine *lalr;
    IntVector form, moves;
    Interner sentences;
    VECTOR(IntVector) known; /* by sentence: derivations, each its length and then its moves */
    Interner partings;
    int left;
} Lister;

static void note_parting(Lister *lister, const int *one, int length, const IntVector *other) {
    const Grammar *grammar = lister->lalr->grammar;
    IntVector stack = {0};
    VECTOR_PUSH(&stack, 0);
    int i = length - 1, j = other->count - 1;
    for (; one[i] == other->items[j]; i--, j--) {
        stack.count -= one[i] < 0 ? grammar->rules[~one[i]].length : 0;
        VECTOR_PUSH(&stack, machine_successor(lister->lalr, VECTOR_LAST(&stack),
                                              one[i] < 0 ? grammar->rules[~one[i]].lhs : one[i]));
    }
    const int first = one[i] < 0 ? ~one[i] : NO_RULE;
    const int second = other->items[j] < 0 ? ~other->items[j] : NO_RULE;
    while (one[i] < 0)
        i--;
    const int key[] = {VECTOR_LAST(&stack), one[i], int_min(first, second), int_max(first, second)};
    interner_add(&lister->partings, key, sizeof key, NULL);
    VECTOR_FREE(&stack);
}

static void note_derivation(Lister *lister) {
    IntVector tokens = {0};
    for (int i = 0; i < lister->moves.count; i++)
        if (lister->moves.items[i] >= 0)
            VECTOR_PUSH(&tokens, lister->moves.items[i]);
    const int id =
        interner_add(&lister->sentences, tokens.items, (size_t)tokens.count * sizeof(int), NULL);
    if (id == lister->known.count)
        VECTOR_PUSH(&lister->known, (IntVector){0});
    IntVector *known = &lister->known.items[id];
    for (int i = 0; i < known->count && i < 400; i += 1 + known->items[i])
        note_parting(lister, &known->items[i + 1], known->items[i], &lister->moves);
    VECTOR_PUSH(known, lister->moves.count);
    for (int i = 0; i < lister->moves.count; i++)
        VECTOR_PUSH(known, lister->moves.items[i]);
    VECTOR_FREE(&tokens);
}

/* Lists the derivations with exactly so many more moves. */
static void derive(Lister *lister, int moves) {
    const Grammar *grammar = lister->lalr->grammar;
    if (lister->form.count == 0 && moves == 0)
        note_derivation(lister);
    if (lister->form.count == 0 || lister->form.count > moves || --lister->left < 0)
        return;
    const SymbolId last = VECTOR_POP(&lister->form);
    const Symbol *symbol = &grammar->symbols[last];
    for (int i = 0; i < int_max(symbol->rule_count, 1); i++) {
        const Rule *rule = symbol->rule_count ? &grammar->rules[symbol->rules[i]] : NULL;
        VECTOR_PUSH(&lister->moves, rule ? ~symbol->rules[i] : last);
        for (int j = 0; rule && j < rule->length; j++)
            VECTOR_PUSH(&lister->form, rule->rhs[j]);
        derive(lister, moves - 1);
        lister->form.count -= rule ? rule->length : 0;
        lister->moves.count--;
    }
    VECTOR_PUSH(&lister->form, last);
}

Interner brute_partings(const Machine *lalr, int steps) {
    Lister lister = {.lalr = lalr, .left = steps};
    VECTOR_PUSH(&lister.form, lalr->grammar->start);
    VECTOR_PUSH(&lister.form, SYMBOL_END);
    for (int moves = 1; moves < 60; moves++)
        derive(&lister, moves);
    for (int i = 0; i < lister.known.count; i++)
        VECTOR_FREE(&lister.known.items[i]);
    VECTOR_FREE(&lister.known);
    VECTOR_FREE(&lister.form);
    VECTOR_FREE(&lister.moves);
    interner_free(&lister.sentences);
    return lister.partings;
}

bool partings_have(const Interner *partings, StateId state, SymbolId token,
                   const Action actions[2]) {
    const int key[] = {state, token, actions[0].kind == ACTION_SHIFT ? NO_RULE : actions[0].target,
                       actions[1].target};
    return interner_find(partings, key, sizeof key) >= 0;
}

/* A configuration is the number of symbols left to read, and then the stack. The search takes up
 * first those that have read the most on the lowest stacks. */
typedef struct {
    const Machine *lalr;
    Interner seen;
    Queue queue;
} Reader;

static void add_move(Reader *reader, const int *from, int count, SymbolId symbol, int read) {
    int *next = NEW(int, count + 1);
    memcpy(next, from, (size_t)count * sizeof *next);
    next[0] -= read;
    next[count] = machine_successor(reader->lalr, next[count - 1], symbol);
    bool is_new = false;
    if (next[count] != NO_STATE)
        interner_add(&reader->seen, next, (size_t)(count + 1) * sizeof *next, &is_new);
    if (is_new)
        queue_push(&reader->queue, 2 * next[0] + count, reader->seen.keys.count - 1);
    free(next);
}

static void add_reduction(Reader *reader, const int *from, int count, RuleId id) {
    const Rule *rule = &reader->lalr->grammar->rules[id];
    add_move(reader, from, count - rule->length, rule->lhs, 0);
}

bool brute_goes_on(const Machine *lalr, const IntVector *path, Action action,
                   const IntVector *symbols) {
    enum { MOST_CONFIGURATIONS = 100000 };
    Reader reader = {.lalr = lalr};
    IntVector start = {0};
    VECTOR_PUSH(&start, symbols->count);
    VECTOR_PUSH(&start, 0);
    for (int i = 0; i < path->count; i++)
        VECTOR_PUSH(&start, machine_successor(lalr, VECTOR_LAST(&start), path->items[i]));
    if (action.kind == ACTION_SHIFT)
        add_move(&reader, start.items, start.count, symbols->items[0], 1);
    else
        add_reduction(&reader, start.items, start.count, action.target);
    bool goes_on = false;
    while (!goes_on && reader.queue.count > 0 && reader.seen.keys.count < MOST_CONFIGURATIONS) {
        const InternedKey key = reader.seen.keys.items[queue_pop(&reader.queue)];
        const int *from = key.bytes, count = (int)(key.size / sizeof(int));
        const State *top = &lalr->states[from[count - 1]];
        goes_on = from[0] == 0;
        if (!goes_on)
            add_move(&reader, from, count, symbols->items[symbols->count - from[0]], 1);
        for (int i = 0; i < top->reduction_count; i++)
            add_reduction(&reader, from, count, top->reductions[i].rule);
    }
    interner_free(&reader.seen);
    VECTOR_FREE(&reader.queue);
    VECTOR_FREE(&start);
    return goes_on;
}

/* The longest text of a finite symbol has a tree no higher than there are symbols. */
bool *brute_infinite(const Grammar *grammar) {
    enum { HUGE_LENGTH = 1 << 24 };
    const int count = grammar->symbol_count;
    int *lengths = NEW(int, count);
    bool *grows = NEW(bool, count);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        lengths[token] = 1;
    for (int round = 0; round < 4 * count; round++)
        for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count;
             rule++) {
            int length = 0;
            for (int i = 0; i < rule->length; i++)
                length = int_min(length + lengths[rule->rhs[i]], HUGE_LENGTH);
            grows[rule->lhs] |=
                length == HUGE_LENGTH || (round > count && length > lengths[rule->lhs]);
            lengths[rule->lhs] = int_max(lengths[rule->lhs], length);
        }
    free(lengths);
    return grows;
}

#define PICK(random, choices) ((choices)[draw_below(random, COUNT_OF(choices))])

/* In a shape, # stands for the twin's own letter. */
static void add_shape(Buffer *text, const char *shape, char twin) {
    for (; *shape; shape++)
        buffer_char(text, *shape == '#' ? twin : *shape);
}

const Grammar *far_decided_grammar(unsigned seed) {
    static const char *const twins[] = {"T#: x;", "T#: x | x T#;", "T#: x | T# a;",
                                        "T#: x | a T# a;", "T#: %empty | a T# b;"};
    static const char *const middles[] = {"L",         "M#",  "'(' L ')'", "'(' M# ')'",
                                          "'(' E ')'", "a E", "F F F F",   "O F O b O"};
    static const char *const lists[] = {"a | M# a",       "%empty | a M#", "E | M# b E",
                                        "a | '(' M# ')'", "a b | a M# b",  "F | M# O F"};
    static const char *const operands[] = {"a",
                                           "a | '(' L ')'",
                                           "a | E b E",
                                           "a | '(' E ')' | b E",
                                           "a | '(' S ')'",
                                           "a | '(' E | E ')'"};
    static const char *const endings[] = {"", "a", "b", "c", "c", "x", "O", "')'"};
    static const char *const symbols[] = {"S", "Tp", "Mq", "L", "E", "O", "a", "b", "c", "x"};
    uint64_t random = seed;
    Buffer text = {0};
    buffer_printf(&text, "%%token a b c x\n%s%%%%\n", seed % 5 ? "" : "%left b\n%left a\n");
    const char *twin = PICK(&random, twins), *middle = PICK(&random, middles);
    const char *list = PICK(&random, lists);
    for (int side = 0; side < 2; side++) {
        const char name = "pq"[side];
        buffer_printf(&text, "S: T%c ", name);
        add_shape(&text, draw_below(&random, 6) ? middle : PICK(&random, middles), name);
        buffer_printf(&text, " %s;\nM%c: ", PICK(&random, endings), name);
        add_shape(&text, draw_below(&random, 4) ? list : PICK(&random, lists), name);
        buffer_string(&text, ";\n");
        add_shape(&text, twin, name);
    }
    buffer_printf(&text, "L: %s;\nE: %s;\nF: a | b;\nO: %%empty | c;\n",
                  draw_below(&random, 2) ? "E | L c E" : "%empty | L E", PICK(&random, operands));
    for (int rules = draw_below(&random, 4) - 1; rules > 0; rules--) {
        buffer_printf(&text, "%s:", symbols[draw_below(&random, 6)]);
        for (int length = draw_below(&random, 4); length > 0; length--)
            buffer_printf(&text, " %s", PICK(&random, symbols));
        buffer_string(&text, ";\n");
    }
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}
