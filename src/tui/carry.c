#include "tui/carry.h"

#include "core/lr/paths.h"

SymbolId carry_symbol(const Grammar *old, SymbolId symbol, const Grammar *grammar) {
    return old == grammar ? symbol : grammar_find_symbol(grammar, old->symbols[symbol].name);
}

static StateId follow_path(const Machine *old, StateId state, const Machine *machine) {
    StateId *shortest = paths_shortest(old), reached = 0;
    IntVector path = {0};
    paths_to(shortest, state, &path);
    for (int i = 1; i < path.count; i++) {
        SymbolId symbol =
            carry_symbol(old->grammar, old->states[path.items[i]].symbol, machine->grammar);
        StateId next = symbol == NO_SYMBOL ? NO_STATE : machine_successor(machine, reached, symbol);
        if (next == NO_STATE || next >= machine->state_count)
            break;
        reached = next;
    }
    VECTOR_FREE(&path);
    free(shortest);
    return reached;
}

StateId carry_from_plain(const Machine *machine, StateId plain) {
    if (!machine->plain)
        return plain;
    StateId found = NO_STATE;
    for (StateId state = 0; state < machine->state_count; state++) {
        const Combination *combination = &machine->combinations[state];
        if (combination->members[0] == plain)
            return state;
        for (int i = 1; i < combination->member_count && found == NO_STATE; i++)
            if (combination->members[i] == plain)
                found = state;
    }
    return found;
}

/* Unit elimination changes the symbols on the edges, so paths are those from before it. */
StateId carry_state(const Machine *old, StateId state, const Machine *machine) {
    if (old->plain) {
        state = old->combinations[state].members[0];
        old = old->plain;
    }
    StateId reached = follow_path(old, state, machine->plain ? machine->plain : machine);
    reached = carry_from_plain(machine, reached);
    return reached != NO_STATE ? reached : follow_path(old, state, machine);
}

static bool line_holds(const Source *source, int line, const char *text, int length) {
    if (line < 1 || line > source->line_count)
        return false;
    Location at = source_line(source, line);
    return at.length == length && memcmp(source->text + at.offset, text, (size_t)length) == 0;
}

int carry_line(const Source *old, int line, const Source *source) {
    Location at = source_line(old, line);
    int reach = abs(source->line_count - old->line_count);
    for (int distance = 0; distance <= reach; distance++)
        for (int sign = -1; sign <= 1; sign += 2)
            if (line_holds(source, line + sign * distance, old->text + at.offset, at.length))
                return line + sign * distance;
    return int_min(line, source->line_count);
}
