#include "tui/views/lanes/lanes.h"

#include "render/names.h"

#include <limits.h>

static bool run_lanes(Session *session, const Call *call) {
    StateId state = session->state;
    if (call->count && !operand_state(session, call->words[0], &state))
        return false;
    session_show(session, VIEW_LANES);
    session->state = lanes_of(session)->followed = state;
    lanes_of(session)->has_looked = true;
    if (call->count)
        lanes_open(session, state, 0, false);
    else
        lanes_show_choices(session);
    return true;
}

/* Returns whether the command can go ahead. If not, it has failed, or will run again later. */
static bool show_stepper(Session *session, const Call *call) {
    if (lanes_defer(session, call))
        return false;
    if (!session->stepper)
        return session_fail(session, "no lanes are open; choose a state with 'lanes N'");
    Lanes *lanes = lanes_of(session);
    if (lanes->tells_story || lanes->is_choosing)
        session->frames[VIEW_LANES].focus = lanes->is_outline ? LANES_OUTLINE : LANES_TABLE;
    lanes->is_choosing = lanes->tells_story = lanes->holds_cursor = false;
    lanes->followed = session->state;
    session_show(session, VIEW_LANES);
    return true;
}

static int step_after(const Stepper *stepper, int step, int count, int direction, bool by_strides) {
    if (!by_strides)
        return step + direction * count;
    IntVector stops = {0};
    stepper_stops(stepper, &stops);
    for (int i = 0; i < stops.count && count > 0; i++) {
        const int stop = stops.items[direction > 0 ? i : stops.count - 1 - i];
        if (direction * (stop - step) > 0) {
            step = stop;
            count--;
        }
    }
    VECTOR_FREE(&stops);
    return step;
}

static bool move_by(Session *session, const Call *call, int direction, bool by_strides) {
    int count = 1, before = session->step;
    if (call->count && !operand_number(session, call->words[0], 0, INT_MAX / 2, &count))
        return false;
    if (!show_stepper(session, call))
        return !session->failed;
    session_step_to(session, step_after(session->stepper, before, count, direction, by_strides));
    if (count && session->step == before)
        session_say(session, "This is the %s step.", direction > 0 ? "last" : "first");
    return true;
}

static bool run_stride(Session *session, const Call *call) {
    const Lanes *lanes = lanes_of(session);
    if (lanes_defer(session, call))
        return true;
    if (call->key && (lanes->is_choosing || !session->stepper) && lanes->choices.count) {
        lanes_open_choice(session, int_min(lanes->choice, lanes->choices.count - 1));
        return true;
    }
    return move_by(session, call, 1, true);
}

static bool run_backstride(Session *session, const Call *call) {
    return move_by(session, call, -1, true);
}

static bool run_step(Session *session, const Call *call) {
    return move_by(session, call, 1, false);
}

static bool run_back(Session *session, const Call *call) {
    return move_by(session, call, -1, false);
}

static bool run_to_split(Session *session, const Call *call, int direction) {
    if (!show_stepper(session, call))
        return !session->failed;
    int split = stepper_find_split(session->stepper, session->step, direction);
    session_step_to(session, split >= 0 ? split : direction * INT_MAX);
    if (split < 0)
        session_say(session, "No %s step splits a state. This is the %s step.",
                    direction > 0 ? "later" : "earlier", direction > 0 ? "last" : "first");
    return true;
}

static bool run_continue(Session *session, const Call *call) {
    return run_to_split(session, call, 1);
}

static bool run_reverse(Session *session, const Call *call) {
    return run_to_split(session, call, -1);
}

static bool run_goto(Session *session, const Call *call) {
    int number;
    if (!show_stepper(session, call))
        return !session->failed;
    if (!operand_number(session, call->words[0], 1, stepper_count(session->stepper), &number))
        return false;
    session_step_to(session, number - 1);
    return true;
}

static bool run_finish(Session *session, const Call *call) {
    if (!show_stepper(session, call))
        return !session->failed;
    session_step_to(session, INT_MAX);
    return true;
}

static bool run_restart(Session *session, const Call *call) {
    if (!show_stepper(session, call))
        return !session->failed;
    session_step_to(session, 0);
    return true;
}

static bool run_phase(Session *session, const Call *call) {
    if (!show_stepper(session, call))
        return !session->failed;
    const Stepper *stepper = session->stepper;
    const char *title = stepper_chapter_title(stepper, session->step);
    int step = session->step, last = stepper_count(stepper) - 1;
    while (step < last && strcmp(stepper_chapter_title(stepper, step), title) == 0)
        step++;
    session_step_to(session, step);
    return true;
}

static bool run_outline(Session *session, const Call *call) {
    if (!show_stepper(session, call))
        return !session->failed;
    Lanes *lanes = lanes_of(session);
    lanes->is_outline = !lanes->is_outline;
    session->frames[VIEW_LANES].focus = lanes->is_outline ? LANES_OUTLINE : LANES_TABLE;
    return true;
}

static bool run_story(Session *session, const Call *call) {
    Lanes *lanes = lanes_of(session);
    if (call->key && lanes_is_opening(session))
        return true; /* it opens with the story */
    if (!call->key || !session->stepper || lanes->is_choosing)
        return run_split(session, call);
    lanes->tells_story = !lanes->tells_story;
    session->frames[VIEW_LANES].focus = lanes->tells_story  ? LANES_STORY
                                        : lanes->is_outline ? LANES_OUTLINE
                                                            : LANES_TABLE;
    return true;
}

