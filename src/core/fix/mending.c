/* Each fix passes its trial against the text that the ones before it have left, and lowers the
 * number of conflicts. So the whole ends, and adds no conflict. */
#include "core/fix/mending.h"

#include "core/derive/sampling/sampler.h"
#include "core/diff/conflicts.h"
#include "core/fix/consequences.h"
#include "core/fix/last_check.h"
#include "core/fix/lineage.h"
#include "core/fix/merit.h"
#include "core/fix/safety.h"

typedef struct {
    const Machine *original;
    const BuildOptions *options;
    Meter *meter; /* or NULL */
    Mending *mending;
    VECTOR(const char *) texts; /* after each fix that is applied */
    Interner refused;           /* texts that have failed the last check */
    Interner given_up;          /* names of causes, as try_cause makes them */
    VECTOR(NamedFix) unsafe;    /* by id in `given_up` */
    Edition latest,
        next;        /* of the last text, unless that is the original; of the fix just chosen */
    Losses *losses;  /* of the latest text or an earlier one; or NULL */
    Edition studied; /* that earlier one */
    Lineage lineage;
    Sampler *sampler; /* of the latest text, once it is needed */
} Mender;

static const char *keep(Mending *mending, const char *text) {
    return text ? arena_string(&mending->arena, text, strcspn(text, "\n")) : NULL;
}

static bool is_refused(const Mender *mender, const Source *source, const Fix *fix) {
    Buffer text = {0};
    fix_apply(fix, source, &text);
    const bool is = interner_find(&mender->refused, text.data, text.length) >= 0;
    buffer_free(&text);
    return is;
}

static void apply(Mender *mender, const Source *source, const Fix *fix) {
    Mending *mending = mender->mending;
    Buffer text = {0};
    fix_apply(fix, source, &text);
    VECTOR_PUSH(&mender->texts, arena_string(&mending->arena, text.data, text.length));
    VECTOR_PUSH(&mending->applied,
                (NamedFix){keep(mending, fix->title), keep(mending, fix->effect), false});
    lineage_follow(&mender->lineage, fix);
    buffer_free(&text);
}

/* Whether the best consequences that it could have would put it before the rival. */
static bool could_beat(Fix fix, const Fix *rival, const FixRequest *request) {
    fix.is_safe = true;
    fix.consequences.restored.count = !cause_is_harmless(request);
    return fix_goes_before(&fix, rival, cause_is_harmless(request));
}

/* The first safe one by merit, or NULL. Only those that could be it are judged. Sets `next`. */
static const Fix *choose(Mender *mender, const FixRequest *request, Fixes *fixes) {
    const Fix *best = NULL;
    for (Fix *fix = fixes->list.items; fix && fix < fixes->list.items + fixes->list.count; fix++) {
        if (best && !could_beat(*fix, best, request))
            continue;
        Edition edition = fix_find_safety(fix, request, mender->sampler, &fixes->arena);
        const bool is_best = fix->is_safe &&
                             (!best || fix_goes_before(fix, best, cause_is_harmless(request))) &&
                             !is_refused(mender, fixes->machine->grammar->source, fix);
        edition_free(is_best ? &mender->next : &edition);
        if (is_best) {
            best = fix;
            mender->next = edition;
        }
    }
    return budget_cancelled(request->options.budget) ? NULL : best;
}

static NamedFix name_unsafe(Mending *mending, const FixRequest *request, Fixes *fixes) {
    fixes_sort(fixes, cause_is_harmless(request));
    for (const Fix *fix = fixes->list.items; fix && fix < fixes->list.items + fixes->list.count;
         fix++)
        if (fix->kind == FIX_ALGORITHM ||
            (fix_is_routine(fix, request) && (fix->obstacle || fix->concerns)))
            return (NamedFix){keep(mending, fix->title),
                              keep(mending, fix->obstacle ? fix->obstacle : fix->concerns),
                              fix->obstacle != NULL};
    return (NamedFix){0};
}

static const Finding *first_finding(const Findings *findings, int cause) {
    return &findings->list[findings->causes[cause].findings[0]];
}

