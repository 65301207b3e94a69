#include "render/splits/story.h"

#include "core/lr/deferred.h"
#include "render/losses/sentence.h"
#include "render/names.h"
#include "render/splits/reasons.h"

enum { OPENING_LINES = 2, DEED_LINES = 3, CLOSING_LINES = 3, REASON_LINES = 4, NOTE_LINES = 3 };

static const char *const labels[] = {"Input 1: ", "Input 2: "};

static bool is_users(const Story *story) {
    return story->machine == story->chosen;
}

void text_story_title(Text *text, const Story *story, StateId shown) {
    static const char *const words[][2] = {[STORY_SPLIT] = {"Why ", " is split"},
                                           [STORY_STAYS] = {"Why splitting ", " cannot help"},
                                           [STORY_CLOSED] = {"Why LALR(1) gets ", " wrong"},
                                           [STORY_SETTLED] = {"Why ", " needs no split"}};
    const char *const *around = words[int_min((int)story->kind, STORY_SETTLED)];
    const bool is_copy = !story->is_renumbered && machine_is_copy(story->chosen, story->asked);
    text_add(text, STYLE_HEADING, "%s", around[0]);
    if (is_copy)
        text_titled_state(text, story->chosen, story->asked, false);
    else
        text_add(text, STYLE_HEADING, "state %d", shown);
    text_add(text, STYLE_HEADING, "%s",
             story->kind != STORY_SPLIT ? around[1]
             : !is_users(story)         ? " should be split"
             : is_copy                  ? " is split off"
                                        : around[1]);
}

static void say_token(Passage *passage, const Story *story) {
    passage_symbol(passage, story->token);
    passage_more_tokens(passage, story->token_count - 1);
}