/* NULL if the command cannot go ahead. */
static Focus *show_focus(Session *session, const Call *call) {
    if (!show_stepper(session, call))
        return NULL;
    Focus *focus = stepper_focus(session->stepper);
    if (focus->token == NO_SYMBOL)
        session_fail(session, "these steps have no lane table; lane-table and lane-pgm make one");
    return focus->token == NO_SYMBOL ? NULL : focus;
}

static bool run_focus(Session *session, const Call *call) {
    SymbolId token = NO_SYMBOL;
    if (call->count && !operand_token(session, call->words[0], &token))
        return false;
    Focus *focus = show_focus(session, call);
    if (!focus)
        return !session->failed;
    if (!call->count)
        focus_cycle(focus, call->key && call->key[0] == '[' ? -1 : 1);
    return !call->count || focus_on(focus, token) ||
           session_fail(session, "no lane brings %s to a reduction of state %d", call->words[0],
                        stepper_subject(session->stepper));
}

static void choose_class(Session *session, int index) {
    Focus *focus = stepper_focus(session->stepper);
    if (index >= focus->classes.list.count)
        return;
    focus_cycle(focus, index - focus->chosen);
    session_close_page(session);
}

static bool run_classes(Session *session, const Call *call) {
    const Focus *focus = show_focus(session, call);
    if (!focus)
        return !session->failed;
    Text *text =
        session_page(session, "Groups of tokens that behave alike on the lanes of state %d",
                     stepper_subject(session->stepper));
    session->page->on_entry = choose_class;
    session->page->entry_count = focus->classes.list.count;
    for (int i = 0; i < focus->classes.list.count; i++) {
        text_add(text, STYLE_MARK, i == focus->chosen ? ">" : " ");
        text_link(text, STYLE_HEADING, (Link){LINK_ENTRY, i}, "%*d",
                  number_width(focus->classes.list.count), i + 1);
        text_add(text, STYLE_PLAIN, " ");
        text_hang(text);
        text_token_set(text, session->grammar, focus->classes.list.items[i], 0);
        text_newline(text);
    }
    return true;
}

static bool run_fold(Session *session, const Call *call) {
    Focus *focus = show_focus(session, call);
    if (!focus)
        return !session->failed;
    focus->is_unfolded = call->key ? !focus->is_unfolded : strcmp(call->name, "unfold") == 0;
    focus->opened.count = 0;
    return true;
}

void lanes_show_fold(Session *session, FoldKey key) {
    Focus *focus = show_focus(session, &(Call){0});
    if (!focus)
        return;
    focus->is_unfolded = lanes_of(session)->is_outline = false;
    session->frames[VIEW_LANES].focus = LANES_TABLE;
    if (!focus_has_opened(focus, key))
        focus_toggle_fold(focus, key);
}

const Command lane_commands[] = {
    {"stride", "[N]", "Space", "next",
     "go to the next step that matters for the token in focus, N times", .run = run_stride},
    {"backstride", "[N]", "b", "back", "go back to the previous such step, N times",
     .run = run_backstride},
    {"continue", NULL, "c", "split", "run to the next split", .run = run_continue},
    {"outline", NULL, "o", "outline", "list the steps that matter, or show the table again",
     .run = run_outline},
    {"focus", "[TOKEN]", "] [", "token",
     "focus on the token, or on the next or previous group of tokens", .run = run_focus,
     .completion = COMPLETE_TOKEN},
    {"unsplit", "[N]", "m", "what if", "try state N, or the split on show, without its split",
     .run = run_unsplit},
    {"step", "[N]", ".", "step", "take one step, or N", .run = run_step},
    {"back", "[N]", ",", NULL, "take back one step, or N", .run = run_back},
    {"unfold", NULL, "a", "all", "show every row and token of the table; the key folds it again",
     .run = run_fold},
    {"fold", .help = "show the tokens in focus only, and fold rows that say the same",
     .run = run_fold},
    {"classes", NULL, "t", NULL, "list the groups of tokens that behave alike", .run = run_classes},
    {"split", "[N [TOKEN]]", "i", "story", "tell why state N is split, or why not",
     .run = run_story, .completion = COMPLETE_TOKEN},
    {"merge", "A B", "M", NULL, "try two copies as one state", .run = run_merge},
    {"shrink", "[state|loss|line] [N]", "S", "shrink",
     "open a few rules with the same conflict, split or rejected input; the key works in any view",
     .run = run_shrink, .everywhere = true},
    {"save", "FILE...", NULL, NULL, "write the shrunk grammar", run_save, COMPLETE_FILE,
     .external = true},
    {"phase", NULL, "p", "phase", "run to the start of the next phase", .run = run_phase},
    {"finish", NULL, "f", "finish", "run to the end", .run = run_finish},
    {"reverse", NULL, "C", "previous split", "run back to the previous split", .run = run_reverse},
    {"goto", "N", "#", "go to step", "go to step N", .run = run_goto},
    {"restart", NULL, "r", "restart", "go back to the first step", .run = run_restart},
    {"lanes", "[N]", "s", "choose state", "trace the lanes of state N; without N, list the states",
     .run = run_lanes},
    {0},
};
