#include "core/diff/conflicts.h"

#include "core/diff/correspondence.h"
#include "core/lr/census.h"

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

static NamedConflicts missing_from(const Census *other, const Machine *machine,
                                   const Origins *origins, Arena *arena) {
    NamedConflicts list = {0};
    Interner listed = {0};
    Buffer name = {0};
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->states[id].decision_count; i++) {
            const Decision *decision = &machine->states[id].decisions[i];
            if (!decision->is_conflict || census_has_conflict(other, decision, origins))
                continue;
            name_conflict(&name, machine->grammar, decision);
            if (interner_add(&listed, name.data, name.length, NULL) == list.count)
                VECTOR_PUSH(&list,
                            (NamedConflict){arena_string(arena, name.data, name.length), id});
        }
    interner_free(&listed);
    buffer_free(&name);
    return list;
}

ConflictChanges conflict_changes_find(const Machine *old, const Machine *edited) {
    Correspondence correspondence = correspondence_find(old->grammar, edited->grammar);
    const Origins before = {correspondence.shapes[VERSION_OLD], NULL};
    const Origins after = {correspondence.shapes[VERSION_NEW], correspondence.twins[VERSION_NEW]};
    Census old_census = census_take(old, &before), new_census = census_take(edited, &after);
    ConflictChanges changes = {0};
    changes.went = missing_from(&new_census, old, &before, &changes.arena);
    changes.appeared = missing_from(&old_census, edited, &after, &changes.arena);
    census_free(&old_census);
    census_free(&new_census);
    correspondence_free(&correspondence);
    return changes;
}

void conflict_changes_free(ConflictChanges *changes) {
    VECTOR_FREE(&changes->went);
    VECTOR_FREE(&changes->appeared);
    arena_free(&changes->arena);
}
