/* A route is found by running the parser on sets of states, for as long as all agree. */
#include "core/emit/direct/routes/routes.h"

#include <assert.h>

/* A row of more cells than this is too costly to copy for the sake of longer routes. */
enum { WIDE_ROW = 150 };

/* Going from code to routes and back costs more than a branch or two, so code keeps the states that
 * have few choices, or that often lead straight to an action. */
enum { MOST_CHOICES_IN_CODE = 4, LEAST_PERCENT_OF_SHIFTS = 90 };

/* Ends the search in tables that reduce for ever. */
enum { MOST_MOVES = 40 };

typedef struct {
    Interner keys;
    IntVector values;
} Memo;

typedef struct {
    Survey *survey;
    Routes routes;
    SetId *alone;    /* by state: the set of it alone */
    SetId *sharers;  /* by Row.id: the states that have the row */
    Memo targets;    /* by set and column */
    Memo agreements; /* by set and token */
    Memo defaults;   /* by set below and rule's shape: the first state that reduces so by default */
    CellVector *after_default; /* of those first states: the tokens that have routes of their own */
} Finder;

/* The value's index. It is for the caller to set if `is_new`. */
static int memo_index(Memo *memo, int first, int second, int third, bool *is_new) {
    const int key[] = {first, second, third};
    int index = interner_add(&memo->keys, key, sizeof key, is_new);
    if (*is_new)
        VECTOR_PUSH(&memo->values, 0);
    return index;
}

static void memo_free(Memo *memo) {
    interner_free(&memo->keys);
    VECTOR_FREE(&memo->values);
}

static SetId targets_of(Finder *finder, SetId below, ColumnId id) {
    bool is_new;
    int index = memo_index(&finder->targets, below, id, 0, &is_new);
    if (is_new) {
        StateList states = survey_members(finder->survey, below);
        Column column = column_at(&finder->routes.columns.all, id);
        IntVector found = {0};
        for (int i = 0; i < states.count; i++) {
            StateId target = column_target(column, states.items[i]);
            if (target != NO_STATE)
                VECTOR_PUSH(&found, target);
        }
        finder->targets.values.items[index] = survey_set(finder->survey, found.items, found.count);
        VECTOR_FREE(&found);
    }
    return finder->targets.values.items[index];
}

/* NO_STATE unless the goto lands in one and the same state from all of `below`. */
static StateId only_target(Finder *finder, SetId below, SymbolId symbol, SymbolId token) {
    ColumnId column = columns_choose(&finder->routes.columns, symbol, token);
    StateList targets = survey_members(finder->survey, targets_of(finder, below, column));
    return targets.count == 1 ? targets.items[0] : NO_STATE;
}

static bool act_alike(const Survey *survey, int first, int second) {
    const Rule *a = survey_quiet_rule(survey, first), *b = survey_quiet_rule(survey, second);
    return first == second || (a && b && a->lhs == b->lhs && a->length == b->length);
}

/* What all the states do on the token, or 0. */
static int agreed_action(Finder *finder, SetId set, SymbolId token) {
    const Survey *survey = finder->survey;
    StateList states = survey_members(survey, set);
    int action = states.count ? row_action(&survey->rows[states.items[0]], token) : 0;
    if (action == 0 || states.count == 1)
        return action;
    bool is_new;
    int index = memo_index(&finder->agreements, set, token, 0, &is_new);
    for (int i = 1; is_new && action != 0 && i < states.count; i++)
        if (!act_alike(survey, action, row_action(&survey->rows[states.items[i]], token)))
            action = 0;
    if (is_new)
        finder->agreements.values.items[index] = action;
    return finder->agreements.values.items[index];
}

/* Where the action, taken in any of `from`, leaves a route. NO_STATE unless it is a shift after
 * which the next token may be read. */
static StateId shifted_to(Finder *finder, SetId from, int action) {
    const Survey *survey = finder->survey;
    if (action <= 0 || action >= survey->machine->state_count)
        return NO_STATE;
    StateId state = action;
    const Rule *rule = survey_quiet_rule(survey, row_action(&survey->rows[state], NO_SYMBOL));
    if (rule && rule->length == 1) {
        StateId landing = only_target(finder, from, rule->lhs, NO_SYMBOL);
        state = landing == NO_STATE ? state : landing;
    }
    return finder->routes.stops[state].may_read ? state : NO_STATE;
}

static RouteId add_route(Finder *finder, Route route) {
    return interner_add(&finder->routes.all, &route, sizeof route, NULL);
}

