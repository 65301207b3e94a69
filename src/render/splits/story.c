#include "render/splits/story.h"

#include "core/splits/role.h"
#include "render/losses/sentence.h"
#include "render/names.h"
#include "render/splits/notes.h"
#include "render/splits/reasons.h"

enum { OPENING_LINES = 3, DEED_LINES = 3, CLOSING_LINES = 5, REASON_LINES = 6 };

/* A story that is too long gives up line breaks and whole parts, in this order, before any sentence
 * is cut. */
typedef enum { TELL_ALL, TELL_RUN_ON, TELL_NO_GAPS, TELL_NO_ROLES, TELL_NO_REASONS } Brevity;

static const char *const labels[] = {"Input 1: ", "Input 2: "};

void text_story_title(Text *text, const Story *story, StateId shown) {
    static const char *const words[][2] = {[STORY_SPLIT] = {"Why ", " is split"},
                                           [STORY_STAYS] = {"Why splitting ", " cannot help"},
                                           [STORY_CLOSED] = {"Why LALR(1) gets ", " wrong"},
                                           [STORY_SETTLED] = {"Why ", " needs no split"}};
    /* With more lookahead, a split may well help. */
    static const char *const further[] = {"Why one token cannot decide in ", ""};
    const char *const *around = story->kind == STORY_STAYS && story->chosen->lookahead > 1
                                    ? further
                                    : words[int_min((int)story->kind, STORY_SETTLED)];
    const bool is_copy = !story->is_renumbered && machine_is_copy(story->chosen, story->asked);
    text_add(text, STYLE_HEADING, "%s", around[0]);
    if (is_copy)
        text_titled_state(text, story->chosen, story->asked, false);
    else
        text_add(text, STYLE_HEADING, "state %d", shown);
    text_add(text, STYLE_HEADING, "%s",
             story->kind != STORY_SPLIT ? around[1]
             : !story_is_users(story)   ? " should be split"
             : is_copy                  ? " is split off"
                                        : around[1]);
}

static void say_token(Passage *passage, const Story *story) {
    passage_symbol(passage, story->token);
    passage_more_tokens(passage, story->token_count - 1);
}

static void leave_gap(Passage *passage, Brevity brevity) {
    if (brevity < TELL_NO_GAPS)
        text_newline(passage->out);
}

static void end_opening(Passage *passage, Brevity brevity) {
    passage_say(passage, ":");
    passage_end(passage, OPENING_LINES);
    leave_gap(passage, brevity);
}

/* Its label stands under that of the input. */
static void start_deed(Passage *passage, const char *label) {
    text_add(&passage->words, STYLE_HEADING, "%*s ", string_width(labels[0]) - 1, label);
    text_hang(&passage->words);
}

static void end_deed(Passage *passage, const Way *way) {
    if (way_has_input(way) && !way->is_reached)
        passage_say(passage, " (but an earlier choice keeps the parser from this •)");
    passage_end(passage, DEED_LINES);
}

static void tell_input(Passage *passage, const Story *story, int side, Brevity brevity) {
    if (brevity < TELL_NO_REASONS)
        passage_bracketed_input(passage, labels[side], &story->ways[side]);
    else
        passage_input(passage, labels[side], &story->ways[side]);
}

/* `other` is the action to rule out, or NULL. */
static void tell_why(Passage *passage, const Story *story, const Way *way, const Action *other,
                     Brevity brevity) {
    start_deed(passage, "why:");
    const int start = text_column(&passage->words);
    if (brevity < TELL_NO_REASONS)
        passage_reason(passage, way, story->token, brevity >= TELL_NO_ROLES);
    if (brevity == TELL_ALL && text_column(&passage->words) > start) {
        passage_end(passage, REASON_LINES);
        start_deed(passage, "");
    }
    if (brevity < TELL_NO_REASONS && other)
        passage_why_not(passage, way, story->token, *other);
    if (text_column(&passage->words) == start)
        text_free(&passage->words);
    passage_end(passage, REASON_LINES);
}

