#include "core/emit/tables.h"

#include "core/emit/schemes/schemes.h"
#include "core/grammar/extensions.h"

int *tables_add(Tables *tables, const char *name, const char *about, int count) {
    int *values = ARENA_NEW(&tables->arena, int, count);
    VECTOR_PUSH(&tables->list, (Table){name, about, values, count});
    return values;
}

void tables_add_vector(Tables *tables, const char *name, const char *about, IntVector *values) {
    int *copy = tables_add(tables, name, about, values->count);
    for (int i = 0; i < values->count; i++)
        copy[i] = values->items[i];
    VECTOR_FREE(values);
}

const Table *tables_find(const Tables *tables, const char *name) {
    for (int i = 0; i < tables->list.count; i++)
        if (strcmp(tables->list.items[i].name, name) == 0)
            return &tables->list.items[i];
    return NULL;
}

TokenCodes token_codes(const Grammar *grammar) {
    TokenCodes codes = {0};
    for (SymbolId token = 0; token < grammar->token_count; token++)
        VECTOR_PUSH(&codes, (TokenCode){grammar->symbols[token].code, token});
    const Extensions *extensions = grammar->extensions;
    for (int i = 0; extensions && i < extensions->subtoken_count; i++)
        VECTOR_PUSH(&codes,
                    (TokenCode){extensions->subtokens[i].code, extensions->subtokens[i].token});
    return codes;
}

static void add_translation(Tables *tables, const Grammar *grammar) {
    TokenCodes codes = token_codes(grammar);
    int count = 1;
    for (int i = 0; i < codes.count; i++)
        if (codes.items[i].code <= GREATEST_TABLED_CODE)
            count = int_max(count, codes.items[i].code + 1);
    int *symbols = tables_add(tables, "translate", "By token code: its symbol.", count);
    for (int code = 0; code < count; code++)
        symbols[code] = SYMBOL_UNDEFINED;
    for (int i = 0; i < codes.count; i++)
        if (codes.items[i].code < count)
            symbols[codes.items[i].code] = codes.items[i].token;
    VECTOR_FREE(&codes);
}

static void add_state_symbols(Tables *tables, const Machine *machine) {
    int *symbols = tables_add(tables, "state_symbol", "By state: the symbol that leads to it.",
                              machine->state_count);
    for (StateId state = 1; state < machine->state_count; state++)
        symbols[state] = machine->states[state].symbol;
}

static Tables build(const Machine *machine, TableScheme scheme, const Budget *budget) {
    Tables tables = {.budget = budget};
    add_translation(&tables, machine->grammar);
    add_state_symbols(&tables, machine);
    if (scheme == TABLES_ROWS)
        tables_add_rows(&tables, machine);
    else
        tables_add_displacement(&tables, machine);
    if (scheme == TABLES_FAST)
        tables_add_shortcuts(&tables, machine);
    if (tables.choices.count > 0)
        tables_add_choices(&tables, machine);
    return tables;
}

Tables tables_build(const Machine *machine, TableScheme scheme) {
    return build(machine, scheme, NULL);
}

void tables_free(Tables *tables) {
    VECTOR_FREE(&tables->list);
    VECTOR_FREE(&tables->choices);
    arena_free(&tables->arena);
}

IntegerType narrowest_type(const int *values, int count) {
    int least = 0, most = 0;
    for (int i = 0; i < count; i++) {
        least = int_min(least, values[i]);
        most = int_max(most, values[i]);
    }
    if (least >= 0 && most <= UINT8_MAX)
        return (IntegerType){"unsigned char", 1};
    if (least >= -INT8_MAX && most <= INT8_MAX)
        return (IntegerType){"signed char", 1};
    if (least >= -INT16_MAX && most <= INT16_MAX)
        return (IntegerType){"short", 2};
    if (least >= 0 && most <= UINT16_MAX)
        return (IntegerType){"unsigned short", 2};
    return (IntegerType){"int", 4};
}

static size_t tables_bytes(const Tables *tables) {
    size_t bytes = 0;
    for (const Table *table = tables->list.items; table < tables->list.items + tables->list.count;
         table++)
        bytes += (size_t)table->count * (size_t)narrowest_type(table->values, table->count).bytes;
    return bytes;
}

size_t machine_table_bytes(const Machine *machine, const Budget *budget) {
    Tables tables = build(machine, TABLES_DISPLACEMENT, budget);
    size_t bytes = tables_bytes(&tables);
    tables_free(&tables);
    return bytes;
}