static void end_opening(Passage *passage) {
    passage_say(passage, ":");
    passage_end(passage, OPENING_LINES);
    text_newline(passage->out);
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

static void tell_need(Passage *passage, const Story *story, int side) {
    const Way *way = &story->ways[side];
    passage_input(passage, labels[side], way);
    start_deed(passage, "needs:");
    passage_deed(passage, way->action, false);
    if (way->action.kind == ACTION_SHIFT) {
        passage_say(passage, " ");
        passage_symbol(passage, story->token);
    }
    end_deed(passage, way);
}

static void tell_lalr(Passage *passage, const Story *story) {
    const Decision *merged =
        machine_decision(story->machine->lalr, story_conflict(story), story->token);
    const int wrong = !outcome_is_wrong(story->ways[0].by_rival);
    passage_say(passage, "Without the split, LALR(1) ");
    if (outcome_is_wrong(story->ways[wrong].by_rival))
        passage_outcome(passage, story->ways[wrong].by_rival, wrong ? "input 2" : "input 1");
    else
        passage_say(
            passage,
            "takes the wrong action for input 2, though no valid input was found that this harms");
    passage_say(passage,
                merged->is_conflict
                    ? ". It has one state for both inputs, reports a conflict, and by default "
                    : ". It has one state for both inputs, gives no warning, and ");
    if (merged->winner.kind == ACTION_REDUCE && action_alike(merged->winner, story->ways[0].action))
        passage_say(passage, "reduces as for input 1");
    else
        passage_deed(passage, merged->winner, true);
    passage_say(passage, ".");
    passage_end(passage, CLOSING_LINES);
}

static void tell_copies(Passage *passage, const Story *story) {
    if (!is_users(story)) {
        passage_say(passage, "%s does not make this split; lane-table does.",
                    algorithm_name(story->chosen->algorithm));
        passage_end(passage, 1);
        return;
    }
    passage_say(passage, "The split separates them:");
    for (int side = 0, told = 0; side < 2; side++) {
        const IntVector *path = &story->parting.paths[side];
        if (!machine_is_copy(story->machine, path->items[0]) &&
            !machine_is_copy(story->machine, VECTOR_LAST(path)))
            continue;
        passage_say(passage, "%s input %d goes ", told++ ? ", and" : "", side + 1);
        if (path->count > 1) {
            passage_say(passage, "through ");
            passage_state(passage, story->machine, path->items[0]);
            passage_say(passage, " ");
        }
        passage_say(passage, "to ");
        passage_state(passage, story->machine, VECTOR_LAST(path));
    }
    passage_say(passage, ".");
    passage_end(passage, CLOSING_LINES);
}

static void tell_reasons(Passage *passage, const Story *story, int side, int most_lines) {
    const Way *way = &story->ways[side];
    const Action other = story->ways[!side].action;
    const bool rules_out = way_rules_out(story->machine, way, story->token, other);
    if (!way_has_reason(way) && !rules_out)
        return;
    text_add(&passage->words, STYLE_HEADING, "In ");
    text_hang(&passage->words);
    text_add(&passage->words, STYLE_HEADING, "input %d, ", side + 1);
    if (way_has_reason(way))
        passage_reason(passage, way, story->token);
    if (rules_out) {
        passage_say(passage, "%s", way_has_reason(way) ? "; " : "");
        passage_why_not(passage, way, story->token, other);
    }
    passage_say(passage, ".");
    passage_end(passage, most_lines);
}

/* The reasons come last, and get the lines that the rest leaves up to `last_line`. */
static void tell_split(Passage *passage, const Story *story, int last_line) {
    const bool are_valid = way_has_reason(&story->ways[0]) && way_has_reason(&story->ways[1]);
    passage_say(passage, "Two %sinputs %s need different actions on ", are_valid ? "valid " : "",
                story->parting.paths[0].count == 1
                    ? "reach this state at the •, but"
                    : "pass through this state, and later, at the •,");
    say_token(passage, story);
    end_opening(passage);
    for (int side = 0; side < 2; side++)
        tell_need(passage, story, side);
    text_newline(passage->out);
    tell_lalr(passage, story);
    tell_copies(passage, story);
    if (last_line - passage->out->lines.count > 2)
        text_newline(passage->out);
    for (int side = 0; side < 2; side++)
        tell_reasons(passage, story, side,
                     int_min(REASON_LINES, (last_line - passage->out->lines.count) / (2 - side)));
}

static void open_conflict(Passage *passage, const Story *story) {
    passage_say(passage, story->is_one_way
                             ? "After one and the same input, two actions are possible on "
                             : "Even canonical LR(1) has two possible actions here on ");
    say_token(passage, story);
}

static void tell_conflict(Passage *passage, const Story *story) {
    open_conflict(passage, story);
    end_opening(passage);
    for (int side = 0; side < 2; side++) {
        const Way *way = &story->ways[side];
        passage_input(passage, labels[side], way);
        start_deed(passage, "action:");
        passage_deed(passage, way->action, false);
        passage_say(passage, side ? ", which loses" : ", which wins by default");
        if (side == 1 && story->is_one_way)
            passage_end(passage, DEED_LINES);
        else
            end_deed(passage, way);
        if (way_has_reason(way)) {
            start_deed(passage, "why:");
            passage_reason(passage, way, story->token);
            passage_end(passage, DEED_LINES);
        }
    }
    text_newline(passage->out);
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
    passage_say(passage, ", and every input that gets here has the same action");
}

static void tell_precedence(Passage *passage, const Story *story) {
    const Way *way = &story->ways[0];
    open_precedence(passage, story);
    end_opening(passage);
    passage_input(passage, "Example: ", way);
    start_deed(passage, "action:");
    const Decision *decision = machine_decision(story->machine, way->state, story->token);
    passage_say(passage, "%s", decision->at_run_time ? "unless the subtokens say otherwise, " : "");
    passage_deed(passage, way->action, false);
    end_deed(passage, way);
    start_deed(passage, "not:");
    passage_deed(
        passage,
        decision->contenders[action_alike(decision->contenders[0].action, way->action)].action,
        false);
    passage_end(passage, DEED_LINES);
    text_newline(passage->out);
    passage_say(passage, "So LALR(1) acts here as canonical LR(1) does, and a split would change "
                         "nothing.");
    passage_end(passage, CLOSING_LINES);
}

static void open_closed(Passage *passage, const Story *story) {
    passage_say(passage, "LALR(1) picks its action on ");
    passage_symbol(passage, story->token);
    passage_say(passage, " to suit inputs that precedence never lets get here");
}

static void tell_closed(Passage *passage, const Story *story) {
    const Way *way = &story->ways[0];
    open_closed(passage, story);
    passage_say(passage, ". Others need another action");
    end_opening(passage);
    passage_input(passage, "Example: ", way);
    start_deed(passage, "needs:");
    passage_deed(passage, way->action, false);
    passage_say(passage, ", as %s does", algorithm_name(story->machine->algorithm));
    end_deed(passage, way);
    text_newline(passage->out);
    passage_say(passage, "LALR(1) ");
    passage_deed(passage, machine_action(story->machine->lalr, story_conflict(story), story->token),
                 true);
    passage_say(passage, " instead");
    if (outcome_is_wrong(way->by_rival)) {
        passage_say(passage, ", and so ");
        passage_outcome(passage, way->by_rival, "this input");
    }
    passage_say(passage, ".");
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

static void start_sentence(Passage *passage) {
    passage_say(passage, "%s", text_column(&passage->words) ? " " : "");
}

static void say_machine_note(Passage *passage, const Story *story) {
    const Decision *decision = story->kind == STORY_STAYS
                                   ? machine_decision(story->chosen, story->asked, story->token)
                                   : NULL;
    if (story->kind == STORY_SPLIT && !is_users(story))
        return;
    if (story->copy_count > 1 + (story->kind == STORY_SPLIT))
        start_sentence(passage);
    if (decision_looks_further(decision))
        passage_say(passage, "This parser decides it by reading further tokens.");
    else if (story->copies_are_idle && story->chosen->lookahead > 1)
        passage_say(passage, "Its %d copies act alike wherever one token decides.",
                    story->copy_count);
    else if (story->copies_are_idle)
        passage_say(passage,
                    "%s has %d copies of it, but no token gets different actions in them, "
                    "here or further on.",
                    algorithm_name(story->chosen->algorithm), story->copy_count);
    else if (story->copy_count > 1 + (story->kind == STORY_SPLIT))
        passage_say(passage, "In all, this state is split into %d states.", story->copy_count);
    if (story->kind == STORY_SPLIT)
        passage_renumbering(passage);
}

static void tell_notes(Passage *passage, const Story *story) {
    if (story->kind == STORY_SPLIT && story->staying != NO_SYMBOL && story->cause >= 0) {
        passage_say(passage, "The state also has a conflict on ");
        passage_symbol(passage, story->staying);
        passage_say(passage, " that no split removes: see ");
        text_cause(&passage->words, story->cause);
        passage_say(passage, ".");
    }
    say_machine_note(passage, story);
    passage_end(passage, NOTE_LINES);
}

void render_story(Text *text, const Story *story, int width) {
    Text notes = {0};
    Passage passage = {.out = &notes,
                       .machine = story->machine,
                       .width = width,
                       .is_renumbered = story->is_renumbered,
                       .titled = &story->asked,
                       .titled_count = machine_is_copy(story->chosen, story->asked)};
    const int last_line = text->lines.count + STORY_LINES;
    tell_notes(&passage, story);
    passage.out = text;
    if (story->kind == STORY_SPLIT) {
        tell_split(&passage, story, last_line - notes.lines.count);
    } else if (story->kind == STORY_STAYS) {
        tell_conflict(&passage, story);
    } else if (story->kind == STORY_CLOSED) {
        tell_closed(&passage, story);
    } else if (story->kind == STORY_SETTLED) {
        tell_precedence(&passage, story);
    } else {
        open_plain(&passage, story);
        passage_say(&passage, ".");
        passage_end(&passage, OPENING_LINES);
    }
    for (int line = 0; line < notes.lines.count && text->lines.count < last_line; line++) {
        text_append_line(text, &notes, line);
        text_newline(text);
    }
    text_free(&notes);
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
    Passage passage = {.out = text, .machine = story->machine, .width = width};
    if (story->kind == STORY_SPLIT) {
        passage_say(&passage, "On ");
        passage_symbol(&passage, story->token);
        passage_say(&passage, ", one input ");
        say_briefly(&passage, story->ways[0].action);
        passage_say(&passage, ", and another ");
        say_briefly(&passage, story->ways[1].action);
    } else if (story->kind == STORY_STAYS) {
        open_conflict(&passage, story);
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
