#include "core/emit/direct/heat.h"

#include "core/derive/parsing/table_parse.h"
#include "core/derive/writer.h"

enum { SAMPLE_MOVES = 2000000, DEEPEST_SAMPLE = 12, MOVES_OF_A_SAMPLE = 20 };

/* In branches, of which a state has one for each token of its switch. A C compiler's time grows
 * faster than their number. */
enum { BRANCH_BUDGET = 9000, BRANCHES_OF_A_STATE = 4, BRANCHES_OF_AN_ACTION = 9 };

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

/* Each of these lengthens every piece. */
static int branch_budget(const PieceOptions *options) {
    int burdens = options->has_locations + options->stores_all + options->builds_values;
    return 2 * BRANCH_BUDGET / (2 + burdens);
}

/* What a reduction adds to the code, the first time that it is made. */
static int pay_rule(const Machine *machine, const PieceOptions *options, int action,
                    bool *is_paid) {
    if (action >= 0 || is_paid[-action])
        return 0;
    is_paid[-action] = true;
    return pieces_act_on(options, &machine->grammar->rules[-action]) ? BRANCHES_OF_AN_ACTION : 0;
}

/* Takes the states in the order of `heat`, and returns whether the budget was enough for all. */
static bool spend_budget(const Machine *machine, const Row *rows, const PieceOptions *options,
                         const Heat *heat, bool *hot) {
    const int count = machine->state_count;
    bool *paid_rows = NEW(bool, count);
    bool *paid_rules = NEW(bool, machine->grammar->rule_count);
    int left = branch_budget(options);
    for (int i = 0; i < count; i++) {
        const StateId state = heat[i].state;
        const Row *row = &rows[state];
        hot[state] = left > 0 && (row->reads_token || row->default_rule);
        left -= row->reads_token ? BRANCHES_OF_A_STATE : 1;
        left -= pay_rule(machine, options, -row->default_rule, paid_rules);
        for (int j = 0; j < row->count; j++)
            left -= pay_rule(machine, options, row->cells[j].value, paid_rules);
        if (row_is_looked_up(row))
            continue;
        left -= paid_rows[row->id] ? 0 : row->count;
        paid_rows[row->id] = true;
    }
    free(paid_rows);
    free(paid_rules);
    return left > 0;
}

bool *heat_choose_states(const Machine *machine, const Row *rows, const PieceOptions *options) {
    const int count = machine->state_count;
    Heat *heat = NEW(Heat, count);
    bool *hot = NEW(bool, count);
    for (StateId state = 0; state < count; state++)
        heat[state].state = state;
    if (!spend_budget(machine, rows, options, heat, hot)) {
        run_samples(machine, heat);
        qsort(heat, (size_t)count, sizeof *heat, hotter_first);
        spend_budget(machine, rows, options, heat, hot);
    }
    free(heat);
    return hot;
}
