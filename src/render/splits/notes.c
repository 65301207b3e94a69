#include "render/splits/notes.h"

#include "core/lr/deferred.h"
#include "render/losses/sentence.h"
#include "render/splits/reasons.h"

enum { NOTE_LINES = 4 };

bool story_looks_further(const Story *story) {
    return story->kind == STORY_STAYS &&
           decision_looks_further(machine_decision(story->chosen, story->asked, story->token));
}

static void say_machine_note(Passage *passage, const Story *story) {
    const int count = story->copy_count;
    if (story->kind == STORY_SPLIT && !story_is_users(story))
        return;
    if (count > 1 + (story->kind == STORY_SPLIT))
        passage_start(passage);
    if (story_looks_further(story)) {
        passage_say(passage, "This parser decides it by reading further tokens.");
    } else if (story->copies_are_idle && story->chosen->lookahead > 1) {
        passage_say(passage, "Its %d copies act alike wherever one token decides.", count);
    } else if (story->copies_are_idle) {
        passage_say(passage,
                    "--algorithm %s makes %d copies of it all the same, but no token gets "
                    "different actions in them, here or further on.",
                    algorithm_name(story->chosen->algorithm), count);
    } else if (story->kind == STORY_SPLIT && count > 2) {
        passage_say(passage, "In all, this state is split into %d states.", count);
    } else if (story->kind != STORY_SPLIT && count > 1) {
        passage_say(passage,
                    "It is split into %d states all the same, but they were not found to "
                    "differ%s",
                    count, story->token == NO_SYMBOL ? "" : " on ");
        if (story->token != NO_SYMBOL)
            passage_symbol(passage, story->token);
        passage_say(passage, ".");
    }
    if (story->kind == STORY_SPLIT)
        passage_renumbering(passage);
}

/* The side of a split whose input has the conflict that stays, or -1. */
static int side_in_conflict(const Story *story) {
    for (int side = 0; side < 2; side++) {
        const Contender *loser =
            way_loser(story->machine, &story->ways[side], story->token, story->ways[!side].action);
        if (story->staying == story->token && story->parting.paths[0].count == 1 && loser &&
            loser->fate == FATE_LOST_BY_DEFAULT)
            return side;
    }
    return -1;
}

void passage_notes(Passage *passage, const Story *story) {
    if (story->kind == STORY_SPLIT && story->staying != NO_SYMBOL && story->cause >= 0) {
        const int side = side_in_conflict(story);
        if (side >= 0) {
            passage_say(passage, "Input %d still meets a conflict, which no split removes: see ",
                        side + 1);
        } else {
            passage_say(passage, "Even after the split, a conflict on ");
            passage_symbol(passage, story->staying);
            passage_say(passage, " remains: see ");
        }
        text_cause(&passage->words, story->cause);
        passage_say(passage, ".");
    }
    say_machine_note(passage, story);
    passage_end(passage, NOTE_LINES);
}
