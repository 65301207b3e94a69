/* One plain sentence for each step of the constructions that work forward. */
#include "render/names.h"
#include "render/steps/lanes/lane_grid.h"
#include "render/steps/merging_record.h"

enum { SENTENCE_ROOM = 56, LEAST_SET_ROOM = 16, MOST_COPIES_NAMED = 4 };

typedef struct {
    Text *text;
    const Merging *merging;
    const Grammar *grammar;
    const RegenerateEvent *event;
    const State *core;
} Speaker;

static void add_sets(Text *text, const Grammar *grammar, Contexts contexts, int count,
                     const Word *marked, int room) {
    for (int i = 0; i < count; i++) {
        text_add(text, STYLE_PLAIN, i ? " {" : "{");
        text_tokens_within(text, grammar, contexts[i], marked, room);
        text_add(text, STYLE_PLAIN, "}");
    }
}

/* Sets are shortened before any is left out. */
void text_contexts(Text *text, const Merging *merging, const RegenerateEvent *event,
                   Contexts contexts, int count, int width) {
    const Grammar *grammar = merging->lalr->grammar;
    Word *marked = NEW(Word, grammar->set_words);
    if (event && event->trial.outcome != TRIAL_APART)
        bitset_add(marked, event->trial.token);
    Text attempt = {0};
    for (int shown = int_min(count, int_max(width / 3, 1)), room = width;; text_clear(&attempt)) {
        add_sets(&attempt, grammar, contexts, shown, marked, room);
        if (shown < count)
            text_add(&attempt, STYLE_DIM, " and %d more", count - shown);
        if (text_column(&attempt) <= width || (shown == 1 && room <= LEAST_SET_ROOM))
            break;
        if (room > LEAST_SET_ROOM)
            room = int_max(room * 2 / 3, LEAST_SET_ROOM);
        else
            shown--;
    }
    text_append_line(text, &attempt, 0);
    text_free(&attempt);
    free(marked);
}

static void say(const Speaker *speaker, const char *words) {
    text_add(speaker->text, STYLE_PLAIN, "%s", words);
}

static void say_copy(const Speaker *speaker, const char *before, CopyId copy) {
    say(speaker, before);
    text_copy_name(speaker->text, speaker->merging->lalr, merging_name(speaker->merging, copy));
}

static void say_symbol(const Speaker *speaker, const char *before, SymbolId symbol) {
    say(speaker, before);
    text_symbol_in_words(speaker->text, speaker->grammar, symbol);
}

static void say_held(const Speaker *speaker) {
    text_contexts(speaker->text, speaker->merging, NULL, speaker->event->held,
                  speaker->core->kernel_count, SENTENCE_ROOM);
}

/* "From 4, e" */
static void say_arrival(const Speaker *speaker) {
    bool again = speaker->event->earlier != NO_COPY;
    say_copy(speaker, "From ", speaker->event->from);
    say_symbol(speaker, again ? ", which has gained tokens, " : ", ", speaker->core->symbol);
}

static void say_shared_token(const Speaker *speaker) {
    const Trial *trial = &speaker->event->trial;
    say_symbol(speaker, "", trial->token);
    say(speaker, " would follow both ");
    text_quoted_item(speaker->text, speaker->grammar, speaker->core->kernel[trial->items[0]]);
    say(speaker, " and ");
    text_quoted_item(speaker->text, speaker->grammar, speaker->core->kernel[trial->items[1]]);
}

static void say_conflict(const Speaker *speaker) {
    const Trial *trial = &speaker->event->trial;
    if (trial->distance == 0) {
        say(speaker, "it");
    } else {
        text_add(speaker->text, STYLE_PLAIN, "%d symbol%s later, state ", trial->distance,
                 plural(trial->distance));
        text_copy_name(speaker->text, speaker->merging->lalr, (CopyName){trial->state, 0});
    }
    say(speaker, " would reduce both ");
    text_quoted_rule(speaker->text, speaker->grammar, trial->rules[0]);
    say(speaker, " and ");
    text_quoted_rule(speaker->text, speaker->grammar, trial->rules[1]);
    say_symbol(speaker, " on ", trial->token);
}

