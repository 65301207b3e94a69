/* One plain sentence for each step of phase 2. */
#include "render/names.h"
#include "render/steps/lanes/lane_grid.h"
#include "render/steps/lanes/phase2_record.h"

enum { SENTENCE_TOKENS = 4, COLLECTION_ROOM = 54, MOST_COPIES_NAMED = 4 };

/* "{k}, {d u} and {a c w}", in the order of the table's columns. */
static void say_collection(Text *text, const Phase2 *phase, const SplitStep *step,
                           const Focus *focus) {
    const Grammar *grammar = phase->lalr->grammar;
    const int count = phase->table.action_count;
    Word *leading = leading_tokens(phase->lalr, phase->state, focus);
    for (int i = 0; i < count; i++) {
        text_add(text, STYLE_PLAIN, "%s{", i == 0 ? "" : i + 1 < count ? ", " : " and ");
        text_tokens_within(text, grammar, step->collected + i * grammar->set_words, leading,
                           COLLECTION_ROOM / count);
        text_add(text, STYLE_PLAIN, "}");
    }
    free(leading);
}

static void say_deed(Text *text, const Grammar *grammar, Action action) {
    if (action.kind != ACTION_REDUCE) {
        text_add(text, STYLE_PLAIN, action.kind == ACTION_SHIFT ? "is shifted" : "is an error");
        return;
    }
    text_add(text, STYLE_PLAIN, "reduces ");
    text_quoted_rule(text, grammar, action.target);
}

static void say_clash(Text *text, const Phase2 *phase, CopyName refusing, const SplitStep *step) {
    const Grammar *grammar = phase->lalr->grammar;
    const Clash *clash = &step->clash;
    text_add(text, STYLE_PLAIN, "Joining ");
    text_copy_name(text, phase->lalr, refusing);
    text_add(text, STYLE_PLAIN, " from ");
    text_copy_name(text, phase->lalr, step->from_name);
    if (clash->held.kind == ACTION_REDUCE && clash->arriving.kind == ACTION_REDUCE &&
        clash->held.target != clash->arriving.target) {
        text_add(text, STYLE_PLAIN, " would put ");
        text_symbol(text, grammar, clash->token);
        text_add(text, STYLE_PLAIN, " in the contexts of both ");
        text_quoted_rule(text, grammar, clash->held.target);
        text_add(text, STYLE_PLAIN, " and ");
        text_quoted_rule(text, grammar, clash->arriving.target);
    } else if (action_equal(clash->held, clash->arriving)) {
        text_add(text, STYLE_PLAIN, " would change how the parser decides on ");
        text_symbol(text, grammar, clash->token);
    } else {
        text_add(text, STYLE_PLAIN, " would mix a lane where ");
        text_symbol(text, grammar, clash->token);
        text_add(text, STYLE_PLAIN, " ");
        say_deed(text, grammar, clash->held);
        text_add(text, STYLE_PLAIN, " with one where it ");
        say_deed(text, grammar, clash->arriving);
    }
    if (clash->conflict != phase->state) {
        text_add(text, STYLE_PLAIN, ", over in state ");
        text_copy_name(text, phase->lalr, (CopyName){clash->conflict, 0});
    }
}

static void say_arrival(Text *text, const Phase2 *phase, const SplitStep *step) {
    text_add(text, STYLE_PLAIN, "From ");
    text_copy_name(text, phase->lalr, step->from_name);
    text_add(text, STYLE_PLAIN, ", ");
    text_symbol(text, phase->lalr->grammar, phase->lalr->states[step->to_name.core].symbol);
    text_add(text, STYLE_PLAIN, " leads to ");
    text_copy_name(text, phase->lalr, step->to_name);
}

