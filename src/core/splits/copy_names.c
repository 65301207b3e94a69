#include "core/splits/copy_names.h"

enum { MOST_PRIMES = 3 };

static StateId plain_state(const Machine *machine, StateId state) {
    return machine->plain ? machine->combinations[state].members[0] : state;
}

static const Machine *plain_machine(const Machine *machine) {
    return machine->plain ? machine->plain : machine;
}

int copy_ordinal(const Machine *machine, StateId state) {
    const State *states = plain_machine(machine)->states;
    const State *copy = &states[plain_state(machine, state)];
    int ordinal = 0;
    for (const State *earlier = states; copy->is_copy && earlier < copy; earlier++)
        ordinal += earlier->origin == copy->origin;
    return ordinal;
}

/* `counts` gets the number of states of each origin. */
static int *count_copies(const Machine *machine, int *counts) {
    int *ordinals = NEW(int, machine->total_count);
    for (StateId state = 0; state < machine->total_count; state++)
        ordinals[state] = counts[machine->states[state].origin]++;
    return ordinals;
}

/* Every origin has a state, so there are no more origins than states. */
int *copy_ordinals(const Machine *machine) {
    int *counts = NEW(int, machine->total_count), *ordinals = count_copies(machine, counts);
    free(counts);
    return ordinals;
}

int *copy_ordinals_foreseen(const Machine *result, const StateId *cores, const StateId *numbers,
                            int count) {
    int *counts = NEW(int, result->total_count), *kept = count_copies(result, counts);
    int *ordinals = NEW(int, count);
    for (int i = 0; i < count; i++)
        ordinals[i] = numbers[i] == NO_STATE ? counts[cores[i]]++ : kept[numbers[i]];
    free(kept);
    free(counts);
    return ordinals;
}

void copy_name_write(Buffer *out, StateId origin, int ordinal) {
    if (ordinal <= MOST_PRIMES)
        buffer_printf(out, "%d%.*s", origin, ordinal, "'''");
    else
        buffer_printf(out, "%d'%d", origin, ordinal);
}

StateId copy_find(const Machine *machine, StateId origin, int ordinal, int *last_ordinal) {
    int *ordinals = copy_ordinals(plain_machine(machine));
    StateId found = NO_STATE;
    *last_ordinal = 0;
    for (StateId state = machine->state_count - 1; state >= 0; state--) {
        if (machine->states[state].origin != origin)
            continue;
        const int own = ordinals[plain_state(machine, state)];
        *last_ordinal = int_max(*last_ordinal, own);
        found = own == ordinal ? state : found;
    }
    free(ordinals);
    return found;
}
