#include "core/operators/operators.h"

#include "core/fix/precedence/ranks.h"
#include "core/operators/rows.h"
#include "core/operators/slips.h"

#include <limits.h>

/* Every pair is run, so the work grows with the square of the first. */
enum { MOST_OPERATORS = 256, SITES_TRIED = 8 };

int operators_index(const Operators *operators, const Operator *like) {
    for (int i = 0; i < operators->count; i++) {
        const Operator *op = &operators->items[i];
        if (op->fixity == like->fixity && op->sign_count == like->sign_count &&
            memcmp(op->signs, like->signs, (size_t)op->sign_count * sizeof *op->signs) == 0)
            return i;
    }
    return -1;
}

static void set_bench(OperatorTable *table, const Shortest *shortest, SymbolId operand, int site) {
    table->bench.site = &table->sites.items[site];
    table->bench.operand.count = 0;
    shortest_tokens(shortest, operand, &table->bench.operand);
}

static void take_operators(OperatorTable *table, const Operators *found) {
    table->operators.count = table->untried.count = 0;
    for (int i = 0; i < found->count && table->operators.count < MOST_OPERATORS; i++)
        if (operators_index(&table->operators, &found->items[i]) < 0 &&
            bench_takes(&table->bench, &found->items[i]))
            VECTOR_PUSH(&table->operators, found->items[i]);
    for (int i = 0; i < found->count; i++)
        if (operators_index(&table->operators, &found->items[i]) < 0 &&
            operators_index(&table->untried, &found->items[i]) < 0)
            VECTOR_PUSH(&table->untried, found->items[i]);
}

/* Settles on the operand and the site with which the parser takes most operators. In C, say,
 * `a * b` may be a declaration where a statement starts. */
static void choose_bench(OperatorTable *table, Ladders *ladders, Arena *arena) {
    IntVector operands = {0};
    ladder_operands(ladders, table->head, &operands);
    int most = 0, fewest_untried = INT_MAX, best_site = 0;
    SymbolId best_operand = NO_SYMBOL;
    bool takes_all = false;
    for (int i = 0; i < operands.count && !takes_all; i++) {
        Operators found = ladder_operators(ladders, table->head, operands.items[i], arena);
        for (int site = 0; site < int_min(table->sites.count, SITES_TRIED) && !takes_all; site++) {
            set_bench(table, ladders->shortest, operands.items[i], site);
            take_operators(table, &found);
            takes_all = table->untried.count == 0;
            if (table->operators.count > most && table->untried.count < fewest_untried) {
                fewest_untried = table->untried.count;
                most = table->operators.count;
                best_site = site;
                best_operand = operands.items[i];
            }
        }
        VECTOR_FREE(&found);
    }
    if (best_operand != NO_SYMBOL) {
        Operators found = ladder_operators(ladders, table->head, best_operand, arena);
        set_bench(table, ladders->shortest, best_operand, best_site);
        take_operators(table, &found);
        VECTOR_FREE(&found);
    }
    VECTOR_FREE(&operands);
}

/* A lone infix, such as the dot of a path, makes a table only if it is spelt like an operator. */
static bool is_worth_a_table(const Grammar *grammar, const Operators *operators) {
    SymbolId seen = NO_SYMBOL;
    for (int i = 0; i < operators->count; i++) {
        const SymbolId sign = operators->items[i].signs[0];
        const Rank rank = rank_by_spelling(&grammar->symbols[sign]);
        if (operators->items[i].fixity != FIXITY_INFIX || rank == RANK_POSTFIX)
            continue;
        if ((rank >= RANK_CONDITION && rank != RANK_UNKNOWN) || (seen != NO_SYMBOL && seen != sign))
            return true;
        seen = sign;
    }
    return false;
}

static void run_pairs(OperatorTable *table, Arena *arena) {
    const Operator *ops = table->operators.items;
    const int count = table->operators.count;
    table->groupings = ARENA_NEW(arena, Grouping, count * count);
    for (int first = 0; first < count; first++)
        for (int second = 0; second < count; second++)
            table->groupings[first * count + second] =
                bench_pair(&table->bench, &ops[first], &ops[second]);
}

