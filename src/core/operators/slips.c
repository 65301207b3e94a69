#include "core/operators/slips.h"

#include "core/fix/precedence/ranks.h"
#include "core/grammar/token_names.h"
#include "core/scan/scanner.h"

/* For looking at a table's other sites. */
enum { MOST_STEPS_ELSEWHERE = 1000000 };

/* Only spellings that mean one thing in nearly every language. */
typedef struct {
    const char *signs[10], *names;
} Spellings;

static const Spellings
    ORDER_MATTERS = {{"-", "/", "%", "<<", ">>", "<"},
                     "minus less sub div divide slash over mod modulo shl shr lshift rshift"},
    SUMS = {{"+", "-"}, "plus minus add sub"},
    PRODUCTS = {{"*", "/"}, "times star mul mult multiply div divide slash"},
    TIGHT = {{"-", "+", "!", "~", "*", "&", "++", "--", "sizeof"},
             "minus plus bang tilde star amp ampersand and lnot sizeof"};

static bool is_spelt(const Grammar *grammar, const Operator *op, const Spellings *spellings) {
    if (op->sign_count != 1)
        return false;
    for (const char *const *sign = spellings->signs; *sign; sign++)
        if (token_is_written(grammar, op->signs[0], *sign))
            return true;
    return token_is_called(&grammar->symbols[op->signs[0]], spellings->names);
}

static bool is_cast(const Grammar *grammar, const Operator *op) {
    return op->sign_count > 2 && token_opens_group(grammar, op->signs[0]) &&
           token_is_closer(&grammar->symbols[op->signs[op->sign_count - 1]]);
}

static void add_run(OperatorReport *report, Bench *bench, const Operator *first,
                    const Operator *second) {
    OperatorSlip *slip = &VECTOR_LAST(&report->slips);
    bench_pair(bench, first, second);
    slip->runs[slip->run_count++] = bench_keep(bench, &report->arena);
}

static void add_slip(OperatorReport *report, OperatorTable *table, OperatorSlipKind kind, int first,
                     int second) {
    const Operator *ops = table->operators.items;
    VECTOR_PUSH(&report->slips, (OperatorSlip){kind, ops[first], ops[second], .run_count = 0});
    add_run(report, &table->bench, &ops[first], &ops[second]);
}

/* An infix with such a spelling that groups so after the operator, or -1. */
static int find_follower(const OperatorTable *table, int first, const Spellings *spellings,
                         Grouping grouping) {
    for (int i = 0; i < table->operators.count; i++)
        if (table->operators.items[i].fixity == FIXITY_INFIX &&
            table_grouping(table, first, i) == grouping &&
            is_spelt(table->bench.machine->grammar, &table->operators.items[i], spellings))
            return i;
    return -1;
}

static void find_unusual(OperatorReport *report, OperatorTable *table) {
    const Grammar *grammar = report->machine->grammar;
    bool has_told_of_product = false, has_told_of_cast = false;
    for (int i = 0; i < table->operators.count; i++) {
        const Operator *op = &table->operators.items[i];
        if (table_grouping(table, i, i) == GROUPS_RIGHT && is_spelt(grammar, op, &ORDER_MATTERS))
            add_slip(report, table, OPERATOR_LEANS_RIGHT, i, i);
        const bool is_new_cast = !has_told_of_cast && is_cast(grammar, op);
        if (op->fixity == FIXITY_PREFIX && (is_new_cast || is_spelt(grammar, op, &TIGHT))) {
            const int sum = find_follower(table, i, &SUMS, GROUPS_RIGHT);
            has_told_of_cast |= is_new_cast && sum >= 0;
            if (sum >= 0)
                add_slip(report, table, OPERATOR_TAKES_SUM, i, sum);
        }
        if (op->fixity == FIXITY_INFIX && !has_told_of_product && is_spelt(grammar, op, &SUMS)) {
            const int product = find_follower(table, i, &PRODUCTS, GROUPS_LEFT);
            has_told_of_product = product >= 0;
            if (has_told_of_product)
                add_slip(report, table, OPERATOR_BEFORE_PRODUCT, i, product);
        }
    }
}

/* Longer signs, such as BETWEEN with its AND, often have two levels by design. */
static bool is_plain_infix(const Operator *op) {
    return op->fixity == FIXITY_INFIX && op->sign_count == 1;
}

/* Whether two members group the same way in either order, as if the rows were one. If so, gives
 * that pair. A narrow left operand leaves the parser no choice, so it is taken as meant. */
static bool rows_disagree(const OperatorTable *table, int one, int other, int pair[2]) {
    const IntVector *ones = &table->rows.items[one].members,
                    *others = &table->rows.items[other].members;
    for (int i = 0; i < ones->count * others->count && one != other; i++) {
        pair[0] = ones->items[i / others->count];
        pair[1] = others->items[i % others->count];
        const Operator *a = &table->operators.items[pair[0]], *b = &table->operators.items[pair[1]];
        const Grouping grouping = table_grouping(table, pair[0], pair[1]);
        if (is_plain_infix(a) && is_plain_infix(b) &&
            grouping == table_grouping(table, pair[1], pair[0]) &&
            (grouping == GROUPS_LEFT ||
             (grouping == GROUPS_RIGHT && !a->has_narrow_left && !b->has_narrow_left)))
            return true;
    }
    return false;
}

