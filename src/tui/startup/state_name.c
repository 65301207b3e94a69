#include "tui/startup/state_name.h"

#include "core/splits/copy_names.h"
#include "tui/startup/arguments.h"

#include <limits.h>

static bool read_copy_name(const char *name, StateId *origin, int *ordinal) {
    const size_t digits = strcspn(name, "'"), primes = strspn(name + digits, "'");
    const char *rest = name + digits + primes;
    Buffer number = {0};
    buffer_append(&number, name, digits);
    *ordinal = (int)primes;
    const bool is_name = primes && parse_number(buffer_text(&number), 0, INT_MAX, origin) &&
                         (!*rest || (primes == 1 && parse_number(rest, 1, INT_MAX, ordinal)));
    buffer_free(&number);
    return is_name;
}

static void refuse_copy(const char *name, StateId origin, int last_ordinal, Buffer *problem) {
    buffer_printf(problem, "the finished machine has no state %s; ", name);
    if (last_ordinal == 0) {
        buffer_printf(problem, "it has no copy of state %d", origin);
        return;
    }
    buffer_printf(problem, "its last copy of state %d is ", origin);
    copy_name_write(problem, origin, last_ordinal);
}

bool state_from_name(const Machine *machine, const char *name, StateId *state, Buffer *problem) {
    StateId origin = NO_STATE;
    int wanted = 0, last = 0;
    if (!read_copy_name(name, &origin, &wanted)) {
        if (parse_number(name, 0, machine->state_count - 1, state))
            return true;
        buffer_printf(problem, "there is no state %s; the states are 0 to %d", name,
                      machine->state_count - 1);
        return false;
    }
    const StateId found = copy_find(machine, origin, wanted, &last);
    if (found == NO_STATE)
        refuse_copy(name, origin, last, problem);
    else
        *state = found;
    return found != NO_STATE;
}
