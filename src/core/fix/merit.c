#include "core/fix/merit.h"

#include "core/fix/edits.h"

bool fix_equal(const Fix *a, const Fix *b) {
    if (a->edit_count != b->edit_count || a->algorithm != b->algorithm ||
        a->lookahead != b->lookahead)
        return false;
    for (int i = 0; i < a->edit_count; i++)
        if (a->edits[i].location.offset != b->edits[i].location.offset ||
            a->edits[i].location.length != b->edits[i].location.length ||
            strcmp(a->edits[i].text, b->edits[i].text) != 0)
            return false;
    return true;
}

/* The best first. */
typedef enum {
    MERIT_USES_LEVELS, /* the user has said how it should be read */
    MERIT_RESTORES,
    MERIT_SETTLES_HARMLESS,
    MERIT_KEEPS_LANGUAGE,
    MERIT_NEEDS_OUR_TOOL,
    MERIT_UNPROVED,
    MERIT_ADVICE,
    MERIT_GAINS,
    MERIT_NEEDS_SCANNER,
    MERIT_LOSES,
    MERIT_MENDS_PART,
    MERIT_GIVES_UP,
    MERIT_HIDES_LOSS,
    MERIT_ONLY_LOSES,
    MERIT_REGROUPS,
    MERIT_HARMFUL
} Merit;

static Merit merit_of(const Fix *fix, bool is_harmless) {
    const Consequences *consequences = &fix->consequences;
    if (fix->kind == FIX_SCANNER)
        return MERIT_NEEDS_SCANNER;
    if (fix->is_harmful)
        return MERIT_HARMFUL;
    /* Rescuing some input does not make up for regrouping what works. */
    if (consequences->regrouped.count > 0 && !fix->is_usual && !fix->uses_levels &&
        fix->kind != FIX_ALGORITHM)
        return MERIT_REGROUPS;
    if (consequences->hides_loss)
        return fix->is_usual ? MERIT_ADVICE : MERIT_HIDES_LOSS;
    if (consequences->gives_it_up)
        return consequences->lost.count > 0 ? MERIT_ONLY_LOSES : MERIT_GIVES_UP;
    if (!fix->is_usual && consequences->lost.count + consequences->gained.count > 0)
        return consequences->lost.count > 0 ? MERIT_LOSES : MERIT_GAINS;
    if (fix->obstacle)
        return MERIT_ADVICE;
    if (fix->kind == FIX_LOOKAHEAD)
        return consequences->still_rejected.count > 0 ? MERIT_MENDS_PART : MERIT_NEEDS_OUR_TOOL;
    if (fix->kind == FIX_PRECEDENCE && (is_harmless || fix->is_usual))
        return MERIT_SETTLES_HARMLESS;
    if (fix->kind == FIX_PRECEDENCE || fix->kind == FIX_LANGUAGE || fix->changes_actions)
        return MERIT_UNPROVED;
    if (fix->uses_levels)
        return MERIT_USES_LEVELS;

    return consequences->restored.count > 0 ? MERIT_RESTORES : MERIT_KEEPS_LANGUAGE;
}

/* Edits of precedence come in their own order of merit. */
bool fix_goes_before(const Fix *one, const Fix *other, bool is_harmless) {
    const int order = (int)merit_of(one, is_harmless) - (int)merit_of(other, is_harmless);
    if (order != 0)
        return order < 0;
    if (!one->consequences.restored.count != !other->consequences.restored.count)
        return one->consequences.restored.count > 0;
    if (one->kind != other->kind)
        return one->kind < other->kind;
    if (one->is_safe != other->is_safe)
        return one->is_safe;
    return one->kind != FIX_PRECEDENCE &&
           edits_size(one->edits, one->edit_count) < edits_size(other->edits, other->edit_count);
}

void fixes_sort(Fixes *fixes, bool is_harmless) {
    Fix *list = fixes->list.items;
    for (int i = 1; i < fixes->list.count; i++) {
        const Fix fix = list[i];
        int place = i;
        for (; place > 0 && fix_goes_before(&fix, &list[place - 1], is_harmless); place--)
            list[place] = list[place - 1];
        list[place] = fix;
    }
}

bool fix_is_last_resort(const Fix *fix) {
    return merit_of(fix, false) >= MERIT_REGROUPS;
}

bool fixes_mend_cause(const Fixes *fixes) {
    bool is_mended = fixes->is_lalr_only;
    for (int i = 0; i < fixes->list.count; i++) {
        const Fix *fix = &fixes->list.items[i];
        is_mended |= !fix_is_last_resort(fix) && !fix->obstacle && fix->kind != FIX_LOOKAHEAD &&
                     (fix->is_safe || !fix->drops_reading) && fix->consequences.lost.count == 0 &&
                     (fix->is_usual || fix->consequences.still_rejected.count == 0);
    }
    return is_mended;
}
