#include "core/lr/lookahead/strings.h"

struct Beginners {
    SymbolId *symbols; /* sorted */
    bool *can_end;     /* the symbol can derive the string and no more */
    Word *next;        /* for each symbol, the tokens that it can have after the string */
    int count;
    long steps;
};

static Places place(int tokens) {
    return (Places)1 << tokens;
}

static Places match_symbol(const Grammar *grammar, const Window *window, SymbolId id, int from,
                           Word *next) {
    const Symbol *symbol = &grammar->symbols[id];
    const int words = grammar->set_words;
    Places ends = symbol->nullable ? place(from) : 0;
    if (from == window->length) {
        bitset_union(next, symbol->first, words);
        return ends;
    }
    if (grammar_is_token(grammar, id))
        return id == window->tokens[from] ? place(from + 1) : 0;
    if (!bitset_has(symbol->first, window->tokens[from]))
        return ends;
    for (int last = from; last < window->length; last++) {
        const Beginners *table = window->tables[from][last];
        const int index = ints_find(table->symbols, table->count, id);
        if (index < 0)
            break;
        if (table->can_end[index])
            ends |= place(last + 1);
        if (last + 1 == window->length)
            bitset_union(next, table->next + index * words, words);
    }
    return ends;
}

Places window_match(const Grammar *grammar, const Window *window, ItemId item, int from,
                    Word *next) {
    Places places = place(from);
    for (; places && grammar->items[item].next != NO_SYMBOL; item++) {
        Places after = 0;
        for (; places; places &= places - 1)
            after |= match_symbol(grammar, window, grammar->items[item].next, __builtin_ctz(places),
                                  next);
        places = after;
    }
    return places;
}

/* Lists the nonterminals that begin with the window's tokens from `from` on. */
static Beginners *start_table(StringTables *tables, const Window *window, int from) {
    const Grammar *grammar = tables->grammar;
    const int last = window->length - 1;
    const SymbolId token = window->tokens[last];
    IntVector symbols = {0};
    if (from == last) {
        for (SymbolId symbol = grammar->token_count; symbol < grammar->symbol_count; symbol++)
            if (bitset_has(grammar->symbols[symbol].first, token))
                VECTOR_PUSH(&symbols, symbol);
    } else {
        const Beginners *shorter = window->tables[from][last - 1];
        for (int i = 0; i < shorter->count; i++)
            if (bitset_has(shorter->next + i * grammar->set_words, token))
                VECTOR_PUSH(&symbols, shorter->symbols[i]);
    }
    Beginners *table = ARENA_NEW(&tables->arena, Beginners, 1);
    table->count = symbols.count;
    table->symbols = ARENA_COPY(&tables->arena, symbols.items, symbols.count);
    table->can_end = ARENA_NEW(&tables->arena, bool, symbols.count);
    table->next = ARENA_NEW(&tables->arena, Word, symbols.count * grammar->set_words);
    table->steps = (long)symbols.count * grammar->set_words;
    VECTOR_FREE(&symbols);
    return table;
}

/* Returns whether the entry grew. */
static bool update_entry(const Grammar *grammar, const Window *window, int from, Beginners *table,
                         int index) {
    const Symbol *symbol = &grammar->symbols[table->symbols[index]];
    Word *next = table->next + index * grammar->set_words;
    const int before = bitset_count(next, grammar->set_words) + table->can_end[index];
    for (int i = 0; i < symbol->rule_count; i++) {
        const ItemId item = grammar->rules[symbol->rules[i]].first_item;
        if (!bitset_has(grammar->items[item].first, window->tokens[from]))
            continue;
        table->steps++;
        if (window_match(grammar, window, item, from, next) & place(window->length))
            table->can_end[index] = true;
    }
    return bitset_count(next, grammar->set_words) + table->can_end[index] > before;
}

/* The table's entries depend on each other through left recursion. Grammars are written top down
 * or bottom up, so passes in alternate directions settle them soon. */
static void fill_table(const Grammar *grammar, const Window *window, int from, Beginners *table) {
    for (bool grew = true, backward = true; grew; backward = !backward) {
        grew = false;
        for (int i = 0; i < table->count; i++)
            grew |= update_entry(grammar, window, from, table, backward ? table->count - 1 - i : i);
    }
}

long window_push(StringTables *tables, Window *window, SymbolId token) {
    const int last = window->length++;
    window->tokens[last] = token;
    long steps = 0;
    for (int from = last; from >= 0; from--) {
        bool is_new = false;
        const size_t size = (size_t)(window->length - from) * sizeof token;
        const int id = interner_add(&tables->strings, window->tokens + from, size, &is_new);
        if (is_new)
            VECTOR_PUSH(&tables->tables, start_table(tables, window, from));
        Beginners *table = tables->tables.items[id];
        window->tables[from][last] = table;
        if (is_new)
            fill_table(tables->grammar, window, from, table);
        steps += table->steps;
    }
    return steps;
}

void window_set(StringTables *tables, Window *window, TokenString string) {
    window->length = 0;
    for (int i = 0; i < string.length; i++)
        window_push(tables, window, string.tokens[i]);
}

void string_tables_clear(StringTables *tables) {
    interner_free(&tables->strings);
    VECTOR_FREE(&tables->tables);
    arena_free(&tables->arena);
}
