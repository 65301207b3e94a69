/* Packs routes into the arrays of c/routes.skel, which explains their fields. */
#include "core/emit/describe.h"
#include "core/emit/direct/routes/routes.h"
#include "core/emit/schemes/packing.h"

#include <assert.h>

/* As in the skeleton. */
enum { CHECK_PERIOD = 256, DETOUR = 127, LEAVES = 1 };

/* A longer table of gotos holds only states, which costs a load but is far smaller. */
enum { MOST_WHOLE_STOPS = UINT16_MAX };

enum { LINE_WIDTH = 90, UNNUMBERED = -1 };

typedef struct {
    Emitter *emitter;
    const Routes *routes;
    bool by_code; /* a token's key is its code, and otherwise its symbol */
    int key_count;
    int *row_bases, *column_bases;
    int *numbers; /* by route: its place in `shifts` or `exits` */
    IntVector shifts, exits;
    int slot_count, stop_count;
} Layout;

/* The two fields that tell how a goto route or an exit goes on. */
typedef struct {
    int column, below;
} Onward;

static int key_of(const Layout *layout, SymbolId token) {
    return layout->by_code ? layout->emitter->grammar->symbols[token].code : token;
}

/* Codes save a lookup, unless they are so scattered that rows would be mostly gaps. */
static void choose_keys(Layout *layout) {
    const Grammar *grammar = layout->emitter->grammar;
    int codes = 0;
    for (SymbolId token = 0; token < grammar->token_count; token++)
        codes = int_max(codes, int_min(grammar->symbols[token].code, INT16_MAX) + 1);
    layout->by_code = codes <= int_min(2 * (CHECK_PERIOD + grammar->token_count), INT16_MAX);
    layout->key_count = layout->by_code ? codes : grammar->token_count;
}

static void number_route(Layout *layout, RouteId id) {
    if (layout->numbers[id] != UNNUMBERED)
        return;
    const Route *route = routes_get(layout->routes, id);
    IntVector *list = route->kind == ROUTE_SHIFT ? &layout->shifts : &layout->exits;
    layout->numbers[id] = list->count;
    if (route->kind != ROUTE_GOTO)
        VECTOR_PUSH(list, route->kind == ROUTE_SHIFT ? id : route->action);
}

/* The search leaves many routes that nothing refers to. Exit 0 is the engine's. */
static void number_routes(Layout *layout) {
    const Routes *routes = layout->routes;
    for (RouteId id = 0; id < routes->all.keys.count; id++)
        layout->numbers[id] = UNNUMBERED;
    VECTOR_PUSH(&layout->exits, 0);
    for (StateId state = 0; state < layout->emitter->machine->state_count; state++)
        number_route(layout, routes->stops[state].usual);
    for (int id = 0; id < routes->rows.keys.count; id++) {
        Column row = column_at(&routes->rows, id);
        for (int i = 0; i < row.count; i++)
            number_route(layout, row.cells[i].value);
    }
}

static int by_column(const void *left, const void *right) {
    return ((const Cell *)left)->column - ((const Cell *)right)->column;
}

/* The error token is never looked up. An empty row gets a cell for it, since packing needs one. */
static PackedRow keyed_row(const Layout *layout, int id) {
    Column row = column_at(&layout->routes->rows, id);
    Cell *cells = ARENA_NEW(layout->emitter->arena, Cell, row.count + 1);
    int count = 0;
    for (int i = 0; i < row.count; i++)
        if (row.cells[i].column != SYMBOL_ERROR)
            cells[count++] = (Cell){key_of(layout, row.cells[i].column), row.cells[i].value};
    if (count == 0)
        cells[count++] = (Cell){key_of(layout, SYMBOL_ERROR), UNNUMBERED};
    qsort(cells, (size_t)count, sizeof *cells, by_column);
    return (PackedRow){cells, count, 0};
}

/* The caller frees the rows. */
static PackedRow *pack_rows(Layout *layout) {
    int count = layout->routes->rows.keys.count;
    PackedRow *rows = NEW(PackedRow, count);
    for (int id = 0; id < count; id++)
        rows[id] = keyed_row(layout, id);
    rows_pack_apart(rows, count, CHECK_PERIOD, layout->key_count);
    int least = rows[0].base;
    for (int id = 0; id < count; id++)
        least = int_min(least, rows[id].base);
    for (int id = 0; id < count; id++) {
        layout->row_bases[id] = rows[id].base -= least;
        layout->slot_count = int_max(layout->slot_count, rows[id].base + layout->key_count);
    }
    return rows;
}

