/* Each fix passes its trial against the text that the ones before it have left, and lowers the
 * number of conflicts. So the whole ends, and adds no conflict. */
#include "core/fix/mending.h"

#include "core/diff/edit_effects.h"
#include "core/explain/listing.h"

/* A text, read and built as the original was. */
typedef struct {
    Source *source;
    Grammar *grammar;
    Machine *machine; /* NULL on failure */
} Edition;

static Edition edition_open(const Grammar *original, const char *text, const BuildOptions *options,
                            Buffer *problem) {
    Edition edition = {.source =
                           source_from_bytes(original->source->path, text, strlen(text), problem)};
    edition.grammar = edition.source ? grammar_read_edited(original, edition.source) : NULL;
    edition.machine = edition.grammar ? machine_build(edition.grammar, options, problem) : NULL;
    return edition;
}

static void edition_free(Edition *edition) {
    machine_free(edition->machine);
    grammar_free(edition->grammar);
    source_free(edition->source);
}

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
    Mending *mending;
    VECTOR(const char *) texts; /* after each fix that is applied */
    Interner refused;           /* texts that have failed the last check */
    Interner given_up;          /* names of causes */
    VECTOR(NamedFix) unsafe;    /* by id in `given_up` */
} Mender;

static const char *keep(Mending *mending, const char *text) {
    return text ? arena_string(&mending->arena, text, strcspn(text, "\n")) : NULL;
}

/* Returns whether it has applied the fix. */
static bool apply(Mender *mender, const Source *source, const Fix *fix) {
    Mending *mending = mender->mending;
    Buffer text = {0};
    fix_apply(fix, source, &text);
    const bool applies = interner_find(&mender->refused, text.data, text.length) < 0;
    if (applies) {
        VECTOR_PUSH(&mender->texts, arena_string(&mending->arena, text.data, text.length));
        VECTOR_PUSH(&mending->applied,
                    (NamedFix){keep(mending, fix->title), keep(mending, fix->effect), false});
    }
    buffer_free(&text);
    return applies;
}

/* Returns whether it has applied one. If not, `unsafe` gets the best that was held back. */
static bool try_fixes(Mender *mender, const FixRequest *request, NamedFix *unsafe) {
    Fixes *fixes = fixes_for_cause(request);
    bool is_applied = false;
    for (const Fix *fix = fixes->list.items;
         fix < fixes->list.items + fixes->list.count && !is_applied; fix++) {
        is_applied = fix->is_safe && apply(mender, request->machine->grammar->source, fix);
        if (!unsafe->title && !fix->is_harmful &&
            (fix->kind == FIX_ALGORITHM || fix->obstacle || fix->concerns))
            *unsafe =
                (NamedFix){keep(mender->mending, fix->title),
                           keep(mender->mending, fix->obstacle ? fix->obstacle : fix->concerns),
                           fix->obstacle != NULL};
    }
    fixes_free(fixes);
    return is_applied;
}

static bool mend_cause(Mender *mender, const FixRequest *request) {
    const Findings *findings = request->losses->findings;
    const Finding *finding = &findings->list[findings->causes[request->cause].findings[0]];
    const Cost *cost = &request->losses->cause_costs[request->cause];
    if (finding->expected == VERDICT_SILENT || cost->is_removed)
        return false;
    Buffer name = {0};
    name_conflict(&name, findings->lalr->grammar,
                  machine_decision(findings->lalr, finding->state, finding->token));
    const int known = interner_find(&mender->given_up, name.data, name.length);
    NamedFix unsafe = known < 0 ? (NamedFix){0} : mender->unsafe.items[known];
    const bool is_mended = known < 0 && try_fixes(mender, request, &unsafe);
    if (!is_mended && known < 0) {
        interner_add(&mender->given_up, name.data, name.length, NULL);
        VECTOR_PUSH(&mender->unsafe, unsafe);
    }
    if (!is_mended)
        VECTOR_PUSH(&mender->mending->remaining,
                    (RemainingCause){request->cause, keep(mender->mending, name.data), cost->effect,
                                     unsafe});
    buffer_free(&name);
    return is_mended;
}

typedef enum { ROUND_MENDED, ROUND_LAST, ROUND_FAILED } RoundOutcome;

static int count_conflicts(const Machine *machine, const BuildOptions *options) {
    machine = machine_foremost(machine, options);
    return machine->shift_reduce + machine->reduce_reduce;
}

static RoundOutcome mend_one(Mender *mender, const Machine *machine, Buffer *problem) {
    const BuildOptions *options = mender->options;
    Listing listing;
    mender->mending->remaining.count = 0;
    mender->mending->conflicts_after = count_conflicts(machine, options);
    if (mender->mending->conflicts_after == 0)
        return ROUND_LAST;
    Losses *losses =
        listing_open(&listing, machine, options, problem)
            ? losses_find(listing.findings, machine_foremost(machine, options), 1, options->budget)
            : NULL;
    RoundOutcome outcome = losses ? ROUND_LAST : ROUND_FAILED;
    for (int cause = 0; outcome == ROUND_LAST && cause < listing.findings->cause_count; cause++)
        outcome = mend_cause(mender, &(FixRequest){machine, *options, losses, cause, true})
                      ? ROUND_MENDED
                      : ROUND_LAST;
    losses_free(losses);
    listing_free(&listing);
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

bool mend_grammar(const Machine *machine, const BuildOptions *options, Mending *mending,
                  Buffer *problem) {
    *mending = (Mending){.conflicts_before = count_conflicts(machine, options)};
    Mender mender = {.options = options, .mending = mending};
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