static void tell_need(Passage *passage, const Story *story, int side, Brevity brevity) {
    const Way *way = &story->ways[side];
    tell_input(passage, story, side, brevity);
    start_deed(passage, "needs:");
    passage_deed(passage, way->action, false);
    const SymbolId hollow =
        way_has_reason(way) ? way_role(story->machine->grammar, way).hollow : NO_SYMBOL;
    if (way->action.kind == ACTION_SHIFT) {
        passage_say(passage, " ");
        passage_symbol(passage, story->token);
    } else if (hollow != NO_SYMBOL && brevity < TELL_NO_ROLES) {
        passage_say(passage, " (");
        passage_symbol(passage, hollow);
        passage_say(passage, " is empty)");
    }
    end_deed(passage, way);
    tell_why(passage, story, way, &story->ways[!side].action, brevity);
}

static void say_lalr(Passage *passage, const Story *story) {
    const Decision *merged =
        machine_decision(story->machine->lalr, story_conflict(story), story->token);
    const int wrong = !outcome_is_wrong(story->ways[0].by_rival);
    passage_say(passage, "LALR(1) has one state for both. %s",
                merged->is_conflict ? "It reports a conflict, by default "
                                    : "With no warning, it ");
    if (merged->winner.kind == ACTION_REDUCE && action_alike(merged->winner, story->ways[0].action))
        passage_say(passage, "reduces as for input 1");
    else
        passage_deed(passage, merged->winner, true);
    if (outcome_is_wrong(story->ways[wrong].by_rival)) {
        passage_say(passage, ", and so ");
        passage_outcome(passage, story->ways[wrong].by_rival, wrong ? "input 2" : "input 1");
    } else {
        passage_say(passage,
                    ". That is wrong for input 2, though no valid input was found that it harms");
    }
    passage_say(passage, ".");
}

static void say_copies(Passage *passage, const Story *story) {
    if (!story_is_users(story)) {
        passage_say(passage, " With --algorithm lane-table the state is split; with %s it is not.",
                    algorithm_name(story->chosen->algorithm));
        return;
    }
    for (int side = 0; side < 2; side++) {
        const IntVector *path = &story->parting.paths[side];
        passage_say(passage, side ? ", and input 2 " : " The split sends input 1 ");
        if (path->count > 1) {
            passage_say(passage, "through ");
            passage_state(passage, story->machine, path->items[0]);
            passage_say(passage, " ");
        }
        passage_say(passage, "to ");
        passage_state(passage, story->machine, VECTOR_LAST(path));
    }
    passage_say(passage, ".");
}

/* The state in which the inputs part, by the name that it has without the split. */
static void say_later_state(Passage *passage, const Story *story) {
    const Machine *machine = story->chosen;
    IntVector copies = {0};
    copies_of(machine, story_conflict(story), &copies);
    if (copies.count)
        passage_state(passage, machine, copies.items[0]);
    else
        passage_say(passage, "another state");
    VECTOR_FREE(&copies);
}

static void tell_split(Passage *passage, const Story *story, Brevity brevity) {
    const bool are_valid = way_has_reason(&story->ways[0]) && way_has_reason(&story->ways[1]);
    const IntVector *path = &story->parting.paths[0];
    passage_say(passage, "Two %sinputs ", are_valid ? "valid " : "");
    if (path->count == 1) {
        passage_say(passage, "reach this state at the •, but");
    } else {
        passage_say(passage, "pass through this state just after ");
        passage_symbol(passage, story->machine->states[path->items[0]].symbol);
        passage_say(passage, ". Later, at the •, they reach ");
        say_later_state(passage, story);
        passage_say(passage, " and");
    }
    passage_say(passage, " need different actions on ");
    say_token(passage, story);
    end_opening(passage, brevity);
    for (int side = 0; side < 2; side++)
        tell_need(passage, story, side, brevity);
    leave_gap(passage, brevity);
    say_lalr(passage, story);
    say_copies(passage, story);
    passage_end(passage, CLOSING_LINES);
}

