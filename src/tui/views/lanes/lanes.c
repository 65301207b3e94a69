/* The Lanes view: steps through the construction as it concerns one state. */
#include "tui/views/lanes/lanes.h"

#include "tui/carry.h"

typedef struct {
    const Machine *machine;
    BuildOptions options;
    StateId state;
    int step;
    bool is_quiet;  /* nobody asked for it, so a failure is no news */
    SymbolId token; /* to focus on, or NO_SYMBOL */
    Stepper *stepper;
    Buffer problem;
} Opening;

static void close_stepper(Session *session) {
    if (session->stepper)
        stepper_free(session->stepper);
    session->stepper = NULL;
}

static void open_work(void *data, Budget *budget) {
    Opening *opening = data;
    opening->options.budget = budget;
    opening->stepper =
        stepper_open(opening->machine, &opening->options, opening->state, &opening->problem);
}

static void adopt(Session *session, const Opening *opening) {
    Lanes *lanes = lanes_of(session);
    close_stepper(session);
    session->stepper = opening->stepper;
    session->stepper_state = opening->state;
    session_step_to(session, opening->step);
    if (opening->token != NO_SYMBOL)
        focus_on(stepper_focus(session->stepper), opening->token);
    lanes->is_choosing = lanes->is_outline = lanes->holds_cursor = false;
    lanes->tells_story = opening->step == 0;
    session->frames[VIEW_LANES].focus = lanes->tells_story ? LANES_STORY : LANES_TABLE;
}

static void run_lines(Session *session, const Buffer *lines) {
    for (size_t at = 0; at < lines->length; at += strlen(lines->data + at) + 1)
        command_run_line(session, lines->data + at);
}

static void open_finish(Session *session, void *data, bool cancelled) {
    Opening *opening = data;
    Buffer waiting = lanes_of(session)->waiting;
    lanes_of(session)->waiting = (Buffer){0};
    if (opening->stepper && cancelled) {
        stepper_free(opening->stepper);
    } else if (opening->stepper) {
        adopt(session, opening);
        if (session->view == VIEW_LANES || session->view == VIEW_GRAPH)
            run_lines(session, &waiting);
    } else if (!cancelled && !opening->is_quiet) {
        session_fail(session, "%s", buffer_text(&opening->problem));
    }
    buffer_free(&waiting);
    buffer_free(&opening->problem);
    free(opening);
}

static const JobKind open_job = {"Tracing lanes", open_work, open_finish, 300};

static void start_opening(Session *session, StateId state, int step, SymbolId token,
                          bool is_quiet) {
    Opening *opening = NEW(Opening, 1);
    *opening =
        (Opening){session->machine, *session->options, state, step, is_quiet, token, NULL, {0}};
    lanes_of(session)->followed = session->state;
    lanes_of(session)->has_looked = true;
    job_start(session, &open_job, opening);
}

void lanes_open(Session *session, StateId state, int step, bool is_quiet) {
    start_opening(session, state, step, NO_SYMBOL, is_quiet);
}

bool lanes_is_opening(const Session *session) {
    return job_is_running(session, &open_job);
}

bool lanes_defer(Session *session, const Call *call) {
    if (!lanes_is_opening(session))
        return false;
    Buffer *waiting = &lanes_of(session)->waiting;
    if (call->name) {
        buffer_printf(waiting, "%s %s", call->name, call->rest);
        buffer_char(waiting, '\0');
    }
    return true;
}

void lanes_show_choices(Session *session) {
    job_stop(session, &open_job);
    lanes_of(session)->is_choosing = true;
}

static const State *origin_of(const Machine *machine, StateId state) {
    return &machine->lalr->states[machine->states[state].origin];
}

/* Coming from another view, pick up the state that the user was looking at. */
static void follow_current_state(Session *session) {
    Lanes *lanes = lanes_of(session);
    if (lanes->has_looked && lanes->followed == session->state)
        return;
    lanes->followed = session->state;
    lanes->has_looked = true;
    if ((state_is_inadequate(origin_of(session->machine, session->state)) ||
         machine_is_copy(session->machine, session->state)) &&
        !(session->stepper && session->stepper_state == session->state))
        lanes_open(session, session->state, 0, true);
}

static void write_choice(Session *session, int row, int width, Text *out) {
    (void)width;
    text_inadequate_state(out, session->machine, lanes_of(session)->choices.items[row]);
}