static RouteId add_exit(Finder *finder, int action) {
    return add_route(finder, (Route){ROUTE_EXIT, action, 0, NO_COLUMN, NO_STATE, NO_STATE});
}

/* The stack is one of `below`, then the state that the route's column gives, and then perhaps
 * `middle`. A goto route ends at the last point at which there was no middle. */
static RouteId add_reducing(Finder *finder, StateId state, const Rule *rule, SymbolId token) {
    Survey *survey = finder->survey;
    Columns *columns = &finder->routes.columns;
    SetId below = survey_below(survey, finder->alone[state], rule->length);
    Route route = {ROUTE_GOTO, 0,       rule->length, columns_choose(columns, rule->lhs, token),
                   NO_STATE,   NO_STATE};
    StateId middle = NO_STATE;
    for (int moves = 0; moves < MOST_MOVES; moves++) {
        SetId first = targets_of(finder, below, route.column);
        SetId tops = middle == NO_STATE ? first : finder->alone[middle];
        int action = agreed_action(finder, tops, token);
        StateId top = shifted_to(finder, tops, action);
        if (top != NO_STATE)
            return add_route(finder,
                             (Route){ROUTE_SHIFT, 0, route.pops, route.column, middle, top});
        rule = survey_quiet_rule(survey, action);
        if (!rule)
            break;
        int deeper = rule->length - 1 - (middle != NO_STATE);
        if (deeper < -1 || route.pops + deeper > MOST_ROUTE_POPS)
            break;
        if (deeper == -1) {
            middle = only_target(finder, first, rule->lhs, token);
            if (middle == NO_STATE)
                break;
        } else {
            below = survey_below(survey, below, deeper);
            route.pops += deeper;
            route.column = columns_choose(columns, rule->lhs, token);
            middle = NO_STATE;
        }
    }
    return add_route(finder, route);
}

static RouteId add_action(Finder *finder, StateId state, int action, SymbolId token) {
    const Rule *rule = survey_quiet_rule(finder->survey, action);
    if (rule && rule->length <= MOST_ROUTE_POPS)
        return add_reducing(finder, state, rule, token);
    const Row *row = &finder->survey->rows[state];
    StateId top = shifted_to(
        finder, row->count > WIDE_ROW ? finder->sharers[row->id] : finder->alone[state], action);
    return top == NO_STATE
               ? add_exit(finder, action)
               : add_route(finder, (Route){ROUTE_SHIFT, 0, 0, NO_COLUMN, NO_STATE, top});
}

/* Sets the state's usual route, and returns the tokens on which its default rule leads further or
 * elsewhere. */
static const CellVector *follow_default(Finder *finder, StateId state) {
    Survey *survey = finder->survey;
    Stop *stops = finder->routes.stops;
    int action = -survey->rows[state].default_rule;
    const Rule *rule = survey_quiet_rule(survey, action);
    CellVector *cells = &finder->after_default[state];
    if (rule && rule->length <= MOST_ROUTE_POPS) {
        bool is_new;
        int index =
            memo_index(&finder->defaults, survey_below(survey, finder->alone[state], rule->length),
                       rule->lhs, rule->length, &is_new);
        if (!is_new) {
            StateId first = finder->defaults.values.items[index];
            stops[state].usual = stops[first].usual;
            return &finder->after_default[first];
        }
        finder->defaults.values.items[index] = state;
    }
    stops[state].usual = add_action(finder, state, action, SYMBOL_UNDEFINED);
    int token_count = rule ? survey->machine->grammar->token_count : 0;
    for (SymbolId token = 0; token < token_count && cells->count <= WIDE_ROW; token++) {
        RouteId route = add_action(finder, state, action, token);
        if (route != stops[state].usual)
            VECTOR_PUSH(cells, (Cell){token, route});
    }
    if (cells->count > WIDE_ROW) {
        cells->count = 0;
        stops[state].usual = add_action(finder, state, action, NO_SYMBOL);
    }
    return cells;
}

static bool is_worth_joining(const Finder *finder, const Row *row, const CellVector *cells) {
    int shifts = 0;
    for (int i = 0; i < cells->count; i++)
        shifts += routes_get(&finder->routes, cells->items[i].value)->kind == ROUTE_SHIFT;
    bool usually_acts = row->default_rule && !survey_quiet_rule(finder->survey, -row->default_rule);
    return row_is_looked_up(row) || (row->count > MOST_CHOICES_IN_CODE && !usually_acts &&
                                     100 * shifts >= LEAST_PERCENT_OF_SHIFTS * cells->count);
}