static void open_conflict(Passage *passage, const Story *story) {
    passage_say(passage, story->is_one_way
                             ? "Two inputs start with the same tokens, after which two actions "
                               "are possible on "
                             : "Even canonical LR(1) has two possible actions here on ");
    say_token(passage, story);
}

static void tell_conflict(Passage *passage, const Story *story, Brevity brevity) {
    open_conflict(passage, story);
    end_opening(passage, brevity);
    for (int side = 0; side < 2; side++) {
        const Way *way = &story->ways[side];
        tell_input(passage, story, side, brevity);
        start_deed(passage, "action:");
        passage_deed(passage, way->action, false);
        passage_say(passage, side ? ", which loses" : ", which wins by default");
        if (side == 1 && story->is_one_way)
            passage_end(passage, DEED_LINES);
        else
            end_deed(passage, way);
        tell_why(passage, story, way, NULL, brevity);
    }
    leave_gap(passage, brevity);
    passage_say(passage,
                story->is_one_way
                    ? "A split can only tell inputs apart by what comes before the •, and these "
                      "are the same up to there. So canonical LR(1) has this conflict too."
                    : "Canonical LR(1) makes every split that could help, so none does.");
    if (story->cause >= 0) {
        passage_say(passage, " See ");
        text_cause(&passage->words, story->cause);
        passage_say(passage, " for its cause and fixes.");
    }
    passage_end(passage, CLOSING_LINES);
}

static void open_precedence(Passage *passage, const Story *story) {
    passage_say(passage, "Precedence chooses the action on ");
    say_token(passage, story);
    passage_say(passage, ". It is the same action for every input that gets here");
}

static void tell_precedence(Passage *passage, const Story *story, Brevity brevity) {
    const Way *way = &story->ways[0];
    open_precedence(passage, story);
    end_opening(passage, brevity);
    passage_input(passage, "Example: ", way);
    start_deed(passage, "action:");
    const Decision *decision = machine_decision(story->machine, way->state, story->token);
    const Contender *loser =
        &decision->contenders[action_alike(decision->contenders[0].action, way->action)];
    passage_say(passage, "%s", decision->at_run_time ? "unless the subtokens say otherwise, " : "");
    passage_deed(passage, way->action, false);
    end_deed(passage, way);
    start_deed(passage, "not:");
    passage_deed(passage, loser->action, false);
    passage_end(passage, DEED_LINES);
    if (brevity < TELL_NO_REASONS && !decision->at_run_time) {
        start_deed(passage, "why:");
        passage_why_lost(passage, way, story->token, loser);
        passage_end(passage, REASON_LINES);
    }
    leave_gap(passage, brevity);
    passage_say(passage, "So LALR(1) acts here as canonical LR(1) does, and a split would change "
                         "nothing.");
    passage_end(passage, CLOSING_LINES);
}

static void open_closed(Passage *passage, const Story *story) {
    passage_say(passage, "In this state, LALR(1) takes the wrong action on ");
    passage_symbol(passage, story->token);
}

static void tell_closed(Passage *passage, const Story *story, Brevity brevity) {
    const Way *way = &story->ways[0];
    open_closed(passage, story);
    end_opening(passage, brevity);
    passage_input(passage, "Example: ", way);
    start_deed(passage, "needs:");
    passage_deed(passage, way->action, false);
    end_deed(passage, way);
    start_deed(passage, "gets:");
    passage_deed(passage, machine_action(story->machine->lalr, story_conflict(story), story->token),
                 false);
    if (outcome_is_wrong(way->by_rival)) {
        passage_say(passage, ", so LALR(1) ");
        passage_outcome(passage, way->by_rival, "this input");
    }
    passage_end(passage, DEED_LINES);
    leave_gap(passage, brevity);
    passage_say(passage,
                "LALR(1) works out lookaheads from the rules alone. So it counts some for input "
                "that your precedence has ruled out, and one of those wins here. With --algorithm "
                "%s, this input gets the action that it needs.",
                algorithm_name(story->machine->algorithm));
    passage_end(passage, CLOSING_LINES);
}

