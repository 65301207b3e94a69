/* Each fix passes its trial against the text that the ones before it have left, and lowers the
 * number of conflicts. So the whole ends, and adds no conflict. */
#include "core/fix/mending.h"

#include "core/base/parallel.h"
#include "core/diff/edit_effects.h"
#include "core/fix/consequences.h"
#include "core/fix/merit.h"
#include "core/fix/safety.h"
#include "core/lr/edition.h"

static bool loses_sentence(const Machine *original, const BuildOptions *options, const char *text) {
    Buffer problem = {0};
    Edition edition = edition_open(original->grammar, text, options, &problem);
    bool loses = !edition.machine;
    if (edition.machine) {
        EditEffects effects = edit_effects_find(
            (const Machine *[]){original, edition.machine},
            (const BuildOptions *[]){options, options},
            (DifferenceAim){.wants_one_loss = true, .tries_losses = true}, options->budget);
        for (int i = 0; i < effects.count; i++)
            loses |= difference_has_loss(&effects.parsers[i].difference);
        edit_effects_free(&effects);
    }
    edition_free(&edition);
    buffer_free(&problem);
    return loses;
}

int first_losing_edit(const Machine *original, const BuildOptions *options,
                      const char *const *texts, int count) {
    if (count == 0 || !loses_sentence(original, options, texts[count - 1]))
        return -1;
    int first = 0;
    while (first < count - 1 && !loses_sentence(original, options, texts[first]))
        first++;
    return first;
}

typedef struct {
    const BuildOptions *options;
    Meter *meter; /* or NULL */
    Mending *mending;
    VECTOR(const char *) texts; /* after each fix that is applied */
    Interner refused;           /* texts that have failed the last check */
    Interner given_up;          /* names of causes */
    VECTOR(NamedFix) unsafe;    /* by id in `given_up` */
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
    buffer_free(&text);
}

/* Causes are searched a few at a time. A fixed number keeps the result the same on every computer.
 */
enum { BATCH = 2 };

typedef struct {
    FixRequest request;
    const char *name;
    Fixes *fixes;
} Attempt;

static void search(void *attempts, int index) {
    Attempt *attempt = &((Attempt *)attempts)[index];
    attempt->fixes = fixes_unjudged(&attempt->request);
}

/* Whether the best consequences that it could have would put it before the rival. */
static bool could_beat(Fix fix, const Fix *rival, const FixRequest *request) {
    fix.is_safe = true;
    fix.consequences.restored.count = 1;
    return fix_goes_before(&fix, rival, cause_is_harmless(request));
}

/* The first safe one by merit, or NULL. Only those that could be it are judged. */
static const Fix *choose(const Mender *mender, const Attempt *attempt) {
    const FixRequest *request = &attempt->request;
    Fixes *fixes = attempt->fixes;
    const Fix *best = NULL;
    for (Fix *fix = fixes->list.items; fix < fixes->list.items + fixes->list.count; fix++) {
        if (best && !could_beat(*fix, best, request))
            continue;
        fix_find_consequences(fix, request, &fixes->arena);
        if (fix->is_safe && (!best || fix_goes_before(fix, best, cause_is_harmless(request))) &&
            !is_refused(mender, fixes->machine->grammar->source, fix))
            best = fix;
    }
    return budget_cancelled(request->options.budget) ? NULL : best;
}

static bool has_hope(const Attempt *attempt) {
    bool has = false;
    for (int i = 0; i < attempt->fixes->list.count; i++)
        has |= fix_may_be_safe(&attempt->fixes->list.items[i], &attempt->request);
    return has;
}

/* Returns whether a fix is applied after it. A cause without a safe one is not tried again. */
static bool conclude(Mender *mender, const Attempt *attempt, bool is_mended) {
    /* Its fixes are for a text that has changed since, so proofs of them would be wasted. */
    if (is_mended && has_hope(attempt))
        return true;
    Fixes *fixes = attempt->fixes;
    const Fix *best = choose(mender, attempt);
    if (best) {
        apply(mender, fixes->machine->grammar->source, best);
        return true;
    }
    fixes_sort(fixes, cause_is_harmless(&attempt->request));
    NamedFix unsafe = {0};
    for (const Fix *fix = fixes->list.items; fix < fixes->list.items + fixes->list.count; fix++) {
        if (!unsafe.title &&
            (fix->kind == FIX_ALGORITHM ||
             (fix_is_routine(fix, &attempt->request) && (fix->obstacle || fix->concerns))))
            unsafe =
                (NamedFix){keep(mender->mending, fix->title),
                           keep(mender->mending, fix->obstacle ? fix->obstacle : fix->concerns),
                           fix->obstacle != NULL};
    }
    if (interner_add(&mender->given_up, attempt->name, strlen(attempt->name), NULL) ==
        mender->unsafe.count)
        VECTOR_PUSH(&mender->unsafe, unsafe);
    return is_mended;
}

