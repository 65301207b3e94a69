/* The fixes of a whole cause. Their numbers depend on nothing but the grammar and the options to
 * build it with, so `fix N K` applies what any earlier run has listed as K. */
#include "core/fix/consequences.h"
#include "core/fix/edits.h"

static bool same_fix(const Fix *a, const Fix *b) {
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

static void add_fixes_for(Fixes *fixes, const FixRequest *request, const Finding *finding,
                          RewriteScope scope) {
    const Findings *findings = request->losses->findings;
    Fixes *more = fixes_find(request->machine, &request->options,
                             (FixTarget){finding->state, finding->token, scope, findings,
                                         &findings->causes[request->cause]});
    for (int i = 0; i < more->list.count; i++) {
        Fix *fix = &more->list.items[i];
        bool is_new = true;
        for (int j = 0; j < fixes->list.count; j++)
            is_new &= !same_fix(fix, &fixes->list.items[j]);
        if (!is_new)
            continue;
        fix_find_consequences(fix, request->losses, request->cause, &request->options,
                              &fixes->arena);
        /* One whose consequences are not known in full could mislead. */
        if (!budget_cancelled(request->options.budget))
            VECTOR_PUSH(&fixes->list, *fix);
    }
    fixes->tried += more->tried;
    fixes->is_lalr_only &= more->is_lalr_only;
    arena_absorb(&fixes->arena, &more->arena);
    fixes_free(more);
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
    MERIT_CHANGES_LANGUAGE,
    MERIT_GIVES_UP,
    MERIT_HIDES_LOSS
} Merit;

static Merit merit_of(const Fix *fix, bool is_harmless) {
    const Consequences *consequences = &fix->consequences;
    if (consequences->hides_loss)
        return MERIT_HIDES_LOSS;
    if (consequences->gives_it_up)
        return MERIT_GIVES_UP;
    if (consequences->lost.count + consequences->gained.count > 0)
        return MERIT_CHANGES_LANGUAGE;
    if (fix->obstacle)
        return MERIT_ADVICE;
    if (fix->kind == FIX_LOOKAHEAD)
        return MERIT_NEEDS_OUR_TOOL;
    if (fix->kind == FIX_PRECEDENCE && is_harmless)
        return MERIT_SETTLES_HARMLESS;
    if (fix->kind == FIX_PRECEDENCE || fix->kind == FIX_LANGUAGE || fix->changes_actions)
        return MERIT_UNPROVED;
    if (fix->uses_levels)
        return MERIT_USES_LEVELS;
    return consequences->restored.count > 0 ? MERIT_RESTORES : MERIT_KEEPS_LANGUAGE;
}

/* Edits of precedence come in their own order of merit. */
static bool goes_before(const Fix *one, const Fix *other, bool is_harmless) {
    const int order = (int)merit_of(one, is_harmless) - (int)merit_of(other, is_harmless);
    if (order != 0)
        return order < 0;
    if (!one->consequences.restored.count != !other->consequences.restored.count)
        return one->consequences.restored.count > 0;
    if (one->kind != other->kind)
        return one->kind < other->kind;
    return one->kind != FIX_PRECEDENCE &&
           edits_size(one->edits, one->edit_count) < edits_size(other->edits, other->edit_count);
}

static void sort_from(Fixes *fixes, int first, bool is_harmless) {
    Fix *list = fixes->list.items;
    for (int i = first + 1; i < fixes->list.count; i++) {
        const Fix fix = list[i];
        int place = i;
        for (; place > first && goes_before(&fix, &list[place - 1], is_harmless); place--)
            list[place] = list[place - 1];
        list[place] = fix;
    }
}

Fixes *fixes_for_cause(const FixRequest *request) {
    const Findings *findings = request->losses->findings;
    const Finding *first = &findings->list[findings->causes[request->cause].findings[0]];
    const Finding *losing = cause_losing_finding(request->losses, request->cause);
    Fixes *fixes = NEW(Fixes, 1);
    *fixes = (Fixes){.grammar = request->machine->grammar,
                     .is_lalr_only = true,
                     .has_several_conflicts = findings->causes[request->cause].count > 1};
    const RewriteScope scope =
        request->keeps_language ? REWRITE_KEEPING_LANGUAGE : REWRITE_ANYTHING;
    const bool is_harmless = request->losses->cause_costs[request->cause].effect == EFFECT_HARMLESS;
    add_fixes_for(fixes, request, losing ? losing : first, scope);
    /* A rewrite has aimed at the whole cause already. */
    if (losing && first != losing)
        add_fixes_for(fixes, request, first, REWRITE_NOTHING);
    sort_from(fixes, 0, is_harmless);
    const int count = fixes->list.count;
    if (request->also && request->also != first && request->also != losing)
        add_fixes_for(fixes, request, request->also, scope);
    sort_from(fixes, count, is_harmless);
    return fixes;
}
