#include "core/diff/conflicts.h"

/* Each distinct conflict in words, and a state that has it. */
typedef struct {
    Interner names;
    IntVector states;
} ConflictNames;

void name_conflict(Buffer *name, const Grammar *grammar, const Decision *decision) {
    buffer_truncate(name, 0);
    buffer_printf(name, "on %s,", grammar->symbols[decision->token].name);
    for (int i = 0; i < decision->contender_count; i++) {
        Action action = decision->contenders[i].action;
        buffer_string(name, i ? " or " : " ");
        if (action.kind != ACTION_REDUCE) {
            buffer_string(name, "shift");
            continue;
        }
        buffer_string(name, "reduce ");
        rule_spell(name, grammar, action.target, -1, "");
    }
}

static ConflictNames name_conflicts(const Machine *machine) {
    ConflictNames found = {0};
    Buffer name = {0};
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->decision_count; i++) {
            if (!state->decisions[i].is_conflict)
                continue;
            bool added;
            name_conflict(&name, machine->grammar, &state->decisions[i]);
            interner_add(&found.names, name.data, name.length + 1, &added);
            if (added)
                VECTOR_PUSH(&found.states, id);
        }
    }
    buffer_free(&name);
    return found;
}

static NamedConflicts only_in(const ConflictNames *these, const ConflictNames *others,
                              Arena *arena) {
    NamedConflicts list = {0};
    for (int i = 0; i < these->states.count; i++) {
        const InternedKey key = these->names.keys.items[i];
        if (interner_find(&others->names, key.bytes, key.size) < 0)
            VECTOR_PUSH(&list, (NamedConflict){arena_string(arena, key.bytes, key.size - 1),
                                               these->states.items[i]});
    }
    return list;
}

ConflictChanges conflict_changes_find(const Machine *old, const Machine *edited) {
    ConflictNames names[] = {name_conflicts(old), name_conflicts(edited)};
    ConflictChanges changes = {0};
    changes.went = only_in(&names[0], &names[1], &changes.arena);
    changes.appeared = only_in(&names[1], &names[0], &changes.arena);
    for (int i = 0; i < COUNT_OF(names); i++) {
        interner_free(&names[i].names);
        VECTOR_FREE(&names[i].states);
    }
    return changes;
}

void conflict_changes_free(ConflictChanges *changes) {
    VECTOR_FREE(&changes->went);
    VECTOR_FREE(&changes->appeared);
    arena_free(&changes->arena);
}
