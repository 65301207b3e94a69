/* Each fix passes its trial against the text that the ones before it have left, and lowers the
 * number of conflicts. So the whole ends, and adds no conflict. */
#include "core/fix/mending.h"

#include "core/base/parallel.h"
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
    Interner given_up;          /* names of causes, as is_untried makes them */
    VECTOR(NamedFix) unsafe;    /* by id in `given_up` */
    Edition latest,
        next;        /* of the last text, unless that is the original; of the fix just chosen */
    Losses *losses;  /* of the latest text or an earlier one; or NULL */
    Edition studied; /* that earlier one */
    Lineage lineage;
} Mender;

/* Causes that are searched side by side. The number is fixed, so that results repeat on any
 * machine. */
enum { AT_ONCE = 2 };

/* The search for one cause's fix, which changes nothing outside itself. */
typedef struct {
    const Mender *mender;
    FixRequest request;
    PresentCause present;
    RemainingCause *cause;
    Buffer name;
    Sampler **sampler; /* of the latest text, once it is needed */
    Fixes *fixes;
    const Fix *best; /* or NULL */
    Edition edition; /* of that */
} Attempt;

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

/* Finds the first safe one by merit. Only those that could be it are judged. */
static void choose(Attempt *attempt) {
    const FixRequest *request = &attempt->request;
    Fixes *fixes = attempt->fixes;
    for (int i = 0; i < fixes->list.count; i++) {
        Fix *fix = &fixes->list.items[i];
        if (attempt->best && !could_beat(*fix, attempt->best, request))
            continue;
        Edition edition = fix_find_safety(fix, request, *attempt->sampler, &fixes->arena);
        const bool is_best =
            fix->is_safe &&
            (!attempt->best || fix_goes_before(fix, attempt->best, cause_is_harmless(request))) &&
            !is_refused(attempt->mender, fixes->machine->grammar->source, fix);
        edition_free(is_best ? &attempt->edition : &edition);
        if (is_best) {
            attempt->best = fix;
            attempt->edition = edition;
        }
    }
    if (budget_cancelled(request->options.budget)) {
        attempt->best = NULL;
        edition_free(&attempt->edition);
    }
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

static void search_cause(void *attempts, int index) {
    Attempt *attempt = &((Attempt *)attempts)[index];
    if (!*attempt->sampler)
        *attempt->sampler = sampler_open(attempt->request.machine->lalr);
    attempt->fixes = fixes_unjudged(&attempt->request, attempt->present, *attempt->sampler);
    choose(attempt);
}

/* Returns whether the cause is still to be tried. One without a safe fix is not tried again, unless
 * precedence has since become an option. */
static bool is_untried(const Mender *mender, Attempt *attempt) {
    const Finding *first = first_finding(attempt->present.findings, attempt->present.cause);
    buffer_printf(&attempt->name, "%d %s",
                  precedence_is_routine(&attempt->request, first->state, first->token),
                  attempt->cause->name);
    const int known = interner_find(&mender->given_up, attempt->name.data, attempt->name.length);
    if (known < 0)
        return true;
    attempt->cause->fix = mender->unsafe.items[known];
    buffer_free(&attempt->name);
    return false;
}

/* Returns whether it has applied a fix. Only the first that is found fits the next text. */
static bool try_causes(Mender *mender, Attempt *attempts, int count) {
    Mending *mending = mender->mending;
    run_in_parallel(search_cause, attempts, count);
    bool is_mended = false;
    for (Attempt *attempt = attempts; attempt < attempts + count; attempt++) {
        mending->tried += attempt->fixes->tried;
        mending->rehearsed += attempt->fixes->rehearsed;
        bool is_new = false;
        if (!attempt->best) {
            attempt->cause->fix = name_unsafe(mending, &attempt->request, attempt->fixes);
            interner_add(&mender->given_up, attempt->name.data, attempt->name.length, &is_new);
        } else if (is_mended) {
            edition_free(&attempt->edition);
        } else {
            apply(mender, attempt->request.machine->grammar->source, attempt->best);
            mender->next = attempt->edition;
            is_mended = true;
        }
        if (is_new)
            VECTOR_PUSH(&mender->unsafe, attempt->cause->fix);
        fixes_free(attempt->fixes);
        buffer_free(&attempt->name);
    }
    return is_mended;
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
    Sampler *samplers[AT_ONCE] = {0};
    Attempt attempts[AT_ONCE];
    bool is_mended = false;
    for (int i = 0, count = 0; i < mending->remaining.count && !is_mended; i++) {
        RemainingCause *cause = &mending->remaining.items[i];
        Attempt *attempt = &attempts[count];
        *attempt = (Attempt){mender,
                             {machine, *mender->options, losses, cause->cause, .wants_safe = true},
                             {findings, cause->cause, NULL},
                             cause,
                             .sampler = &samplers[count]};
        if (findings == losses->findings)
            attempt->present.losing = cause_losing_finding(losses, cause->cause);
        else
            attempt->request.cause =
                lineage_trace(&mender->lineage, findings, cause->cause, &attempt->present);
        if (attempt->request.cause != NO_CAUSE) {
            cause->effect = losses->cause_costs[attempt->request.cause].effect;
            count += is_untried(mender, attempt);
        }
        if (count == AT_ONCE || (count > 0 && i + 1 == mending->remaining.count)) {
            show_progress(mender, i);
            is_mended = try_causes(mender, attempts, count);
            count = 0;
        }
    }
    for (int i = 0; i < AT_ONCE; i++)
        sampler_free(samplers[i]);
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
    VECTOR_RESERVE(&mender.unsafe, 1);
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
