/* The fixes of a whole cause. Their numbers depend on nothing but the grammar and the options to
 * build it with, so `fix N K` applies what any earlier run has listed as K. */
#include "core/fix/consequences.h"
#include "core/fix/merit.h"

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
            is_new &= !fix_equal(fix, &fixes->list.items[j]);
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
    fixes_sort_from(fixes, 0, is_harmless);
    const int count = fixes->list.count;
    if (request->also && request->also != first && request->also != losing)
        add_fixes_for(fixes, request, request->also, scope);
    fixes_sort_from(fixes, count, is_harmless);
    return fixes;
}
