/* One plain sentence for each step of phase 2. */
#include "render/names.h"
#include "render/steps/lanes/lane_grid.h"
#include "render/steps/lanes/phase2_record.h"

enum { SENTENCE_TOKENS = 4, COLLECTION_ROOM = 54, MOST_COPIES_NAMED = 4 };

/* "{d u} after Y and {a c w} after X", in the order of the table's columns. */
static void say_collection(Text *text, const Phase2 *phase, const SplitStep *step,
                           const Focus *focus) {
    const Grammar *grammar = phase->lalr->grammar;
    const int words = grammar->set_words;
    int count = 0, told = 0;
    for (int i = 0; i < phase->table.action_count; i++)
        count += !bitset_empty(step->collected + i * words, words);
    text_add(text, STYLE_PLAIN, "%s", count ? "" : "no token yet");
    Word *leading = leading_tokens(phase->lalr, phase->state, focus);
    for (int i = 0; i < phase->table.action_count; i++) {
        if (bitset_empty(step->collected + i * words, words))
            continue;
        told++;
        text_add(text, STYLE_PLAIN, "%s{", told == 1 ? "" : told < count ? ", " : " and ");
        text_tokens_within(text, grammar, step->collected + i * words, leading,
                           COLLECTION_ROOM / int_max(count, 1));
        text_add(text, STYLE_PLAIN, "} to follow ");
        text_symbol_in_words(
            text, grammar,
            grammar->rules[phase->lalr->states[phase->state].reductions[i].rule].lhs);
    }
    free(leading);
}

static void say_deed(Text *text, const Grammar *grammar, Action action) {
    if (action.kind != ACTION_REDUCE) {
        text_add(text, STYLE_PLAIN, action.kind == ACTION_SHIFT ? "a shift" : "an error");
        return;
    }
    text_add(text, STYLE_PLAIN, "a reduction by ");
    text_quoted_rule(text, grammar, action.target);
}

static void say_clash(Text *text, const Phase2 *phase, const SplitStep *step) {
    const Grammar *grammar = phase->lalr->grammar;
    const Clash *clash = &step->clash;
    const bool is_alike = action_equal(clash->held, clash->arriving);
    text_add(text, STYLE_PLAIN, "The lane from ");
    text_copy_name(text, phase->lalr, step->from_name);
    text_add(text, STYLE_PLAIN, " cannot share state ");
    text_copy_name(text, phase->lalr, step->refusing_name);
    text_add(text, STYLE_PLAIN,
             is_alike ? ": that would change how the parser decides on " : ". On ");
    text_symbol_in_words(text, grammar, clash->token);
    if (clash->conflict != step->to_name.core) {
        text_add(text, STYLE_PLAIN, ", later in state ");
        text_copy_name(text, phase->lalr, (CopyName){clash->conflict, 0});
    }
    if (is_alike)
        return;
    text_add(text, STYLE_PLAIN, ", it needs ");
    say_deed(text, grammar, clash->arriving);
    text_add(text, STYLE_PLAIN, ", but an earlier lane needs ");
    say_deed(text, grammar, clash->held);
}

static void say_arrival(Text *text, const Phase2 *phase, const SplitStep *step) {
    text_add(text, STYLE_PLAIN, "From ");
    text_copy_name(text, phase->lalr, step->from_name);
    text_add(text, STYLE_PLAIN, ", ");
    text_symbol_in_words(text, phase->lalr->grammar,
                         phase->lalr->states[step->to_name.core].symbol);
    text_add(text, STYLE_PLAIN, " leads to ");
    text_copy_name(text, phase->lalr, step->to_name);
}

static void say_step(Text *text, const Phase2 *phase, const SplitStep *step, const Focus *focus) {
    switch (step->kind) {
    case SPLIT_LANEHEAD:
        text_add(text, STYLE_PLAIN, "Walk forward from state ");
        text_copy_name(text, phase->lalr, step->to_name);
        text_add(text, STYLE_PLAIN,
                 ". It is a lanehead: the walk back ended here, as nothing earlier affects the "
                 "choice of action. It brings ");
        say_collection(text, phase, step, focus);
        break;
    case SPLIT_FIRST_VISIT:
        say_arrival(text, phase, step);
        text_add(text, STYLE_PLAIN, " for the first time. It collects ");
        say_collection(text, phase, step, focus);
        break;
    case SPLIT_JOIN:
        say_arrival(text, phase, step);
        text_add(text, STYLE_PLAIN,
                 ". Sharing that state changes no action, so no copy is made. It now has ");
        say_collection(text, phase, step, focus);
        text_add(text, STYLE_PLAIN, "%s", step->grew ? ", and passes the new ones on" : "");
        break;
    case SPLIT_REFUSED:
        say_clash(text, phase, step);
        text_add(text, STYLE_PLAIN, ". So the next copy is tried");
        break;
    case SPLIT_COPY:
        say_clash(text, phase, step);
        text_add(text, STYLE_PLAIN, ". So the state is copied as ");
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
        text_add(text, STYLE_PLAIN, count > 1 ? ", " : "New copies: ");
        if (phase->is_shown)
            text_state_with_origin(text, phase->result, number);
        else
            text_copy_name(text, phase->lalr, step->to_name);
    }
    if (count > MOST_COPIES_NAMED)
        text_add(text, STYLE_PLAIN, " and %d more", count - MOST_COPIES_NAMED);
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
        text_add(text, STYLE_PLAIN, ". The conflict on ");
        text_token_set(text, grammar, remaining, SENTENCE_TOKENS);
        text_add(text, STYLE_PLAIN, " remains, since canonical LR(1) has it too");
    } else if (state_has_conflict(&phase->lalr->states[phase->state])) {
        text_add(text, STYLE_PLAIN, ". The conflict is gone");
    } else {
        text_add(text, STYLE_PLAIN, ". The state acts as in canonical LR(1)");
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
                 "Phase 2 has nothing to split: every input that gets to this state needs the same "
                 "actions");
    } else {
        text_add(text, STYLE_PLAIN, "Phase 2 is done. ");
        if (!say_copies(text, phase))
            text_add(text, STYLE_PLAIN, "No copy is needed");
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
