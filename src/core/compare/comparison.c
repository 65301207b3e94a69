#include "core/compare/comparison.h"

#include "core/emit/tables.h"

#include <time.h>

static const Algorithm order[ALGORITHM_COUNT] = {
    ALGORITHM_LR0,      ALGORITHM_SLR, ALGORITHM_LALR,    ALGORITHM_LANE_TABLE,
    ALGORITHM_LANE_PGM, ALGORITHM_PGM, ALGORITHM_HONALEE, ALGORITHM_CANONICAL};

int comparison_row_of(Algorithm algorithm) {
    int row = 0;
    while (order[row] != algorithm)
        row++;
    return row;
}

Comparison *comparison_new(const Grammar *grammar, const BuildOptions *options,
                           bool keeps_machines) {
    Comparison *comparison = NEW(Comparison, 1);
    comparison->grammar = grammar;
    comparison->options = *options;
    comparison->keeps_machines = keeps_machines;
    for (int row = 0; row < ALGORITHM_COUNT; row++)
        comparison->rows[row].algorithm = order[row];
    return comparison;
}

void comparison_free(Comparison *comparison) {
    if (!comparison)
        return;
    for (int row = 0; row < ALGORITHM_COUNT; row++) {
        free(comparison->rows[row].problem);
        machine_free(comparison->rows[row].machine);
    }
    machine_free(comparison->reference);
    free(comparison);
}

static double thread_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* With one token of lookahead and its unit rules. NULL past the limit or when cancelled. */
static Machine *build_bare(const Comparison *comparison, Algorithm algorithm, Budget *budget) {
    BuildOptions options = {algorithm, .state_limit = comparison->options.state_limit,
                            .budget = budget};
    Buffer problem = {0};
    Machine *machine = machine_build(comparison->grammar, &options, &problem);
    buffer_free(&problem);
    return machine;
}

/* Looks for a conflict that no state of the reference with the same kernel has on that token. */
static void find_own_conflict(Measurement *row, const Machine *machine, const Machine *reference) {
    const size_t words = (size_t)machine->grammar->set_words;
    Word *shared = NEW(Word, (size_t)reference->lalr->total_count * words); /* by origin */
    for (StateId id = 0; id < reference->state_count; id++) {
        const State *state = &reference->states[id];
        for (int i = 0; i < state->decision_count; i++)
            if (state->decisions[i].is_conflict)
                bitset_add(shared + (size_t)state->origin * words, state->decisions[i].token);
    }
    for (StateId id = 0; id < machine->state_count && !row->has_own_conflict; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->decision_count && !row->has_own_conflict; i++) {
            const Decision *decision = &state->decisions[i];
            row->has_own_conflict =
                decision->is_conflict &&
                !bitset_has(shared + (size_t)state->origin * words, decision->token);
            if (row->has_own_conflict)
                row->disagreement = (Disagreement){state->origin, decision->token, decision->winner,
                                                   decision->winner};
        }
    }
    free(shared);
}

static void judge(Comparison *comparison, Measurement *row, const Machine *machine,
                  Budget *budget) {
    if (!comparison->reference)
        comparison->reference = build_bare(comparison, ALGORITHM_LANE_TABLE, budget);
    const Machine *counted = machine->plain ? machine->plain : machine;
    Machine *rebuilt = NULL;
    machine = counted;
    if (comparison->options.lookahead > 1)
        machine = rebuilt = build_bare(comparison, row->algorithm, budget);
    row->is_judged = machine && comparison->reference;
    if (row->is_judged) {
        Disagreement *first = &row->disagreement;
        row->acts_as_canonical = machine_agrees(machine, comparison->reference, budget, first);
        if (row->acts_as_canonical)
            find_own_conflict(row, counted, comparison->reference);
        else if (!budget_cancelled(budget))
            first->state = machine->states[first->state].origin;
    }
    machine_free(rebuilt);
}

bool comparison_measure(Comparison *comparison, int index, Budget *budget) {
    Measurement *row = &comparison->rows[index];
    if (row->is_done)
        return true;
    BuildOptions options = comparison->options;
    options.algorithm = row->algorithm;
    options.budget = budget;
    Buffer problem = {0};
    double start = thread_seconds();
    Machine *machine = machine_build(comparison->grammar, &options, &problem);
    row->seconds = thread_seconds() - start;
    if (machine && !budget_cancelled(budget)) {
        row->states = machine->state_count;
        row->shift_reduce = machine->shift_reduce;
        row->reduce_reduce = machine->reduce_reduce;
        row->table_bytes = machine_table_bytes(machine, budget);
        judge(comparison, row, machine, budget);
    }
    bool finished = !budget_cancelled(budget);
    if (finished && !machine)
        row->problem = memory_string(buffer_text(&problem));
    if (finished && comparison->keeps_machines)
        row->machine = machine;
    else
        machine_free(machine);
    buffer_free(&problem);
    row->is_done = finished;
    return finished;
}