static void say_step(Text *text, const Phase2 *phase, const SplitStep *step, const Focus *focus) {
    switch (step->kind) {
    case SPLIT_LANEHEAD:
        text_add(text, STYLE_PLAIN, "Start from lanehead ");
        text_copy_name(text, phase->lalr, step->to_name);
        text_add(text, STYLE_PLAIN, ", before which nothing bears on the conflict, with ");
        say_collection(text, phase, step, focus);
        break;
    case SPLIT_FIRST_VISIT:
        say_arrival(text, phase, step);
        text_add(text, STYLE_PLAIN, " for the first time, and it collects ");
        say_collection(text, phase, step, focus);
        break;
    case SPLIT_JOIN:
        say_arrival(text, phase, step);
        text_add(text, STYLE_PLAIN, "; joining it changes no action, and it now has ");
        say_collection(text, phase, step, focus);
        text_add(text, STYLE_PLAIN, "%s", step->grew ? " to pass on" : "");
        break;
    case SPLIT_REFUSED:
        say_clash(text, phase, step->to_name, step);
        text_add(text, STYLE_PLAIN, ", so the next copy is tried");
        break;
    case SPLIT_COPY:
        say_clash(
            text, phase,
            (CopyName){step->to_name.core, int_min(step->to_name.ordinal, MOST_COPIES_TRIED) - 1},
            step);
        text_add(text, STYLE_PLAIN, ", so it is copied as ");
        text_copy_name(text, phase->lalr, step->to_name);
        break;
    }
}

/* Returns the number of copies that the final machine keeps. */
static int say_copies(Text *text, const Phase2 *phase) {
    int count = 0;
    for (int i = 0; i < phase->steps.count; i++) {
        const SplitStep *step = &phase->steps.items[i];
        const StateId number = phase->numbers.items[step->to];
        if (step->kind != SPLIT_COPY || number == NO_STATE || number >= phase->result->state_count)
            continue;
        if (++count > MOST_COPIES_NAMED)
            continue;
        text_add(text, STYLE_PLAIN, "%s", count > 1 ? ", " : "");
        text_copy_name(text, phase->lalr, step->to_name);
        text_add(text, STYLE_PLAIN, phase->is_shown ? " becomes state " : " is kept");
        if (phase->is_shown)
            text_state(text, phase->result, number);
    }
    if (count > MOST_COPIES_NAMED)
        text_add(text, STYLE_PLAIN, " (%d copies in all)", count);
    return count;
}

static void say_remains(Text *text, const Phase2 *phase) {
    const Grammar *grammar = phase->lalr->grammar;
    Word *remaining = NEW(Word, grammar->set_words);
    for (StateId id = 0; id < phase->result->state_count; id++) {
        const State *state = &phase->result->states[id];
        for (int i = 0; state->origin == phase->state && i < state->decision_count; i++)
            if (state->decisions[i].is_conflict)
                bitset_add(remaining, state->decisions[i].token);
    }
    if (!bitset_empty(remaining, grammar->set_words)) {
        text_add(text, STYLE_PLAIN, ", and the conflict on ");
        text_token_set(text, grammar, remaining, SENTENCE_TOKENS);
        text_add(text, STYLE_PLAIN, " remains, since canonical LR(1) has it too");
    } else if (state_has_conflict(&phase->lalr->states[phase->state])) {
        text_add(text, STYLE_PLAIN, ", and the conflict is gone");
    } else {
        text_add(text, STYLE_PLAIN, ", and the state acts as in canonical LR(1)");
    }
    free(remaining);
}

static void say_outcome(Text *text, const Phase2 *phase) {
    if (!phase->result) {
        text_add(text, STYLE_PLAIN, "Phase 2 was cancelled here");
        return;
    }
    if (!phase->steps.count) {
        text_add(text, STYLE_PLAIN,
                 "Phase 2 has nothing to split: every way into this state leads "
                 "to the same actions");
    } else {
        text_add(text, STYLE_PLAIN, "Phase 2 is done: ");
        if (!say_copies(text, phase))
            text_add(text, STYLE_PLAIN, "no copy is needed");
    }
    say_remains(text, phase);
}

void phase2_say(Text *text, const Phase2 *phase, int step, const Focus *focus) {
    if (step < phase->steps.count)
        say_step(text, phase, &phase->steps.items[step], focus);
    else
        say_outcome(text, phase);
    text_add(text, STYLE_PLAIN, ".\n");
}