/* One misplaced operator disagrees with many rows, so the row with most is reported and set aside.
 * The pair shown is that with the farthest row. */
static void find_without_level(OperatorReport *report, OperatorTable *table) {
    const int count = table->rows.count;
    bool *disagree = NEW(bool, count *count);
    int pair[2];
    for (int i = 0; i < count * count; i++)
        disagree[i] = rows_disagree(table, i / count, i % count, pair);
    for (;;) {
        int worst = 0, partner = 0, most = 0;
        for (int row = 0; row < count; row++) {
            int total = 0, farthest = row;
            for (int other = 0; other < count; other++) {
                total += disagree[row * count + other];
                if (disagree[row * count + other] && abs(other - row) > abs(farthest - row))
                    farthest = other;
            }
            if (total > most) {
                most = total;
                worst = row;
                partner = farthest;
            }
        }
        if (!rows_disagree(table, worst, partner, pair))
            break;
        add_slip(report, table, OPERATOR_HAS_NO_LEVEL, pair[0], pair[1]);
        add_run(report, &table->bench, &table->operators.items[pair[1]],
                &table->operators.items[pair[0]]);
        for (int other = 0; other < count; other++)
            disagree[worst * count + other] = disagree[other * count + worst] = false;
    }
    free(disagree);
}

/* Runs the pairs of the table that `tried` lists on another bench, and reports the first clash. */
static bool find_clash(OperatorReport *report, OperatorTable *table, const IntVector *tried,
                       Bench *bench) {
    const Operator *ops = table->operators.items;
    for (int i = 0; i < tried->count * tried->count; i++) {
        const int a = tried->items[i / tried->count], b = tried->items[i % tried->count];
        if (groupings_clash(table_grouping(table, a, b), bench_pair(bench, &ops[a], &ops[b]))) {
            add_slip(report, table, OPERATOR_VARIES, a, b);
            add_run(report, bench, &ops[a], &ops[b]);
            return true;
        }
    }
    return false;
}

static void compare_sites(OperatorReport *report, OperatorTable *table) {
    Bench bench = {.machine = report->machine};
    IntVector tried = {0};
    ints_assign(&bench.operand, &table->bench.operand);
    for (int i = 0; i < table->sites.count && bench.steps < MOST_STEPS_ELSEWHERE; i++) {
        bench.site = &table->sites.items[i];
        tried.count = 0;
        for (int op = 0; op < table->operators.count && bench.site != table->bench.site; op++)
            if (table->operators.items[op].sign_count == 1 &&
                bench_takes(&bench, &table->operators.items[op]))
                VECTOR_PUSH(&tried, op);
        if (find_clash(report, table, &tried, &bench))
            break;
    }
    VECTOR_FREE(&tried);
    bench_free(&bench);
}

static int count_infixes(const OperatorTable *table) {
    int count = 0;
    for (int i = 0; i < table->operators.count; i++)
        count += table->operators.items[i].fixity == FIXITY_INFIX;
    return count;
}

/* Tables that share few operators are different languages, such as types and values. */
static void compare_tables(OperatorReport *report, OperatorTable *table, OperatorTable *other) {
    IntVector shared = {0};
    for (int i = 0; i < table->operators.count; i++)
        if (table->operators.items[i].fixity == FIXITY_INFIX &&
            operators_index(&other->operators, &table->operators.items[i]) >= 0)
            VECTOR_PUSH(&shared, i);
    if (shared.count > 1 && 2 * shared.count > count_infixes(other) &&
        4 * shared.count > count_infixes(table))
        find_clash(report, table, &shared, &other->bench);
    VECTOR_FREE(&shared);
}

/* Tables can share rules. */
static void drop_repeats(OperatorReport *report) {
    OperatorSlip *slips = report->slips.items;
    int kept = 0;
    for (int i = 0; i < report->slips.count; i++) {
        bool is_new = true;
        for (int j = 0; j < kept; j++)
            is_new &= slips[j].kind != slips[i].kind ||
                      slips[j].first.rule != slips[i].first.rule ||
                      slips[j].first.signs[0] != slips[i].first.signs[0];
        if (is_new)
            slips[kept++] = slips[i];
    }
    report->slips.count = kept;
}

void operator_slips_find(OperatorReport *report) {
    for (int i = 0; i < report->tables.count; i++) {
        OperatorTable *table = &report->tables.items[i];
        find_unusual(report, table);
        find_without_level(report, table);
        compare_sites(report, table);
        for (int j = 0; j < i; j++)
            compare_tables(report, &report->tables.items[j], table);
    }
    drop_repeats(report);
}