/* Returns the state of each stop, which the caller frees. The first stops are the states in order.
 * A column needs no check, since it is only asked about states that it has. */
static StateId *pack_columns(Layout *layout) {
    const Routes *routes = layout->routes;
    int states = layout->emitter->machine->state_count, count = 0;
    int *places = NEW(int, routes->columns.all.keys.count); /* in `packed`, from 1 */
    PackedRow *packed = NEW(PackedRow, routes->columns.all.keys.count);
    for (RouteId id = 0; id < routes->all.keys.count; id++) {
        ColumnId used = routes_get(routes, id)->column;
        if (layout->numbers[id] == UNNUMBERED || used == NO_COLUMN || places[used])
            continue;
        Column column = column_at(&routes->columns.all, used);
        packed[count] = (PackedRow){column.cells, column.count, 0};
        places[used] = count += column.count > 0;
    }
    layout->stop_count = states + rows_pack(packed, count, NULL);
    StateId *stops = NEW(StateId, layout->stop_count);
    for (StateId state = 0; state < states; state++)
        stops[state] = state;
    for (ColumnId id = 0; id < routes->columns.all.keys.count; id++) {
        if (!places[id])
            continue;
        const PackedRow *column = &packed[places[id] - 1];
        int base = layout->column_bases[id] = states + column->base;
        for (int i = 0; i < column->count; i++)
            stops[base + column->cells[i].column] = column->cells[i].value;
    }
    free(places);
    free(packed);
    return stops;
}

static Onward onward(const Layout *layout, RouteId id) {
    const Route *route = routes_get(layout->routes, id);
    assert(route->kind != ROUTE_SHIFT && route->pops <= MOST_ROUTE_POPS);
    return route->kind == ROUTE_EXIT ? (Onward){layout->numbers[id], LEAVES}
                                     : (Onward){layout->column_bases[route->column], -route->pops};
}

typedef struct {
    Buffer text;
    size_t line_start;
} Initializer;

static void add_element(Initializer *list, const int *fields, int count) {
    Buffer *text = &list->text;
    if (text->length - list->line_start > LINE_WIDTH) {
        buffer_char(text, '\n');
        list->line_start = text->length;
    }
    buffer_string(text, text->length == list->line_start ? "  " : "");
    for (int i = 0; i < count; i++) {
        buffer_char(text, i ? ',' : '{');
        buffer_int(text, fields[i]);
    }
    buffer_string(text, "},");
}

static void add_slot(const Layout *layout, Initializer *list, Cell cell) {
    const Route *route = routes_get(layout->routes, cell.value);
    int check = cell.column % CHECK_PERIOD;
    if (route->kind != ROUTE_SHIFT) {
        Onward next = onward(layout, cell.value);
        const int fields[] = {next.column, 0, check, DETOUR, 0, next.below};
        add_element(list, fields, COUNT_OF(fields));
        return;
    }
    const Stop *stop = &layout->routes->stops[route->top];
    int pushes = 1 + (route->column != NO_COLUMN) + (route->middle != NO_STATE);
    assert(pushes <= ROUTE_HEADROOM && stop->may_read);
    const int fields[] = {
        layout->row_bases[stop->row], layout->numbers[cell.value],      check, 1 - route->pops,
        pushes - route->pops,         onward(layout, stop->usual).below};
    add_element(list, fields, COUNT_OF(fields));
}

/* A check that no row asks this slot for, if there is one. Otherwise a row that does ask is sent to
 * the engine, which is slow but never wrong. */
static int idle_check(const Layout *layout, const bool *is_base, int slot) {
    for (int check = 0; check < CHECK_PERIOD; check++) {
        bool is_asked = false;
        for (int key = check; key < layout->key_count && key <= slot; key += CHECK_PERIOD)
            is_asked |= is_base[slot - key];
        if (!is_asked)
            return check;
    }
    return 0;
}