/* Returns whether it has applied a fix. A cause without a safe one is not tried again, unless
 * precedence has since become an option. */
static bool try_cause(Mender *mender, const FixRequest *request, PresentCause present,
                      RemainingCause *cause) {
    Mending *mending = mender->mending;
    const Finding *first = first_finding(present.findings, present.cause);
    Buffer name = {0};
    buffer_printf(&name, "%d %s", precedence_is_routine(request, first->state, first->token),
                  cause->name);
    const Fix *best = NULL;
    VECTOR_RESERVE(&mender->unsafe, 1);
    if (interner_find(&mender->given_up, name.data, name.length) < 0) {
        if (!mender->sampler)
            mender->sampler = sampler_open(request->machine->lalr);
        Fixes *fixes = fixes_unjudged(request, present, mender->sampler);
        mending->tried += fixes->tried;
        mending->rehearsed += fixes->rehearsed;
        best = choose(mender, request, fixes);
        if (best) {
            apply(mender, request->machine->grammar->source, best);
        } else {
            interner_add(&mender->given_up, name.data, name.length, NULL);
            VECTOR_PUSH(&mender->unsafe, name_unsafe(mending, request, fixes));
        }
        fixes_free(fixes);
    }
    if (!best)
        cause->fix = mender->unsafe.items[interner_find(&mender->given_up, name.data, name.length)];
    buffer_free(&name);
    return best != NULL;
}

static void list_remaining(Mending *mending, const Findings *findings, const Machine *foremost) {
    Buffer name = {0};
    for (int cause = 0; cause < findings->cause_count; cause++) {
        const Finding *first = first_finding(findings, cause);
        bool remains = false;
        for (int i = 0; i < findings->causes[cause].count && !remains; i++)
            remains = finding_remains(
                findings, &findings->list[findings->causes[cause].findings[i]], foremost);
        if (first->expected == VERDICT_SILENT || !remains)
            continue;
        name_conflict(&name, findings->lalr->grammar,
                      machine_decision(findings->lalr, first->state, first->token));
        VECTOR_PUSH(&mending->remaining,
                    (RemainingCause){.cause = cause, .name = keep(mending, name.data)});
    }
    buffer_free(&name);
}

static void show_progress(const Mender *mender, int index) {
    if (!mender->meter)
        return;
    Buffer line = {0};
    buffer_printf(&line, "Trying edits for conflict %d of %d; %d applied so far", index + 1,
                  mender->mending->remaining.count, mender->mending->applied.count);
    mender->meter(buffer_text(&line));
    buffer_free(&line);
}

/* The findings are the machine's. Returns whether it has applied a fix. */
static bool mend_a_cause(Mender *mender, const Machine *machine, const Findings *findings) {
    Mending *mending = mender->mending;
    list_remaining(mending, findings, machine_foremost(machine, mender->options));
    const Losses *losses = mender->losses;
    FixRequest request = {machine, *mender->options, losses, .wants_safe = true};
    bool is_mended = false;
    for (int i = 0; i < mending->remaining.count && !is_mended; i++) {
        RemainingCause *cause = &mending->remaining.items[i];
        PresentCause present = {findings, cause->cause, NULL};
        request.cause = cause->cause;
        if (findings == losses->findings)
            present.losing = cause_losing_finding(losses, cause->cause);
        else
            request.cause = lineage_trace(&mender->lineage, findings, cause->cause, &present);
        if (request.cause == NO_CAUSE)
            continue;
        cause->effect = losses->cause_costs[request.cause].effect;
        show_progress(mender, i);
        is_mended = try_cause(mender, &request, present, cause);
    }
    sampler_free(mender->sampler);
    mender->sampler = NULL;
    return is_mended;
}

static void forget_losses(Mender *mender) {
    lineage_free(&mender->lineage);
    losses_free(mender->losses);
    edition_free(&mender->studied);
    mender->losses = NULL;
    mender->studied = (Edition){0};
}

static const Machine *latest_machine(const Mender *mender) {
    return mender->texts.count > 0 ? mender->latest.machine : mender->original;
}

static int count_conflicts(const Machine *machine, const BuildOptions *options) {
    machine = machine_foremost(machine, options);
    return machine->shift_reduce + machine->reduce_reduce;
}

