#include "core/operators/rows.h"

/* An infix that the operator both takes in on its right and stands within, or -1. */
static int find_outer(const OperatorTable *table, int op) {
    for (int other = table->operators.count - 1;
         other >= 0 && table->operators.items[op].has_narrow_left; other--)
        if (!table->operators.items[other].has_narrow_left &&
            table_grouping(table, other, op) == GROUPS_RIGHT &&
            table_grouping(table, op, other) == GROUPS_RIGHT)
            return other;
    return -1;
}

static bool differ(Grouping one, Grouping other) {
    return one != other && one != GROUPS_UNKNOWN && other != GROUPS_UNKNOWN;
}

static bool are_alike(const OperatorTable *table, int a, int b) {
    const Grouping own = table_grouping(table, a, a);
    if (table->operators.items[a].fixity != table->operators.items[b].fixity ||
        own != table_grouping(table, b, b) || differ(own, table_grouping(table, a, b)) ||
        differ(own, table_grouping(table, b, a)))
        return false;
    for (int other = 0; other < table->operators.count; other++)
        if (groupings_clash(table_grouping(table, a, other), table_grouping(table, b, other)) ||
            groupings_clash(table_grouping(table, other, a), table_grouping(table, other, b)))
            return false;
    return true;
}

static void join_row(OperatorTable *table, int op) {
    for (int i = 0; i < table->rows.count; i++) {
        IntVector *members = &table->rows.items[i].members;
        bool fits = true;
        for (int j = 0; j < members->count && fits; j++)
            fits = are_alike(table, members->items[j], op);
        if (fits) {
            VECTOR_PUSH(members, op);
            return;
        }
    }
    OperatorRow row = {.fixity = table->operators.items[op].fixity,
                       .grouping = table_grouping(table, op, op)};
    VECTOR_PUSH(&row.members, op);
    VECTOR_PUSH(&table->rows, row);
}

/* Positive if the run says that the first binds tighter. */
static int leaning(const OperatorTable *table, const OperatorRow *second_row, int first,
                   int second) {
    const Grouping grouping = table_grouping(table, first, second);
    return (grouping == GROUPS_LEFT) - (grouping == GROUPS_RIGHT && !second_row->takes_nearest);
}

static bool is_tighter(const OperatorTable *table, const OperatorRow *a, const OperatorRow *b) {
    int votes = 0;
    for (int i = 0; i < a->members.count; i++)
        for (int j = 0; j < b->members.count; j++)
            votes += leaning(table, b, a->members.items[i], b->members.items[j]) -
                     leaning(table, a, b->members.items[j], a->members.items[i]);
    return votes > 0;
}

/* Takes next the row with the fewest looser ones left, which copes with a cycle too. */
static void sort_rows(OperatorTable *table) {
    OperatorRow *rows = table->rows.items;
    const int count = table->rows.count;
    int *looser = NEW(int, count);
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
            looser[i] += is_tighter(table, &rows[i], &rows[j]);
    for (int done = 0; done < count; done++) {
        int best = done;
        for (int i = done; i < count; i++)
            best = looser[i] < looser[best] ? i : best;
        const OperatorRow row = rows[best];
        for (int i = best; i > done; i--) {
            rows[i] = rows[i - 1];
            looser[i] = looser[i - 1];
        }
        rows[done] = row;
        for (int i = done + 1; i < count; i++)
            looser[i] -= is_tighter(table, &rows[i], &row);
    }
    free(looser);
}

static const Operator *leader(const OperatorTable *table, int row) {
    const IntVector *members = &table->rows.items[row].members;
    const Operator *best = &table->operators.items[members->items[0]];
    for (int i = 1; i < members->count; i++)
        if (table->operators.items[members->items[i]].sign_count < best->sign_count)
            best = &table->operators.items[members->items[i]];
    return best;
}

/* Runs the row's operator with that of another row, if that is an ordinary infix. */
static bool run_beside(OperatorTable *table, int row, int other) {
    const Operator *own = leader(table, row), *neighbour = leader(table, other);
    if (neighbour->fixity != FIXITY_INFIX || table->rows.items[other].takes_nearest ||
        (neighbour->has_narrow_left && neighbour->sign_count > 1))
        return false;
    const Grouping grouping =
        own->fixity == FIXITY_INFIX
            ? bench_run(&table->bench, (const Operator *[]){neighbour, own, own}, LONGEST_CHAIN)
        : own->fixity == FIXITY_PREFIX ? bench_pair(&table->bench, own, neighbour)
                                       : bench_pair(&table->bench, neighbour, own);
    return grouping == GROUPS_LEFT || grouping == GROUPS_RIGHT;
}

/* Shows the row beside the nearest infix, a looser one if possible. A prefix is better shown by
 * what it takes in. */
static void run_example(OperatorTable *table, int row) {
    const Operator *own = leader(table, row);
    const bool is_infix = own->fixity == FIXITY_INFIX;
    if (own->fixity == FIXITY_PREFIX && row + 1 < table->rows.count &&
        run_beside(table, row, row + 1))
        return;
    if (!is_infix || table->rows.items[row].grouping != GROUPS_REJECTED)
        for (int other = row - 1; other >= 0; other--)
            if (run_beside(table, row, other))
                return;
    for (int other = row + 1; !is_infix && other < table->rows.count; other++)
        if (run_beside(table, row, other))
            return;
    if (bench_pair(&table->bench, own, own) == GROUPS_UNKNOWN)
        bench_takes(&table->bench, own);
}

void rows_find(OperatorTable *table, Arena *arena) {
    for (int op = 0; op < table->operators.count; op++)
        join_row(table, op);
    for (int i = 0; i < table->rows.count; i++) {
        OperatorRow *row = &table->rows.items[i];
        const int op = row->members.items[0], outer = find_outer(table, op);
        row->takes_nearest = outer >= 0;
        if (row->takes_nearest) {
            bench_pair(&table->bench, &table->operators.items[outer], &table->operators.items[op]);
            row->nearest = bench_keep(&table->bench, arena);
        }
    }
    sort_rows(table);
    for (int row = 0; row < table->rows.count; row++) {
        run_example(table, row);
        table->rows.items[row].example = bench_keep(&table->bench, arena);
    }
}