static void list_remaining(Mending *mending, const Losses *losses) {
    const Findings *findings = losses->findings;
    Buffer name = {0};
    for (int cause = 0; cause < findings->cause_count; cause++) {
        const Finding *finding = &findings->list[findings->causes[cause].findings[0]];
        if (finding->expected == VERDICT_SILENT || losses->cause_costs[cause].is_removed)
            continue;
        name_conflict(&name, findings->lalr->grammar,
                      machine_decision(findings->lalr, finding->state, finding->token));
        VECTOR_PUSH(&mending->remaining,
                    (RemainingCause){
                        cause, keep(mending, name.data), losses->cause_costs[cause].effect, {0}});
    }
    buffer_free(&name);
}

static void show_progress(const Mender *mender, int cause) {
    if (!mender->meter)
        return;
    Buffer line = {0};
    buffer_printf(&line, "Trying edits for conflict %d of %d; %d applied so far", cause,
                  mender->mending->remaining.count, mender->mending->applied.count);
    mender->meter(buffer_text(&line));
    buffer_free(&line);
}

/* Returns whether it has applied a fix. */
static bool mend_a_cause(Mender *mender, const Machine *machine, const Losses *losses) {
    Mending *mending = mender->mending;
    list_remaining(mending, losses);
    VECTOR_RESERVE(&mender->unsafe, mending->remaining.count + 1);
    bool is_mended = false;
    for (int next = 0; next < mending->remaining.count && !is_mended;) {
        Attempt attempts[BATCH];
        int count = 0;
        for (; next < mending->remaining.count && count < BATCH; next++) {
            const RemainingCause *cause = &mending->remaining.items[next];
            if (interner_find(&mender->given_up, cause->name, strlen(cause->name)) < 0)
                attempts[count++] =
                    (Attempt){{machine, *mender->options, losses, cause->cause, true, NULL},
                              cause->name,
                              NULL};
        }
        show_progress(mender, next);
        run_in_parallel(search, attempts, count);
        for (int i = 0; i < count; i++) {
            is_mended = conclude(mender, &attempts[i], is_mended);
            fixes_free(attempts[i].fixes);
        }
    }
    for (RemainingCause *cause = mending->remaining.items;
         cause < mending->remaining.items + mending->remaining.count && !is_mended; cause++)
        cause->fix = mender->unsafe
                         .items[interner_find(&mender->given_up, cause->name, strlen(cause->name))];
    return is_mended;
}

typedef enum { ROUND_MENDED, ROUND_LAST, ROUND_FAILED } RoundOutcome;

static int count_conflicts(const Machine *machine, const BuildOptions *options) {
    machine = machine_foremost(machine, options);
    return machine->shift_reduce + machine->reduce_reduce;
}

static RoundOutcome mend_one(Mender *mender, const Machine *machine, Buffer *problem) {
    const BuildOptions *options = mender->options;

    mender->mending->remaining.count = 0;
    mender->mending->conflicts_after = count_conflicts(machine, options);
    if (mender->mending->conflicts_after == 0)
        return ROUND_LAST;
    Losses *losses =
        losses_of_machine(machine, machine_foremost(machine, options), options, 1, problem);
    const RoundOutcome outcome = !losses                                 ? ROUND_FAILED
                                 : mend_a_cause(mender, machine, losses) ? ROUND_MENDED
                                                                         : ROUND_LAST;
    losses_free(losses);

    return outcome;
}

static RoundOutcome mend_latest(Mender *mender, const Machine *original, Buffer *problem) {
    if (mender->texts.count == 0)
        return mend_one(mender, original, problem);
    Edition edition =
        edition_open(original->grammar, VECTOR_LAST(&mender->texts), mender->options, problem);
    const RoundOutcome outcome =
        edition.machine ? mend_one(mender, edition.machine, problem) : ROUND_FAILED;
    edition_free(&edition);
    return outcome;
}

bool mend_grammar(const Machine *machine, const BuildOptions *options, Meter *meter,
                  Mending *mending, Buffer *problem) {
    *mending = (Mending){.conflicts_before = count_conflicts(machine, options)};
    Mender mender = {.options = options, .meter = meter, .mending = mending};
    RoundOutcome outcome = ROUND_MENDED;
    while (outcome == ROUND_MENDED) {
        outcome = mend_latest(&mender, machine, problem);
        const int losing =
            outcome == ROUND_LAST
                ? first_losing_edit(machine, options, mender.texts.items, mender.texts.count)
                : -1;
        if (losing >= 0) {
            interner_add(&mender.refused, mender.texts.items[losing],
                         strlen(mender.texts.items[losing]), NULL);
            mender.texts.count = mending->applied.count = losing;
            outcome = ROUND_MENDED;
        }
    }
    if (meter)
        meter("");
    if (mender.texts.count > 0)
        buffer_string(&mending->text, VECTOR_LAST(&mender.texts));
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