static void open_plain(Passage *passage, const Story *story) {
    if (story->kind == STORY_ONE_ACTION) {
        passage_say(passage,
                    "It has no choice of action, so it does not matter which input led to it");
    } else if (story->chosen->context_kind != CONTEXTS_EXACT) {
        passage_say(passage,
                    "With the exact lookaheads of LALR(1), the next token decides what it does. "
                    "Any conflict that %s has here comes from its coarser lookaheads",
                    algorithm_name(story->chosen->algorithm));
    } else if (story->token == NO_SYMBOL) {
        passage_say(passage, "The next token alone decides what it does. No token has two actions "
                             "here, whichever input came before");
    } else {
        passage_symbol(passage, story->token);
        passage_say(passage, " does not have two actions here, whichever input came before");
    }
}

static void tell(Passage *passage, const Story *story, Brevity brevity) {
    if (story->kind == STORY_SPLIT) {
        tell_split(passage, story, brevity);
    } else if (story->kind == STORY_STAYS) {
        tell_conflict(passage, story, brevity);
    } else if (story->kind == STORY_CLOSED) {
        tell_closed(passage, story, brevity);
    } else if (story->kind == STORY_SETTLED) {
        tell_precedence(passage, story, brevity);
    } else {
        open_plain(passage, story);
        passage_say(passage, ".");
        passage_end(passage, OPENING_LINES);
    }
    passage_notes(passage, story);
}

void render_story(Text *text, const Story *story, int width) {
    Text draft = {0};
    for (int brevity = TELL_ALL; brevity <= TELL_NO_REASONS; brevity++) {
        Passage passage = {.out = &draft,
                           .machine = story->machine,
                           .width = width,
                           .is_renumbered = story->is_renumbered,
                           .titled = &story->asked,
                           .titled_count = machine_is_copy(story->chosen, story->asked)};
        text_clear(&draft);
        tell(&passage, story, (Brevity)brevity);
        if (draft.lines.count <= STORY_LINES)
            break;
    }
    for (int line = 0; line < int_min(draft.lines.count, STORY_LINES); line++) {
        text_append_line(text, &draft, line);
        text_newline(text);
    }
    text_free(&draft);
}

static void say_briefly(Passage *passage, Action action) {
    if (action.kind != ACTION_REDUCE) {
        passage_deed(passage, action, true);
        return;
    }
    passage_say(passage, "reduces to ");
    passage_symbol(passage, passage->machine->grammar->rules[action.target].lhs);
}

void render_story_gist(Text *text, const Story *story, int width) {
    Passage passage = {.out = text,
                       .machine = story->machine,
                       .width = width,
                       .is_renumbered = story->is_renumbered};
    if (story->kind == STORY_SPLIT) {
        const bool is_later = story->parting.paths[0].count > 1;
        if (is_later) {
            passage_say(&passage, "Later, in ");
            say_later_state(&passage, story);
        }
        passage_say(&passage, is_later ? " on " : "On ");
        passage_symbol(&passage, story->token);
        passage_say(&passage, ", one input ");
        say_briefly(&passage, story->ways[0].action);
        passage_say(&passage, ", and another ");
        say_briefly(&passage, story->ways[1].action);
    } else if (story->kind == STORY_STAYS) {
        open_conflict(&passage, story);
        passage_say(&passage, "%s",
                    story_looks_further(story) ? ". This parser reads further tokens" : "");
    } else if (story->kind == STORY_CLOSED) {
        open_closed(&passage, story);
    } else if (story->kind == STORY_SETTLED) {
        open_precedence(&passage, story);
    } else {
        open_plain(&passage, story);
    }
    passage_say(&passage, ".");
    passage_end(&passage, 2);
}