typedef enum { ROUND_GOES_ON, ROUND_LAST, ROUND_FAILED } RoundOutcome;

/* While conflicts are left, only this kind of round can be the last. So what is told of their cost
 * is true of the final text. */
static RoundOutcome mend_with_new_losses(Mender *mender, const Machine *machine, Buffer *problem) {
    const BuildOptions *options = mender->options;
    mender->losses =
        losses_of_machine(machine, machine_foremost(machine, options), options, 1, problem);
    mender->mending->loss_searches++;
    if (!mender->losses)
        return ROUND_FAILED;
    mender->lineage = lineage_open(mender->losses);
    if (!mend_a_cause(mender, machine, mender->losses->findings))
        return ROUND_LAST;
    mender->studied = mender->latest;
    mender->latest = mender->next;
    mender->next = (Edition){0};
    return ROUND_GOES_ON;
}

static RoundOutcome mend_with_old_losses(Mender *mender, const Machine *machine, Buffer *problem) {
    Listing listing;
    const bool is_open = listing_open(&listing, machine, mender->options, problem);
    const bool is_mended = is_open && mend_a_cause(mender, machine, listing.findings);
    listing_free(&listing);
    if (is_mended) {
        edition_free(&mender->latest);
        mender->latest = mender->next;
        mender->next = (Edition){0};
    } else {
        forget_losses(mender);
    }
    return is_open ? ROUND_GOES_ON : ROUND_FAILED;
}

static RoundOutcome mend_latest(Mender *mender, Buffer *problem) {
    const Machine *machine = latest_machine(mender);
    mender->mending->remaining.count = 0;
    mender->mending->conflicts_after = count_conflicts(machine, mender->options);
    if (mender->mending->conflicts_after > 0)
        return mender->losses ? mend_with_old_losses(mender, machine, problem)
                              : mend_with_new_losses(mender, machine, problem);
    forget_losses(mender);
    return ROUND_LAST;
}

/* Takes back an edit that fails the last check, and all after it. */
static RoundOutcome check_last(Mender *mender, Buffer *problem) {
    const char *const *texts = mender->texts.items;
    const int faulty =
        first_faulty_edit(mender->original, mender->options, texts, mender->texts.count,
                          latest_machine(mender), mender->losses);
    if (faulty < 0)
        return ROUND_LAST;
    interner_add(&mender->refused, texts[faulty], strlen(texts[faulty]), NULL);
    mender->texts.count = mender->mending->applied.count = faulty;
    forget_losses(mender);
    edition_free(&mender->latest);
    mender->latest = faulty == 0 ? (Edition){0}
                                 : edition_open(mender->original->grammar, texts[faulty - 1],
                                                mender->options, problem);
    return latest_machine(mender) ? ROUND_GOES_ON : ROUND_FAILED;
}

bool mend_grammar(const Machine *machine, const BuildOptions *options, Meter *meter,
                  Mending *mending, Buffer *problem) {
    *mending = (Mending){.conflicts_before = count_conflicts(machine, options)};
    Mender mender = {machine, options, meter, .mending = mending};
    VECTOR_RESERVE(&mender.texts, 1);
    RoundOutcome outcome = ROUND_GOES_ON;
    while (outcome == ROUND_GOES_ON) {
        outcome = mend_latest(&mender, problem);
        if (outcome == ROUND_LAST)
            outcome = check_last(&mender, problem);
    }
    if (meter)
        meter("");
    if (mender.texts.count > 0)
        buffer_string(&mending->text, VECTOR_LAST(&mender.texts));
    forget_losses(&mender);
    edition_free(&mender.latest);
    edition_free(&mender.next);
    VECTOR_FREE(&mender.texts);
    VECTOR_FREE(&mender.unsafe);
    interner_free(&mender.refused);
    interner_free(&mender.given_up);
    return outcome == ROUND_LAST;
}

void mending_free(Mending *mending) {
    buffer_free(&mending->text);
    VECTOR_FREE(&mending->applied);
    VECTOR_FREE(&mending->remaining);
    arena_free(&mending->arena);
}
