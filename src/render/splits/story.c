#include "render/splits/story.h"

#include "core/lr/deferred.h"
#include "render/losses/sentence.h"
#include "render/names.h"
#include "render/splits/passage.h"

enum { OPENING_LINES = 2, DEED_LINES = 4, CLOSING_LINES = 3, NOTE_LINES = 3 };

static const char *const labels[] = {"1  ", "2  "};

static bool is_users(const Story *story) {
    return story->machine == story->chosen;
}

void text_story_title(Text *text, const Story *story, StateId shown) {
    if (story->kind == STORY_SPLIT)
        text_add(text, STYLE_HEADING, "Why state %d %s split", shown,
                 is_users(story) ? "is" : "should be");
    else if (story->kind == STORY_CLOSED)
        text_add(text, STYLE_HEADING, "Why LALR(1) gets state %d wrong", shown);
    else if (story->kind == STORY_STAYS)
        text_add(text, STYLE_HEADING, "Why splitting state %d cannot help", shown);
    else
        text_add(text, STYLE_HEADING, "Why state %d needs no split", shown);
}

static void say_token(Passage *passage, const Story *story) {
    passage_symbol(passage, story->token);
    passage_more_tokens(passage, story->token_count - 1);
}

static void say_reason(Passage *passage, const Story *story, const Way *way) {
    if (!way_has_input(way) || way->action.kind == ACTION_FORBID)
        return;
    if (way->action.kind == ACTION_SHIFT) {
        passage_say(passage, ", for ");
    } else {
        passage_say(passage, ", since ");
        passage_symbol(passage, story->token);
        passage_say(passage, " can follow, in ");
    }
    passage_item(passage, way->reason);
}

/* Why this way does not do what the other does. */
static void say_why_not(Passage *passage, const Story *story, const Way *way, Action other) {
    const Decision *decision = machine_decision(story->machine, way->state, story->token);
    const Action lost = other.kind == ACTION_FORBID ? (Action){ACTION_SHIFT, 0} : other;
    for (int i = 0; decision && i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        if (!action_alike(contender->action, lost) || contender->fate == FATE_WON)
            continue;
        passage_say(passage,
                    contender->fate == FATE_FORBIDDEN         ? " %%nonassoc forbids the %s."
                    : contender->fate == FATE_LOST_BY_DEFAULT ? " The %s loses a conflict."
                    : contender->fate == FATE_OVERRULED ? " The tool's own rule removes the %s."
                                                        : " Precedence rules out the %s.",
                    lost.kind == ACTION_SHIFT           ? "shift"
                    : way->action.kind == ACTION_REDUCE ? "other reduction"
                                                        : "reduction");
        return;
    }
    if (lost.kind != ACTION_REDUCE)
        return;
    const Rule *rule = &passage->machine->grammar->rules[lost.target];
    const ItemId around = way->action.kind == ACTION_SHIFT
                              ? way_enclosing(passage->machine->grammar, way, rule->length)
                              : NO_ITEM;
    passage_say(passage, around == NO_ITEM ? " Here" : " Within ");
    if (around != NO_ITEM)
        passage_item(passage, around);
    passage_say(passage, around == NO_ITEM ? " " : ", ");
    passage_symbol(passage, story->token);
    passage_say(passage, " cannot follow ");
    passage_symbol(passage, rule->lhs);
    passage_say(passage, ".");
}

static void start_deed(Passage *passage) {
    passage_say(passage, "   ");
    text_hang(&passage->words);
}

static void end_deed(Passage *passage, const Way *way) {
    if (way_has_input(way) && !way->is_reached)
        passage_say(passage,
                    " (On this input, an earlier choice keeps the parser from getting here.)");
    passage_end(passage, DEED_LINES);
}

static void tell_way(Passage *passage, const Story *story, int side) {
    const Way *way = &story->ways[side];
    const IntVector *path = &story->parting.paths[side];
    passage_input(passage, labels[side], way);
    start_deed(passage);
    if (!is_users(story)) {
        passage_say(passage, "One copy ");
    } else if (path->count > 1) {
        passage_say(passage, "Through ");
        passage_state(passage, story->machine, path->items[0]);
        passage_say(passage, ", state ");
    } else {
        passage_say(passage, "State ");
    }
    if (is_users(story)) {
        passage_state(passage, story->machine, way->state);
        passage_say(passage, " ");
    }
    passage_deed(passage, way->action, true);
    say_reason(passage, story, way);
    passage_say(passage, ".");
    say_why_not(passage, story, way, story->ways[!side].action);
    end_deed(passage, way);
}

