/* Each fix passes its trial against the text that the ones before it have left, and lowers the
 * number of conflicts. So the whole ends, and adds no conflict. */
#include "core/fix/mending.h"

#include "core/diff/conflicts.h"
#include "core/explain/listing.h"

typedef struct {
    const BuildOptions *options;
    Mending *mending;
    Interner given_up; /* names of causes */
} Mender;

/* Whether a rule goes on where the reduced one ends, as the one with `else` does. Preferring the
 * longer is what such rules mean, whereas how operators bind is for the user to say. */
static bool is_dangling(const Machine *lalr, const Fix *fix) {
    const Grammar *grammar = lalr->grammar;
    const Decision *decision = machine_decision(lalr, fix->state, fix->token);
    if (decision->contender_count != 2 || decision->winner.kind != ACTION_SHIFT)
        return false;
    const Rule *reduced = &grammar->rules[decision->contenders[1].action.target];
    const State *state = &lalr->states[fix->state];
    for (int i = 0; i < state->kernel_count; i++) {
        const Item *item = &grammar->items[state->kernel[i]];
        if (grammar->rules[item->rule].lhs == reduced->lhs && bitset_has(item->first, fix->token) &&
            item_dot(grammar, state->kernel[i]) == reduced->length)
            return true;
    }
    return false;
}

static bool needs_no_judgement(const Losses *losses, int cause, const Fix *fix) {
    const Consequences *consequences = &fix->consequences;
    if (fix->obstacle || fix->changes_actions || consequences->hides_loss ||
        consequences->lost.count + consequences->gained.count > 0)
        return false;
    return fix->kind == FIX_RULES || (fix->kind == FIX_PRECEDENCE && consequences->is_proved_same &&
                                      losses->cause_costs[cause].effect == EFFECT_HARMLESS &&
                                      is_dangling(losses->findings->lalr, fix));
}

static const char *keep(Mending *mending, const char *text) {
    return arena_string(&mending->arena, text, strlen(text));
}

/* Returns whether it has left a new text in the mending. */
static bool mend_cause(Mender *mender, const Losses *losses, int cause) {
    Mending *mending = mender->mending;
    const Findings *findings = losses->findings;
    const Finding *finding = &findings->list[findings->causes[cause].findings[0]];
    if (finding->expected == VERDICT_SILENT || losses->cause_costs[cause].is_removed)
        return false;
    Buffer name = {0};
    name_conflict(&name, findings->lalr->grammar,
                  machine_decision(findings->lalr, finding->state, finding->token));
    const bool is_new = interner_find(&mender->given_up, name.data, name.length) < 0;
    Fixes *fixes = is_new ? fixes_for_cause(&(FixRequest){losses->machine, *mender->options, losses,
                                                          cause, NULL, true})
                          : NULL;
    const Fix *chosen = NULL;
    for (int i = 0; fixes && i < fixes->list.count && !chosen; i++)
        chosen =
            needs_no_judgement(losses, cause, &fixes->list.items[i]) ? &fixes->list.items[i] : NULL;
    if (chosen) {
        buffer_truncate(&mending->text, 0);
        fix_apply(chosen, losses->machine->grammar->source, &mending->text);
        VECTOR_PUSH(&mending->applied,
                    (AppliedFix){keep(mending, chosen->title), keep(mending, chosen->effect)});
    } else {
        interner_add(&mender->given_up, name.data, name.length, NULL);
        VECTOR_PUSH(&mending->remaining,
                    (RemainingCause){keep(mending, name.data), losses->cause_costs[cause].effect});
    }
    fixes_free(fixes);
    buffer_free(&name);
    return chosen != NULL;
}

typedef enum { ROUND_MENDED, ROUND_LAST, ROUND_FAILED } RoundOutcome;

static RoundOutcome mend_one(Mender *mender, const Machine *machine, Buffer *problem) {
    Listing listing;
    RoundOutcome outcome = ROUND_FAILED;
    mender->mending->remaining.count = 0;
    mender->mending->conflicts_after = machine->shift_reduce + machine->reduce_reduce;
    Losses *losses = listing_open(&listing, machine, mender->options, problem)
                         ? losses_find(listing.findings, machine, 1, mender->options->budget)
                         : NULL;
    if (losses)
        outcome = ROUND_LAST;
    for (int cause = 0; outcome == ROUND_LAST && cause < listing.findings->cause_count; cause++)
        outcome = mend_cause(mender, losses, cause) ? ROUND_MENDED : ROUND_LAST;
    losses_free(losses);
    listing_free(&listing);
    return outcome;
}

bool mend_grammar(const Machine *machine, const BuildOptions *options, Mending *mending,
                  Buffer *problem) {
    *mending = (Mending){.conflicts_before = machine->shift_reduce + machine->reduce_reduce};
    Mender mender = {.options = options, .mending = mending};
    RoundOutcome outcome = mend_one(&mender, machine, problem);
    while (outcome == ROUND_MENDED) {
        Source *source = source_from_bytes(machine->grammar->source->path, mending->text.data,
                                           mending->text.length, problem);
        Grammar *grammar = source ? grammar_read_edited(machine->grammar, source) : NULL;
        Machine *next = grammar ? machine_build(grammar, options, problem) : NULL;
        outcome = next ? mend_one(&mender, next, problem) : ROUND_FAILED;
        machine_free(next);
        grammar_free(grammar);
        source_free(source);
    }
    interner_free(&mender.given_up);
    return outcome == ROUND_LAST;
}

void mending_free(Mending *mending) {
    buffer_free(&mending->text);
    VECTOR_FREE(&mending->applied);
    VECTOR_FREE(&mending->remaining);
    arena_free(&mending->arena);
}
