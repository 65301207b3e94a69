#include "core/emit/direct/routes/columns.h"

/* Columns by token crowd the processor's cache. They pay where a goto is followed by a long chain
 * of states that look at the token and reduce, as the levels of C's expressions do. Unit
 * elimination leaves too few of those. */
enum { SHORTEST_PAYING_CHAIN = 2, MOST_STOPPING_TOKENS = 128, CELLS_BY_TOKEN = 8000 };

Columns columns_open(const Survey *survey) {
    int count = survey->machine->grammar->symbol_count;
    Columns columns = {.survey = survey,
                       .blind = NEW(ColumnId, count),
                       .by_token = NEW(ColumnId *, count),
                       .spare_cells = survey->machine->plain ? 0 : CELLS_BY_TOKEN};
    for (SymbolId symbol = 0; symbol < count; symbol++)
        columns.blind[symbol] = NO_COLUMN;
    return columns;
}

void columns_close(Columns *columns) {
    for (SymbolId symbol = 0; symbol < columns->survey->machine->grammar->symbol_count; symbol++)
        free(columns->by_token[symbol]);
    free((void *)columns->by_token);
    free(columns->blind);
    interner_free(&columns->all);
}

static ColumnId add_column(Columns *columns, SymbolId symbol, SymbolId token, IntVector *passed) {
    const IntVector *owners = &columns->survey->owners[symbol];
    Cell *cells = NEW(Cell, owners->count);
    for (int i = 0; i < owners->count; i++)
        cells[i] = (Cell){owners->items[i],
                          survey_landing(columns->survey, owners->items[i], symbol, token, passed)};
    ColumnId id = interner_add(&columns->all, cells, (size_t)owners->count * sizeof *cells, NULL);
    free(cells);
    return id;
}

/* Flags the tokens that some of these states have an entry for, and returns their number. */
static int find_stopping_tokens(const Survey *survey, const IntVector *states, bool *stops) {
    int count = 0;
    for (int i = 0; i < states->count && count <= MOST_STOPPING_TOKENS; i++) {
        const Row *row = &survey->rows[states->items[i]];
        for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
            count += !stops[cell->column];
            stops[cell->column] = true;
        }
    }
    return count;
}

static void add_columns_by_token(Columns *columns, SymbolId symbol) {
    const Survey *survey = columns->survey;
    int tokens = survey->machine->grammar->token_count, height = survey->owners[symbol].count;
    int known = columns->all.keys.count, reading = 0;
    IntVector passed = {0};
    bool *stops = NEW(bool, tokens);
    /* No state has an entry for the undefined token, so it goes the whole way. */
    ColumnId usual = add_column(columns, symbol, SYMBOL_UNDEFINED, &passed);
    for (int i = 0; i < passed.count; i++)
        reading += survey->rows[passed.items[i]].reads_token;
    if (reading >= SHORTEST_PAYING_CHAIN * height &&
        find_stopping_tokens(survey, &passed, stops) <= MOST_STOPPING_TOKENS) {
        ColumnId *chosen = columns->by_token[symbol] = NEW(ColumnId, tokens);
        for (SymbolId token = 0; token < tokens; token++)
            chosen[token] = stops[token] ? add_column(columns, symbol, token, NULL) : usual;
        columns->spare_cells -= (columns->all.keys.count - known) * height;
    }
    free(stops);
    VECTOR_FREE(&passed);
}

ColumnId columns_choose(Columns *columns, SymbolId symbol, SymbolId token) {
    if (columns->blind[symbol] == NO_COLUMN) {
        columns->blind[symbol] = add_column(columns, symbol, NO_SYMBOL, NULL);
        if (columns->spare_cells > 0)
            add_columns_by_token(columns, symbol);
    }
    return token != NO_SYMBOL && columns->by_token[symbol] ? columns->by_token[symbol][token]
                                                           : columns->blind[symbol];
}

Column column_at(const Interner *interner, int id) {
    const InternedKey *key = &interner->keys.items[id];
    return (Column){key->bytes, (int)(key->size / sizeof(Cell))};
}

StateId column_target(Column column, StateId below) {
    const Cell *cell = cells_find(column.cells, column.count, below);
    return cell ? cell->value : NO_STATE;
}
