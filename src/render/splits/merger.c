#include "render/splits/merger.h"

#include "render/names.h"
#include "render/splits/passage.h"

enum { MOST_KINDS = 4, PARAGRAPH_LINES = 4 };

void text_merger_title(Text *text, const Merger *merger, bool is_renumbered) {
    const IntVector *copies = &merger->copies;
    text_add(text, STYLE_HEADING, "What if ");
    text_titled_state(text, merger->before, copies->items[0], is_renumbered);
    text_add(text, STYLE_HEADING, " and ");
    if (copies->count == 2)
        text_titled_state(text, merger->before, copies->items[1], is_renumbered);
    else
        text_add(text, STYLE_HEADING, "its %d copies", copies->count - 1);
    text_add(text, STYLE_HEADING, " were one");
}

static void tell_size(Passage *passage, const Merger *merger) {
    const Machine *before = merger->before, *after = merger->after;
    if (merger->follower_count > 0)
        passage_say(passage,
                    "The states that they lead to must merge too, which removes %d more cop%s. ",
                    merger->follower_count, merger->follower_count == 1 ? "y" : "ies");
    passage_say(passage, "The machine would have %d states instead of %d", after->state_count,
                before->state_count);
    const int old = before->shift_reduce + before->reduce_reduce;
    const int now = after->shift_reduce + after->reduce_reduce;
    if (now != old)
        passage_say(passage, ", and %d conflict%s instead of %d", now, plural(now), old);
    passage_say(passage, ".");
    passage_renumbering(passage);
    passage_end(passage, PARAGRAPH_LINES);
}

static bool changes_action(const Upset *upset) {
    return !action_alike(upset->before, upset->after->winner);
}

static bool are_alike(const Upset *a, const Upset *b) {
    return a->state == b->state && a->is_new_conflict == b->is_new_conflict &&
           action_alike(a->before, b->before) && action_alike(a->after->winner, b->after->winner);
}

static void tell_upset(Passage *passage, const Merger *merger, const Upset *upset, int count) {
    text_add(&passage->words, STYLE_BAD, "%s",
             upset->is_new_conflict      ? "New conflict"
             : upset->after->is_conflict ? "Another action wins a conflict"
                                         : "The action would change, with no warning,");
    passage_say(passage, " in ");
    passage_state(passage, merger->before, upset->state);
    passage_say(passage, " on ");
    passage_symbol(passage, upset->token);
    passage_more_tokens(passage, count - 1);
    passage_say(passage, changes_action(upset) ? ": it would " : ": it would still ");
    passage_deed(passage, upset->after->winner, false);
    if (changes_action(upset)) {
        passage_say(passage, ", where now it ");
        passage_deed(passage, upset->before, true);
    }
    passage_say(passage, ".");
    passage_end(passage, PARAGRAPH_LINES);
}

/* A new conflict is told from the side that loses it, if there is one. */
static bool is_told_elsewhere(const Merger *merger, const Upset *upset) {
    for (int i = 0; !changes_action(upset) && i < merger->upsets.count; i++)
        if (merger->upsets.items[i].after == upset->after &&
            changes_action(&merger->upsets.items[i]))
            return true;
    return false;
}

static void tell_upsets(Passage *passage, const Merger *merger) {
    const Upset *upsets = merger->upsets.items;
    bool *is_told = NEW(bool, merger->upsets.count);
    int kinds = 0, untold = 0;
    for (int at = merger->witness < 0 ? 0 : -1; at < merger->upsets.count; at++) {
        const int first = at < 0 ? merger->witness : at;
        untold += kinds == MOST_KINDS && !is_told[first] && changes_action(&upsets[first]);
        if (kinds == MOST_KINDS || is_told[first] || is_told_elsewhere(merger, &upsets[first]))
            continue;
        int count = 0;
        for (int i = 0; i < merger->upsets.count; i++)
            if (are_alike(&upsets[first], &upsets[i])) {
                is_told[i] = true;
                count++;
            }
        tell_upset(passage, merger, &upsets[first], count);
        kinds++;
    }
    if (untold)
        text_add(passage->out, STYLE_DIM, "And %d more changed action%s.\n", untold,
                 plural(untold));
    free(is_told);
}

void render_merger(Text *text, const Merger *merger, bool is_renumbered, int width) {
    Passage passage = {.out = text,
                       .machine = merger->before,
                       .width = width,
                       .is_renumbered = is_renumbered,
                       .titled = merger->copies.items,
                       .titled_count = merger->copies.count == 2 ? 2 : 1};
    if (merger->witness >= 0) {
        passage_say(&passage, "With this merge, the parser ");
        passage_outcome(&passage, merger->way.by_rival, "this valid input");
        passage_say(&passage, ":");
        passage_end(&passage, PARAGRAPH_LINES);
        passage_input(&passage, "   ", &merger->way);
        text_newline(text);
    }
    tell_upsets(&passage, merger);
    if (!merger->upsets.count)
        passage_say(&passage, "No action would change, and no conflict would appear. At most, an "
                              "error would be found a few reductions later.");
    else if (merger->witness < 0)
        passage_say(&passage, "No input was found that is accepted now, and would then be rejected "
                              "or get another tree.");
    passage_end(&passage, PARAGRAPH_LINES);
    text_newline(text);
    tell_size(&passage, merger);
}