static void tell_lalr(Passage *passage, const Story *story) {
    const Decision *merged =
        machine_decision(story->machine->lalr, story_conflict(story), story->token);
    passage_say(passage, "LALR(1) has one state for both, ");
    passage_say(passage, merged->is_conflict ? "with a conflict, and by default it "
                                             : "and without a warning it ");
    const bool is_first = action_alike(merged->winner, story->ways[0].action);
    if (is_first && merged->winner.kind == ACTION_REDUCE)
        passage_say(passage, "reduces as on way 1");
    else
        passage_deed(passage, merged->winner, true);
    const int wrong = !outcome_is_wrong(story->ways[0].by_rival);
    passage_say(passage, ". So it ");
    if (outcome_is_wrong(story->ways[wrong].by_rival))
        passage_outcome(passage, story->ways[wrong].by_rival, wrong ? "input 2" : "input 1");
    else
        passage_say(passage,
                    "would take the wrong action on way 2, but no input was found that suffers");
    passage_say(passage, ".");
    passage_end(passage, CLOSING_LINES);
}

static void open_split(Passage *passage, const Story *story) {
    if (story->parting.paths[0].count == 1) {
        passage_say(passage, "Two ways in need different actions on ");
    } else {
        passage_say(passage, "Its copies keep two ways apart up to state ");
        text_state(&passage->words, story->machine->lalr, story_conflict(story));
        passage_say(passage, ", where they need different actions on ");
    }
    say_token(passage, story);
}

static void tell_split(Passage *passage, const Story *story) {
    open_split(passage, story);
    passage_say(passage, ":");
    passage_end(passage, OPENING_LINES);
    for (int side = 0; side < 2; side++) {
        text_newline(passage->out);
        tell_way(passage, story, side);
    }
    text_newline(passage->out);
    tell_lalr(passage, story);
}

static void open_conflict(Passage *passage, const Story *story) {
    passage_say(passage, story->is_one_way ? "One and the same way in allows two actions on "
                                           : "Canonical LR(1) too has two actions here on ");
    say_token(passage, story);
}

static void tell_conflict(Passage *passage, const Story *story) {
    open_conflict(passage, story);
    passage_say(passage, ":");
    passage_end(passage, OPENING_LINES);
    for (int side = 0; side < 2; side++) {
        const Way *way = &story->ways[side];
        text_newline(passage->out);
        passage_input(passage, labels[side], way);
        start_deed(passage);
        passage_say(passage, side ? "It could also " : "By default it ");
        passage_deed(passage, way->action, side == 0);
        say_reason(passage, story, way);
        passage_say(passage, ".");
        if (side == 1 && story->is_one_way)
            passage_end(passage, DEED_LINES);
        else
            end_deed(passage, way);
    }
    text_newline(passage->out);
    passage_say(passage, story->is_one_way
                             ? "A copy can only remember what came before the •, which is the same "
                               "in both. So canonical LR(1) has this conflict too."
                             : "It makes every copy that could help, so no split does.");
    if (story->cause >= 0) {
        passage_say(passage, " See ");
        text_cause(&passage->words, story->cause);
        passage_say(passage, " for its verdict and fixes.");
    }
    passage_end(passage, CLOSING_LINES);
}

static void open_precedence(Passage *passage, const Story *story) {
    passage_say(passage, "Precedence chooses the action on ");
    say_token(passage, story);
    passage_say(passage, ", and it is the same action on every way in");
}

static void tell_precedence(Passage *passage, const Story *story) {
    const Way *way = &story->ways[0];
    open_precedence(passage, story);
    passage_say(passage, ":");
    passage_end(passage, OPENING_LINES);
    text_newline(passage->out);
    passage_input(passage, "   ", way);
    start_deed(passage);
    const Decision *decision = machine_decision(story->machine, way->state, story->token);
    passage_say(passage, decision->at_run_time ? "Unless the subtokens say otherwise, it " : "It ");
    passage_deed(passage, way->action, true);
    passage_say(passage, ", and does not ");
    passage_deed(
        passage,
        decision->contenders[action_alike(decision->contenders[0].action, way->action)].action,
        false);
    passage_say(passage, ".");
    end_deed(passage, way);
    text_newline(passage->out);
    passage_say(passage, "So LALR(1) acts here as canonical LR(1) does, and a copy would change "
                         "nothing.");
    passage_end(passage, CLOSING_LINES);
}