static void add_stop(Finder *finder, StateId state) {
    const Row *row = &finder->survey->rows[state];
    const CellVector *more = follow_default(finder, state);
    Stop *stop = &finder->routes.stops[state];
    assert(routes_get(&finder->routes, stop->usual)->kind != ROUTE_SHIFT);
    CellVector cells = {0};
    VECTOR_RESERVE(&cells, row->count + more->count);
    int next = 0;
    for (const Cell *own = row->cells; own < row->cells + row->count; own++) {
        for (; next < more->count && more->items[next].column <= own->column; next++)
            if (more->items[next].column < own->column)
                VECTOR_PUSH(&cells, more->items[next]);
        VECTOR_PUSH(&cells,
                    (Cell){own->column, add_action(finder, state, own->value, own->column)});
    }
    for (; next < more->count; next++)
        VECTOR_PUSH(&cells, more->items[next]);
    stop->row =
        interner_add(&finder->routes.rows, cells.items, (size_t)cells.count * sizeof(Cell), NULL);
    stop->is_worth_joining = is_worth_joining(finder, row, &cells);
    VECTOR_FREE(&cells);
}

/* How far the stack can grow from this state before a token is read, given that figure for the
 * others. More than ROUTE_HEADROOM stands for anything else that forbids an early read. */
static int growth_from(Finder *finder, StateId state, const int *growth) {
    Survey *survey = finder->survey;
    if (survey->rows[state].reads_token)
        return 0;
    const Rule *rule = survey_quiet_rule(survey, -survey->rows[state].default_rule);
    if (!rule)
        return ROUTE_HEADROOM + 1;
    StateList below =
        survey_members(survey, survey_below(survey, finder->alone[state], rule->length));
    int most = 0;
    for (int i = 0; i < below.count; i++) {
        StateId target = machine_successor(survey->machine, below.items[i], rule->lhs);
        if (target != NO_STATE && growth[target] > ROUTE_HEADROOM)
            return ROUTE_HEADROOM + 1;
        if (target != NO_STATE)
            most = int_max(most, 1 - rule->length + growth[target]);
    }
    return most;
}

static void find_early_reads(Finder *finder) {
    int count = finder->survey->machine->state_count;
    int *growth = NEW(int, count);
    for (bool changed = true; changed;) {
        changed = false;
        for (StateId state = 0; state < count; state++) {
            int known = growth[state];
            growth[state] = known > ROUTE_HEADROOM ? known : growth_from(finder, state, growth);
            assert(growth[state] >= known);
            changed |= growth[state] != known;
        }
    }
    for (StateId state = 0; state < count; state++)
        finder->routes.stops[state].may_read = growth[state] <= ROUTE_HEADROOM;
    free(growth);
}

static void name_sets(Finder *finder) {
    Survey *survey = finder->survey;
    int count = survey->machine->state_count;
    IntVector *sharers = NEW(IntVector, count);
    for (StateId state = 0; state < count; state++) {
        finder->alone[state] = survey_set(survey, &state, 1);
        VECTOR_PUSH(&sharers[survey->rows[state].id], state);
    }
    for (int id = 0; id < count; id++) {
        finder->sharers[id] = survey_set(survey, sharers[id].items, sharers[id].count);
        VECTOR_FREE(&sharers[id]);
    }
    free(sharers);
}

bool routes_are_possible(const Survey *survey) {
    for (StateId state = 0; state < survey->machine->state_count; state++)
        if (cells_find(survey->rows[state].cells, survey->rows[state].count, SYMBOL_UNDEFINED))
            return false;
    return true;
}

Routes routes_find(Survey *survey) {
    int count = survey->machine->state_count;
    Finder finder = {.survey = survey,
                     .routes = {.columns = columns_open(survey), .stops = NEW(Stop, count)},
                     .alone = NEW(SetId, count),
                     .sharers = NEW(SetId, count),
                     .after_default = NEW(CellVector, count)};
    name_sets(&finder);
    find_early_reads(&finder);
    for (StateId state = 0; state < count; state++)
        add_stop(&finder, state);
    for (StateId state = 0; state < count; state++)
        VECTOR_FREE(&finder.after_default[state]);
    free(finder.after_default);
    free(finder.alone);
    free(finder.sharers);
    memo_free(&finder.targets);
    memo_free(&finder.agreements);
    memo_free(&finder.defaults);
    return finder.routes;
}

void routes_free(Routes *routes) {
    columns_close(&routes->columns);
    interner_free(&routes->all);
    interner_free(&routes->rows);
    free(routes->stops);
}
