/* The fixes of a whole cause. Their numbers depend on nothing but the grammar and the options to
 * build it with, so `fix N K` applies what any earlier run has listed as K. */
#include "core/fix/consequences.h"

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

static void add_fixes_for(Fixes *fixes, const FixRequest *request, const Finding *finding) {
    Fixes *more = fixes_find(request->machine, &request->options, finding->state, finding->token);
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

/* What keeps every sentence comes first, then advice, then what loses some, and last what hides a
 * loss. Within each, FixKind is in order of merit. */
static int rank(const Fix *fix) {
    const Consequences *consequences = &fix->consequences;
    const int tier = consequences->hides_loss       ? 3
                     : consequences->lost.count > 0 ? 2
                                                    : fix->obstacle != NULL;
    return tier * FIX_KIND_COUNT + (int)fix->kind;
}

static void sort_from(Fixes *fixes, int first) {
    Fix *list = fixes->list.items;
    for (int i = first + 1; i < fixes->list.count; i++) {
        const Fix fix = list[i];
        int place = i;
        for (; place > first && rank(&list[place - 1]) > rank(&fix); place--)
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
    if (losing)
        add_fixes_for(fixes, request, losing);
    if (first != losing)
        add_fixes_for(fixes, request, first);
    sort_from(fixes, 0);
    const int count = fixes->list.count;
    if (request->also && request->also != first && request->also != losing)
        add_fixes_for(fixes, request, request->also);
    sort_from(fixes, count);
    return fixes;
}