static void draw_choices(Session *session, Frame *frame) {
    Lanes *lanes = lanes_of(session);
    if (!lanes->choices.count)
        inadequate_states_list(session->machine, &lanes->choices);
    Area area = frame->area;
    frame->hides_hints = true;
    Pane *about = frame_pane(frame, LANES_SENTENCE, area);
    text_add(&about->title, STYLE_PLAIN, "Lanes");
    if (!lanes->choices.count) {
        text_add(&about->text, STYLE_PLAIN,
                 "No state has to look at a token to choose its action: the grammar is LR(0), so "
                 "there are no lanes to trace.");
        return;
    }
    text_add(&about->text, STYLE_PLAIN,
             "These states look at the next token to choose an action. A label marks one where a "
             "token has two actions: it is split, a conflict stays, or precedence decides without "
             "a split. Enter tells why, and then steps back along its lanes, the paths of states "
             "that lead to it.\nThe key 0 shows how the LR(0) states are found.");
    about->area = area_cut_top(&area, int_min(pane_height_needed(about), area.height / 2));
    Pane *list = frame_pane(frame, LANES_CHOICES, area);
    text_add(&list->title, STYLE_PLAIN, "%d state%s that need%s the next token",
             lanes->choices.count, plural(lanes->choices.count),
             lanes->choices.count == 1 ? "s" : "");
    lanes->choice = int_min(lanes->choice, lanes->choices.count - 1);
    pane_list(list, lanes->choices.count, write_choice, lanes->choice);
    frame->focus = LANES_CHOICES;
}

static void draw(Session *session, Frame *frame) {
    follow_current_state(session);
    if (session->stepper && !lanes_of(session)->is_choosing)
        lanes_draw_step(session, frame);
    else
        draw_choices(session, frame);
}

static void select_row(Session *session, int pane, int row) {
    if (pane == LANES_OUTLINE)
        session_step_to(session, lanes_of(session)->stops.items[row]);
    else
        lanes_of(session)->choice = row;
}

void lanes_open_choice(Session *session, int row) {
    session->state = lanes_of(session)->choices.items[row].state;
    lanes_open(session, session->state, 0, false);
}

static void open_entry(Session *session, int pane, int entry) {
    Lanes *lanes = lanes_of(session);
    if (pane == LANES_CHOICES) {
        lanes_open_choice(session, entry);
    } else if (pane == LANES_OUTLINE) {
        lanes->is_outline = lanes->holds_cursor = false;
        session->frames[VIEW_LANES].focus = LANES_TABLE;
    } else if (pane == LANES_TABLE) {
        focus_toggle_fold(stepper_focus(session->stepper), entry);
        lanes->holds_cursor = true;
    }
}

static void rebuilt(Session *session, const Machine *old) {
    bool was_open = session->stepper != NULL;
    /* The first class is the one that decides, which the edit may have changed. */
    const Focus *focus = was_open ? stepper_focus(session->stepper) : NULL;
    const SymbolId token = focus && focus->chosen > 0
                               ? carry_symbol(old->grammar, focus->token, session->grammar)
                               : NO_SYMBOL;
    close_stepper(session);
    lanes_of(session)->has_looked = false;
    lanes_of(session)->choices.count = 0;
    if (was_open)
        start_opening(session, carry_state(old, session->stepper_state, session->machine),
                      old->algorithm == session->machine->algorithm ? session->step : 0, token,
                      true);
}

static void release(Session *session) {
    close_stepper(session);
    VECTOR_FREE(&lanes_of(session)->choices);
    VECTOR_FREE(&lanes_of(session)->stops);
    step_text_free(&lanes_of(session)->step);
}

const View lanes_view = {
    .name = "Lanes",
    .summary =
        "Why one state is split, or why not, and then its construction, step by step. Phase 1 "
        "walks back along the lanes, the paths of states that lead to it, to find the tokens that "
        "can follow each finished rule. Phase 2 walks forward, and copies a state where sharing it "
        "would change an action. The table is about one token: PLUS +7 stands for PLUS and 7 more "
        "that behave alike. Rows that say the same are folded into one, which Enter opens.",
    .data_size = sizeof(Lanes),
    .commands = lane_commands,
    .draw = draw,
    .select = select_row,
    .open = open_entry,
    .rebuilt = rebuilt,
    .free = release,
};