/* Grammars repeat a ladder to leave an operator out, as JavaScript's do with `in`. */
static bool is_copy_of(const OperatorTable *copy, const OperatorTable *table) {
    int twins[MOST_OPERATORS];
    for (int i = 0; i < copy->operators.count; i++)
        if ((twins[i] = operators_index(&table->operators, &copy->operators.items[i])) < 0)
            return false;
    for (int i = 0; i < copy->operators.count; i++)
        for (int j = 0; j < copy->operators.count; j++)
            if (table_grouping(copy, i, j) != table_grouping(table, twins[i], twins[j]))
                return false;
    return true;
}

static bool are_same_rows(const OperatorTable *one, const OperatorTable *other, int from_end) {
    const OperatorRow *a = &one->rows.items[one->rows.count - 1 - from_end],
                      *b = &other->rows.items[other->rows.count - 1 - from_end];
    bool same = a->grouping == b->grouping && a->members.count == b->members.count;
    for (int i = 0; same && i < a->members.count; i++)
        same = one->operators.items[a->members.items[i]].rule ==
               other->operators.items[b->members.items[i]].rule;
    return same;
}

static void find_shared_rows(const OperatorReport *report, OperatorTable *table) {
    for (int i = 0; i < report->tables.count; i++) {
        const OperatorTable *earlier = &report->tables.items[i];
        int count = 0;
        while (count < int_min(table->rows.count - 1, earlier->rows.count) &&
               are_same_rows(table, earlier, count))
            count++;
        if (count > int_max(table->shared_rows, 1)) {
            table->shared_rows = count;
            table->sharer = earlier->head;
        }
    }
}

static void table_free(OperatorTable *table) {
    for (int i = 0; i < table->rows.count; i++)
        VECTOR_FREE(&table->rows.items[i].members);
    VECTOR_FREE(&table->rows);
    VECTOR_FREE(&table->operators);
    VECTOR_FREE(&table->untried);
    VECTOR_FREE(&table->copies);
    sites_free(&table->sites);
    bench_free(&table->bench);
}

/* Returns whether the table has something of its own to say. */
static bool fill_table(OperatorReport *report, OperatorTable *table, Ladders *ladders) {
    const Grammar *grammar = report->machine->grammar;
    choose_bench(table, ladders, &report->arena);
    if (!is_worth_a_table(grammar, &table->operators)) {
        if (is_worth_a_table(grammar, &table->untried))
            VECTOR_PUSH(&report->unreached, table->head);
        return false;
    }
    run_pairs(table, &report->arena);
    for (int i = 0; i < report->tables.count; i++) {
        if (is_copy_of(table, &report->tables.items[i])) {
            VECTOR_PUSH(&report->tables.items[i].copies, table->head);
            return false;
        }
    }
    rows_find(table, &report->arena);
    find_shared_rows(report, table);
    return true;
}

OperatorReport operators_find(const Machine *machine) {
    OperatorReport report = {.machine = machine->plain ? machine->plain : machine};
    Surroundings *surroundings = surroundings_find(report.machine);
    Ladders ladders = ladders_find(&surroundings->shortest);
    for (int i = 0; i < ladders.heads.count; i++) {
        OperatorTable table = {.head = ladders.heads.items[i],
                               .sites = sites_find(surroundings, ladders.heads.items[i]),
                               .bench.machine = report.machine};
        if (fill_table(&report, &table, &ladders))
            VECTOR_PUSH(&report.tables, table);
        else
            table_free(&table);
    }
    operator_slips_find(&report);
    ladders_free(&ladders);
    surroundings_free(surroundings);
    return report;
}

void operators_free(OperatorReport *report) {
    for (int i = 0; i < report->tables.count; i++)
        table_free(&report->tables.items[i]);
    VECTOR_FREE(&report->tables);
    VECTOR_FREE(&report->unreached);
    VECTOR_FREE(&report->slips);
    arena_free(&report->arena);
}
