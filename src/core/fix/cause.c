/* The fixes of a whole cause. Their numbers depend on nothing but the grammar and the options to
 * build it with, so `fix N K` applies what any earlier run has listed as K. */
#include "core/base/parallel.h"
#include "core/fix/consequences.h"
#include "core/fix/merit.h"
#include "core/fix/safety.h"
#include "core/fix/search.h"

/* The work on one fix, which shares nothing that changes with that on another. */
typedef struct {
    const FixRequest *request;
    Fix fix;
    Arena arena;
    bool is_finished;
} FixTask;

static void find_consequences(void *tasks, int index) {
    FixTask *task = &((FixTask *)tasks)[index];
    const FixRequest *request = task->request;
    fix_find_consequences(&task->fix, request, &task->arena);
    task->is_finished = !budget_cancelled(request->options.budget);
}

/* On a large grammar this takes longer than finding the fixes did. */
static void find_consequences_from(Fixes *fixes, int first, const FixRequest *request) {
    const int count = fixes->list.count - first;
    FixTask *tasks = NEW(FixTask, count);
    for (int i = 0; i < count; i++)
        tasks[i] = (FixTask){.request = request, .fix = fixes->list.items[first + i]};
    run_in_parallel(find_consequences, tasks, count);
    fixes->list.count = first;
    for (int i = 0; i < count; i++) {
        arena_absorb(&fixes->arena, &tasks[i].arena);
        /* One whose consequences are not known in full could mislead. */
        if (tasks[i].is_finished)
            VECTOR_PUSH(&fixes->list, tasks[i].fix);
    }
    free(tasks);
}

/* Adds those that are new, and frees `more`. */
static void take_over(Fixes *fixes, Fixes *more) {
    for (int i = 0; i < more->list.count; i++) {
        const Fix *fix = &more->list.items[i];
        bool is_new = true;
        for (int j = 0; j < fixes->list.count; j++)
            is_new &= !fix_equal(fix, &fixes->list.items[j]);
        if (is_new)
            VECTOR_PUSH(&fixes->list, *fix);
    }
    arena_absorb(&fixes->arena, &more->arena);
    fixes_free(more);
}

/* With a sampler, they are left unjudged. */
static void add_fixes_for(Fixes *fixes, const FixRequest *request, PresentCause present,
                          const Finding *finding, RewriteScope scope, struct Sampler *sampler) {
    const bool skips_precedence =
        request->wants_safe && !precedence_is_routine(request, finding->state, finding->token);
    Fixes *more = fixes_find(request->machine, &request->options,
                             (FixTarget){finding->state, finding->token, scope, present.findings,
                                         &present.findings->causes[present.cause], skips_precedence,
                                         sampler});
    const int first_new = fixes->list.count;
    fixes->tried += more->tried;
    fixes->rehearsed += more->rehearsed;
    fixes->is_lalr_only &= more->is_lalr_only;
    take_over(fixes, more);
    if (!sampler)
        find_consequences_from(fixes, first_new, request);
}

static Fixes *gather(const FixRequest *request, PresentCause present, struct Sampler *sampler) {
    const Cause *cause = &present.findings->causes[present.cause];
    const Finding *first = &present.findings->list[cause->findings[0]], *losing = present.losing;
    Fixes *fixes = NEW(Fixes, 1);
    *fixes = (Fixes){.machine = request->machine,
                     .is_lalr_only = true,
                     .has_several_conflicts = cause->count > 1};
    const RewriteScope scope = request->wants_safe ? REWRITE_KEEPING_LANGUAGE : REWRITE_ANYTHING;
    add_fixes_for(fixes, request, present, losing ? losing : first, scope, sampler);
    /* A rewrite has aimed at the whole cause already. */
    if (losing && first != losing)
        add_fixes_for(fixes, request, present, first, REWRITE_NOTHING, sampler);
    return fixes;
}

static void add_second_token(Fixes *fixes, const FixRequest *request) {
    const Findings *findings = request->losses->findings;
    const Finding *finding = &findings->list[findings->causes[request->cause].findings[0]];
    FixSearch search =
        fix_search_open(request->machine, &request->options,
                        (FixTarget){.state = finding->state, .token = finding->token});
    propose_second_token(&search);
    take_over(fixes, fix_search_close(&search));
}

Fixes *fixes_unjudged(const FixRequest *request, PresentCause present, struct Sampler *sampler) {
    return gather(request, present, sampler);
}

Fixes *fixes_for_cause(const FixRequest *request) {
    const PresentCause present = {request->losses->findings, request->cause,
                                  cause_losing_finding(request->losses, request->cause)};
    Fixes *fixes = gather(request, present, NULL);
    if (!fixes_mend_cause(fixes))
        add_second_token(fixes, request);
    fixes_sort(fixes, cause_is_harmless(request));
    return fixes;
}
