#include "core/diff/edit_effects.h"

static ParserEffects compare(const Machine *old, const Machine *edited, DifferenceAim aim,
                             Budget *budget) {
    ParserEffects effects = {
        difference_find(old, edited, aim, budget), conflict_changes_find(old, edited), {0}};
    effects.recovery =
        recovery_change_find(effects.difference.machines, &effects.difference.correspondence,
                             effects.difference.is_proved_same);
    return effects;
}

static void parser_effects_free(ParserEffects *effects) {
    difference_free(&effects->difference);
    conflict_changes_free(&effects->conflicts);
    VECTOR_FREE(&effects->recovery.tokens);
}

static bool same_conflicts(const NamedConflicts *one, const NamedConflicts *other) {
    bool are_same = one->count == other->count;
    for (int i = 0; i < one->count && are_same; i++)
        are_same = strcmp(one->items[i].name, other->items[i].name) == 0;
    return are_same;
}

static bool are_alike(const ParserEffects *one, const ParserEffects *other) {
    bool are = one->difference.is_proved_same == other->difference.is_proved_same &&
               one->recovery.is_shown == other->recovery.is_shown &&
               same_conflicts(&one->conflicts.went, &other->conflicts.went) &&
               same_conflicts(&one->conflicts.appeared, &other->conflicts.appeared);
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT && are; kind++) {
        const Changes *changes = &one->difference.changes[kind];
        are = changes->count == other->difference.changes[kind].count;
        for (int i = 0; i < changes->count && are; i++)
            are = difference_has(&other->difference, kind, &changes->items[i].tokens);
    }
    return are;
}

EditEffects edit_effects_find(const Machine *const machines[VERSION_COUNT],
                              const BuildOptions *const options[VERSION_COUNT], DifferenceAim aim,
                              Budget *budget) {
    const Machine *old = machines[VERSION_OLD], *edited = machines[VERSION_NEW];
    const ParserEffects own = compare(old, edited, aim, budget);
    if (!machine_of_bison(old, options[VERSION_OLD]) &&
        !machine_of_bison(edited, options[VERSION_NEW]))
        return (EditEffects){{own}, 1};
    ParserEffects of_bison = compare(machine_foremost(old, options[VERSION_OLD]),
                                     machine_foremost(edited, options[VERSION_NEW]), aim, budget);
    if (!are_alike(&own, &of_bison))
        return (EditEffects){{of_bison, own}, 2};
    parser_effects_free(&of_bison);
    return (EditEffects){{own}, 1};
}

void edit_effects_free(EditEffects *effects) {
    for (int i = 0; i < effects->count; i++)
        parser_effects_free(&effects->parsers[i]);
}

bool edit_changes_sentences(const EditEffects *effects) {
    return difference_is_shown(&effects->parsers[0].difference) ||
           difference_is_shown(&effects->parsers[effects->count - 1].difference);
}
