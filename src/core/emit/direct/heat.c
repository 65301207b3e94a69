/* Which states become code. No input is known, so seeded random sentences stand in for it, in which
 * all rules of a nonterminal are equally likely. */
#include "core/derive/table_parse.h"
#include "core/derive/writer.h"
#include "core/emit/direct/rows.h"

enum { SAMPLE_MOVES = 2000000, DEEPEST_SAMPLE = 12, MOVES_OF_A_SAMPLE = 20 };

/* In branches, of which a state has one for each token of its switch. A C compiler's time grows
 * faster than their number. */
enum { BRANCH_BUDGET = 9000, BRANCHES_OF_A_STATE = 4 };

typedef struct {
    StateId state;
    int samples; /* that pass through it, so that one long sentence does not decide */
    int last_sample;
} Heat;

/* The machine may lack some unit rules, so this goes by the tokens and not by the derivation. */
static void run_sample(const Machine *machine, const Postfix *moves, int number, Heat *heat) {
    IntVector tokens = {0}, stack = {0};
    TableParse parse = {0};
    postfix_tokens(moves, &tokens);
    table_parse(&parse, machine, &tokens);
    VECTOR_PUSH(&stack, 0);
    for (int i = 0; i < parse.moves.count && parse.moves.items[i] != 0; i++) {
        Heat *top = &heat[VECTOR_LAST(&stack)];
        top->samples += top->last_sample != number;
        top->last_sample = number;
        move_apply(machine, parse.moves.items[i], &stack);
    }
    table_parse_free(&parse);
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&stack);
}

static void run_samples(const Machine *machine, Heat *heat) {
    Shortest shortest = shortest_find(machine->grammar);
    Writer writer = writer_open(&shortest);
    for (int number = 1, moves = 0; moves < SAMPLE_MOVES; number++) {
        writer_restart(&writer);
        write_symbol(&writer, machine->grammar->rules[0].lhs,
                     2 + writer_random(&writer, DEEPEST_SAMPLE), NO_SYMBOL);
        run_sample(machine, &writer.moves, number, heat);
        moves += writer.moves.count + MOVES_OF_A_SAMPLE;
    }
    writer_free(&writer);
    shortest_free(&shortest);
}

static int hotter_first(const void *left, const void *right) {
    const Heat *a = left, *b = right;
    return a->samples != b->samples ? b->samples - a->samples : a->state - b->state;
}

/* Takes the states in the order of `heat`, and returns whether the budget was enough for all. */
static bool spend_budget(const Row *rows, const Heat *heat, int count, const bool *is_routed,
                         bool *hot) {
    bool *paid_rows = NEW(bool, count);
    int left = BRANCH_BUDGET;
    for (int i = 0; i < count; i++) {
        const Row *row = &rows[heat[i].state];
        hot[heat[i].state] = left > 0 && (row->reads_token || row->default_rule);
        left -= row->reads_token ? BRANCHES_OF_A_STATE : 1;
        if (row_is_looked_up(row) || (is_routed && is_routed[heat[i].state]))
            continue;
        left -= paid_rows[row->id] ? 0 : row->count;
        paid_rows[row->id] = true;
    }
    free(paid_rows);
    return left > 0;
}

bool *rows_choose_hot(const Machine *machine, const Row *rows, const bool *is_routed) {
    const int count = machine->state_count;
    Heat *heat = NEW(Heat, count);
    bool *hot = NEW(bool, count);
    for (StateId state = 0; state < count; state++)
        heat[state].state = state;
    if (!spend_budget(rows, heat, count, is_routed, hot)) {
        run_samples(machine, heat);
        qsort(heat, (size_t)count, sizeof *heat, hotter_first);
        spend_budget(rows, heat, count, is_routed, hot);
    }
    free(heat);
    return hot;
}