static void say_trial(const Speaker *speaker) {
    const RegenerateEvent *event = speaker->event;
    say_arrival(speaker);
    say_copy(speaker, trial_passed(&event->trial) ? " merges into " : " cannot merge into ",
             event->to);
    say(speaker, ": ");
    switch (event->trial.outcome) {
    case TRIAL_APART:
        if (speaker->core->kernel_count == 1)
            say(speaker, "a single item cannot come into conflict with another");
        else if (speaker->merging->work.algorithm == ALGORITHM_HONALEE)
            say(speaker, "the two agree on every token that two reductions could both have");
        else
            say(speaker, "no token would come to follow two different items");
        break;
    case TRIAL_ALREADY_SHARED:
        say_shared_token(speaker);
        say(speaker, ", but those two share a token already");
        break;
    case TRIAL_NEVER_RIVALS:
        say_symbol(speaker, "", event->trial.token);
        say(speaker, " would follow more items, but no state from here on gains a conflict by it");
        break;
    case TRIAL_CROSSED:
        say_shared_token(speaker);
        say(speaker, ", which share no token so far");
        break;
    case TRIAL_UNFINISHED:
        say_symbol(speaker, "", event->trial.token);
        say(speaker, " would reach later states by too many paths to rule out a conflict");
        break;
    case TRIAL_CONFLICT:
        say_conflict(speaker);
        break;
    }
}

static void say_new(const Speaker *speaker, bool is_canonical) {
    const RegenerateEvent *event = speaker->event;
    say_arrival(speaker);
    if (merging_is_first(speaker->merging, event->to)) {
        say_copy(speaker, " leads to state ", event->to);
        say(speaker, speaker->merging->work.algorithm == ALGORITHM_LANE_PGM
                         ? " for the first time, with these contested tokens after its items: "
                         : " for the first time, with these tokens after its items: ");
        say_held(speaker);
        return;
    }
    say(speaker, " brings ");
    say_held(speaker);
    say(speaker, is_canonical ? ", which no copy has exactly" : ", which no copy can take");
    say_copy(speaker, ", so the state is copied as ", event->to);
}

static void say_event(const Speaker *speaker) {
    const RegenerateEvent *event = speaker->event;
    Algorithm algorithm = speaker->merging->work.algorithm;
    switch (event->kind) {
    case REGENERATE_START:
        say_copy(speaker, "Start from state ", event->to);
        say(speaker, algorithm == ALGORITHM_LANE_PGM
                         ? ". It is a lanehead: nothing before it affects a reduce/reduce conflict"
                         : ", where nothing has been read yet");
        break;
    case REGENERATE_NEW:
        say_new(speaker, algorithm == ALGORITHM_CANONICAL);
        break;
    case REGENERATE_COVERED:
        say_arrival(speaker);
        say_copy(speaker,
                 algorithm == ALGORITHM_CANONICAL ? " brings exactly the tokens of "
                                                  : " brings no token that is new to ",
                 event->to);
        say(speaker, ", so it leads there");
        break;
    case REGENERATE_REFUSED:
    case REGENERATE_MERGED:
        say_trial(speaker);
        break;
    }
}

static void say_numbers(const Speaker *speaker, int kept) {
    const Merging *merging = speaker->merging;
    int named = 0;
    for (CopyId id = merging->state; id != NO_COPY && named < MOST_COPIES_NAMED;
         id = merging->work.copies.list.items[id].next) {
        StateId number = merging->numbers[id];
        if (number == NO_STATE)
            continue;
        named++;
        say_copy(speaker, named == 1 ? ": " : named == kept ? " and " : ", ", id);
        if (number != merging->state) {
            say(speaker, " (state ");
            text_link(speaker->text, STYLE_STATE, (Link){LINK_STATE, number}, "%d", number);
            say(speaker, ")");
        }
    }
    say(speaker, named < kept ? " and more" : "");
}

static void say_outcome(const Speaker *speaker) {
    const Merging *merging = speaker->merging;
    int kept = 0, dropped = 0;
    for (CopyId id = merging->state; id != NO_COPY; id = merging->work.copies.list.items[id].next)
        *(merging->numbers[id] == NO_STATE ? &dropped : &kept) += 1;
    if (merging->events.count == 0) {
        say_copy(speaker, "State ", merging->state);
        say(speaker, " carries no token to a reduce/reduce conflict, so it stays as in LALR(1)");
        return;
    }
    say_copy(speaker, "In the end state ", merging->state);
    text_add(speaker->text, STYLE_PLAIN, kept == 1 ? " stays %d state" : " becomes %d states",
             kept);
    if (kept > 1 && merging->numbers_hold)
        say_numbers(speaker, kept);
    if (dropped)
        text_add(speaker->text, STYLE_PLAIN, ", not counting %d that nothing leads to", dropped);
    if (merging->conflicts)
        say(speaker, ", and a conflict remains");
    else if (state_has_conflict(&merging->lalr->states[merging->state]))
        say(speaker, ", and the conflict is gone");
}

void merging_say(Text *text, const Merging *merging, int step) {
    Speaker speaker = {text, merging, merging->lalr->grammar, NULL, NULL};
    if (step < merging->events.count) {
        speaker.event = &merging->events.items[step];
        speaker.core = &merging->lalr->states[merging_name(merging, speaker.event->to).core];
        say_event(&speaker);
    } else {
        say_outcome(&speaker);
    }
    say(&speaker, ".\n");
}