static void open_closed(Passage *passage, const Story *story) {
    passage_say(passage, "On ");
    passage_symbol(passage, story->token);
    passage_say(passage, ", LALR(1) heeds a way in that precedence has closed");
}

static void tell_closed(Passage *passage, const Story *story) {
    const Way *way = &story->ways[0];
    open_closed(passage, story);
    passage_say(passage, ". This one is open:");
    passage_end(passage, OPENING_LINES);
    text_newline(passage->out);
    passage_input(passage, "   ", way);
    start_deed(passage);
    passage_say(passage, "%s ", algorithm_name(story->machine->algorithm));
    passage_deed(passage, way->action, true);
    passage_say(passage, ", but LALR(1) ");
    passage_deed(passage, machine_action(story->machine->lalr, story_conflict(story), story->token),
                 true);
    if (outcome_is_wrong(way->by_rival)) {
        passage_say(passage, ", and so ");
        passage_outcome(passage, way->by_rival, "this input");
    }
    passage_say(passage, ".");
    end_deed(passage, way);
}

static void open_plain(Passage *passage, const Story *story) {
    if (story->kind == STORY_ONE_ACTION) {
        passage_say(passage, "It has no choice of action, so the way in cannot matter to it");
    } else if (story->token == NO_SYMBOL) {
        passage_say(passage, "No way in gives a token two actions here, and all agree, so the next "
                             "token alone decides");
    } else {
        passage_symbol(passage, story->token);
        passage_say(passage, " does not have two actions here, on any way in");
    }
}

static void start_sentence(Passage *passage) {
    passage_say(passage, "%s", text_column(&passage->words) ? " " : "");
}

static void say_machine_note(Passage *passage, const Story *story) {
    if (!is_users(story) || story->copy_count > 1 + (story->kind == STORY_SPLIT))
        start_sentence(passage);
    const char *algorithm = algorithm_name(story->chosen->algorithm);
    const Decision *decision = story->kind == STORY_STAYS
                                   ? machine_decision(story->chosen, story->asked, story->token)
                                   : NULL;
    if (story->kind == STORY_SPLIT && !is_users(story))
        passage_say(passage, "%s does not keep these ways apart; lane-table does.", algorithm);
    else if (decision_looks_further(decision))
        passage_say(passage, "This machine decides it by reading further tokens.");
    else if (story->copies_are_idle && story->chosen->lookahead > 1)
        passage_say(passage, "Its %d copies act alike wherever one token decides.",
                    story->copy_count);
    else if (story->copies_are_idle)
        passage_say(passage,
                    "%s has %d copies of it, but no token gets different actions in them, "
                    "here or further on.",
                    algorithm, story->copy_count);
    else if (story->copy_count > 2 || (story->copy_count == 2 && story->kind != STORY_SPLIT))
        passage_say(passage, "%d states have these items.", story->copy_count);
    if (story->kind == STORY_SPLIT && is_users(story))
        passage_renumbering(passage);
}

void render_story(Text *text, const Story *story, int width) {
    Passage passage = {.out = text,
                       .machine = story->machine,
                       .width = width,
                       .is_renumbered = story->is_renumbered};
    const int last_line = text->lines.count + STORY_LINES;
    if (story->kind == STORY_SPLIT) {
        tell_split(&passage, story);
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
    if (story->kind == STORY_SPLIT && story->staying != NO_SYMBOL && story->cause >= 0) {
        passage_say(&passage, "The state also has ");
        text_cause(&passage.words, story->cause);
        passage_say(&passage, ", on ");
        passage_symbol(&passage, story->staying);
        passage_say(&passage, ", which no split removes.");
    }
    say_machine_note(&passage, story);
    passage_end(&passage, int_min(NOTE_LINES, last_line - text->lines.count));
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
        passage_say(&passage, ", one way in ");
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