static void describe_slots(const Layout *layout, const PackedRow *rows) {
    const Cell **owners = NEW(const Cell *, layout->slot_count);
    bool *is_base = NEW(bool, layout->slot_count);
    for (const PackedRow *row = rows; row < rows + layout->routes->rows.keys.count; row++) {
        is_base[row->base] = true;
        for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++)
            owners[row->base + cell->column] = cell->value == UNNUMBERED ? NULL : cell;
    }
    Initializer list = {0};
    for (int slot = 0; slot < layout->slot_count; slot++) {
        if (owners[slot]) {
            add_slot(layout, &list, *owners[slot]);
        } else {
            const int fields[] = {0, 0, idle_check(layout, is_base, slot), DETOUR, 0, LEAVES};
            add_element(&list, fields, COUNT_OF(fields));
        }
    }
    record_text(layout->emitter->model, "route_slots", emitter_keep(layout->emitter, &list.text));
    free((void *)owners);
    free(is_base);
}

static void describe_stops(const Layout *layout, const StateId *states) {
    int count = layout->stop_count;
    if (count > MOST_WHOLE_STOPS) {
        record_numbers(layout->emitter->model, "route_gotos",
                       ARENA_COPY(layout->emitter->arena, states, count), count);
        count = layout->emitter->machine->state_count;
    }
    Initializer list = {0};
    for (int i = 0; i < count; i++) {
        const Stop *stop = &layout->routes->stops[states[i]];
        Onward next = onward(layout, stop->usual);
        const int fields[] = {layout->row_bases[stop->row], next.column, states[i], next.below,
                              stop->may_read};
        add_element(&list, fields, COUNT_OF(fields));
    }
    record_text(layout->emitter->model, "route_stops", emitter_keep(layout->emitter, &list.text));
}

static void describe_shifts(const Layout *layout) {
    Initializer list = {0};
    for (int i = 0; i < layout->shifts.count; i++) {
        const Route *route = routes_get(layout->routes, layout->shifts.items[i]);
        const int fields[] = {onward(layout, layout->routes->stops[route->top].usual).column,
                              route->column == NO_COLUMN ? 0 : layout->column_bases[route->column],
                              route->top, route->middle == NO_STATE ? 0 : route->middle};
        add_element(&list, fields, COUNT_OF(fields));
    }
    if (layout->shifts.count == 0)
        add_element(&list, (const int[]){0, 0, 0, 0}, 4);
    record_text(layout->emitter->model, "route_shifts", emitter_keep(layout->emitter, &list.text));
}

static const char *index_type(int count) {
    return count <= UINT16_MAX ? "unsigned short" : "unsigned";
}

IntVector describe_routes(Emitter *emitter, const Routes *routes) {
    Layout layout = {.emitter = emitter,
                     .routes = routes,
                     .row_bases = NEW(int, routes->rows.keys.count),
                     .column_bases = NEW(int, routes->columns.all.keys.count),
                     .numbers = NEW(int, routes->all.keys.count)};
    choose_keys(&layout);
    number_routes(&layout);
    PackedRow *rows = pack_rows(&layout);
    StateId *stops = pack_columns(&layout);
    describe_slots(&layout, rows);
    describe_stops(&layout, stops);
    describe_shifts(&layout);

    Record *model = emitter->model;
    int columns = int_max(layout.stop_count, layout.exits.count);
    record_number(model, "routes", 1);
    record_numbers(model, "route_exits",
                   ARENA_COPY(emitter->arena, layout.exits.items, layout.exits.count),
                   layout.exits.count);
    record_number(model, "route_empty_row",
                  layout.row_bases[routes->stops[emitter->machine->final_state].row]);
    record_number(model, "route_by_code", layout.by_code);
    record_number(model, "route_headroom", ROUTE_HEADROOM);
    record_text(model, "route_row_type", index_type(int_max(layout.slot_count, columns)));
    record_text(model, "route_column_type", index_type(columns));
    record_text(model, "route_shift_type", index_type(layout.shifts.count));
    record_text(model, "route_state_type", index_type(emitter->machine->state_count));
    free(rows);
    free(stops);
    free(layout.row_bases);
    free(layout.column_bases);
    free(layout.numbers);
    VECTOR_FREE(&layout.shifts);
    return layout.exits;
}
