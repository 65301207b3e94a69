/* The Lanes view: steps through the construction as it concerns one state. */
#include "render/names.h"
#include "tui/carry.h"
#include "tui/session.h"

#include <limits.h>

enum { PANE_SENTENCE, PANE_TABLE, PANE_DETAIL, PANE_CHOICES };
enum { WIDE = 120, SENTENCE_ROWS = 4 };

typedef struct {
    StateId followed; /* the session's state when this view last looked */
    bool has_looked;
    bool is_choosing;  /* the list of inadequate states is on show */
    IntVector choices; /* those with a conflict in LALR(1) first */
    int choice;
    StepText step;
} Lanes;

typedef struct {
    const Machine *machine;
    BuildOptions options;
    StateId state;
    int step;
    bool is_quiet; /* nobody asked for it, so a failure is no news */
    Stepper *stepper;
    Buffer problem;
} Opening;

static Lanes *lanes_of(const Session *session) {
    return session_data(session, VIEW_LANES);
}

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

static void open_finish(Session *session, void *data, bool cancelled) {
    Opening *opening = data;
    if (opening->stepper && cancelled) {
        stepper_free(opening->stepper);
    } else if (opening->stepper) {
        close_stepper(session);
        session->stepper = opening->stepper;
        session->stepper_state = opening->state;
        session_step_to(session, opening->step);
        lanes_of(session)->is_choosing = false;
    } else if (!cancelled && !opening->is_quiet) {
        session_fail(session, "%s", buffer_text(&opening->problem));
    }
    buffer_free(&opening->problem);
    free(opening);
}

static const JobKind open_job = {"Tracing lanes", open_work, open_finish, 300};

static void start_opening(Session *session, StateId state, int step, bool is_quiet) {
    Opening *opening = NEW(Opening, 1);
    *opening = (Opening){session->machine, *session->options, state, step, is_quiet, NULL, {0}};
    lanes_of(session)->followed = session->state;
    lanes_of(session)->has_looked = true;
    job_start(session, &open_job, opening);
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
        start_opening(session, session->state, 0, true);
}

typedef enum { INTEREST_CONFLICT, INTEREST_PRECEDENCE, INTEREST_NONE, INTEREST_COUNT } Interest;

static Interest interest_of(const State *origin) {
    return state_has_conflict(origin) ? INTEREST_CONFLICT
           : origin->decision_count   ? INTEREST_PRECEDENCE
                                      : INTEREST_NONE;
}

static void list_choices(Session *session) {
    const Machine *machine = session->machine;
    IntVector *choices = &lanes_of(session)->choices;
    choices->count = 0;
    for (Interest interest = 0; interest < INTEREST_COUNT; interest++)
        for (StateId state = 0; state < machine->state_count; state++)
            if (!machine_is_copy(machine, state) &&
                state_is_inadequate(origin_of(machine, state)) &&
                interest_of(origin_of(machine, state)) == interest)
                VECTOR_PUSH(choices, state);
}

static void write_choice(Session *session, int row, int width, Text *out) {
    static const char *const labels[] = {"LALR conflict", "precedence", ""};
    (void)width;
    StateId state = lanes_of(session)->choices.items[row];
    const State *origin = origin_of(session->machine, state);
    text_add(out, STYLE_STATE, "%5d  ", state);
    text_add(out, state_has_conflict(origin) ? STYLE_BAD : STYLE_DIM, "%-15s",
             labels[interest_of(origin)]);
    text_item(out, session->grammar, rule_last_item(session->grammar, origin->reductions[0].rule));
}

static void draw_choices(Session *session, Frame *frame) {
    Lanes *lanes = lanes_of(session);
    list_choices(session);
    Area area = frame->area;
    Pane *about = frame_pane(frame, PANE_SENTENCE, area);
    text_add(&about->title, STYLE_PLAIN, "Lanes");
    if (!lanes->choices.count) {
        text_add(&about->text, STYLE_PLAIN,
                 "No state has to look at a token to choose its action: the grammar is LR(0), so "
                 "there are no lanes to trace.");
        return;
    }
    text_add(&about->text, STYLE_PLAIN,
             "These states must look at the next token to choose an action. Lane tracing finds the "
             "tokens that can follow each finished rule, by walking back through the states that "
             "lead there. Press Enter on a state to watch it.");
    about->area = area_cut_top(&area, int_min(pane_height_needed(about), area.height / 2));
    Pane *list = frame_pane(frame, PANE_CHOICES, area);
    text_add(&list->title, STYLE_PLAIN, "%d inadequate state%s", lanes->choices.count,
             plural(lanes->choices.count));
    lanes->choice = int_min(lanes->choice, lanes->choices.count - 1);
    pane_list(list, lanes->choices.count, write_choice, lanes->choice);
    frame->focus = PANE_CHOICES;
}

static void draw_step(Session *session, Frame *frame) {
    StepText *step = &lanes_of(session)->step;
    Area area = frame->area, right = area;
    bool is_wide = area.width >= WIDE;
    Pane *table =
        frame_pane(frame, PANE_TABLE, is_wide ? area_cut_left(&right, area.width * 3 / 5) : area);
    Pane *detail = frame_pane(frame, PANE_DETAIL, right);
    Pane *sentence = frame_pane(frame, PANE_SENTENCE, area);
    step_text_free(step);
    *step = (StepText){0};
    stepper_describe(session->stepper, session->step, table->width, step);
    text_append(&table->title, &step->table_title);
    for (int line = 0; line < step->table.lines.count; line++) {
        Text *part = line < step->table_head ? &table->head : &table->text;
        text_append_line(part, &step->table, line);
        text_newline(part);
    }
    text_append(&detail->title, &step->detail_title);
    text_append(&detail->text, &step->detail);
    text_add(&sentence->title, STYLE_HEADING, "Step %d of %d", session->step + 1,
             stepper_count(session->stepper));
    text_add(&sentence->title, STYLE_PLAIN, " for state %d: %s", session->stepper_state,
             stepper_chapter_title(session->stepper, session->step));
    text_append(&sentence->text, &step->sentence);
    pane_subject(table, session->stepper_state);
    pane_reveal(table, int_max(step->table_line - step->table_head, 0), 0);
    pane_subject(detail, session->step);
    pane_subject(sentence, session->step);

    int rows = int_max(pane_height_needed(sentence), SENTENCE_ROWS);
    sentence->area = area_cut_top(&area, int_min(rows, area.height / 2));
    table->area.y = detail->area.y = area.y;
    table->area.height = detail->area.height = area.height;
    if (!is_wide) {
        int spare = area.height - pane_height_needed(table);
        spare = int_max(spare, int_min(pane_height_needed(detail), area.height * 2 / 5));
        detail->area = area_cut_bottom(&area, int_min(spare, area.height * 3 / 5));
        table->area = area;
    }
}

static void draw(Session *session, Frame *frame) {
    follow_current_state(session);
    if (session->stepper && !lanes_of(session)->is_choosing)
        draw_step(session, frame);
    else
        draw_choices(session, frame);
}

static void select_choice(Session *session, int pane, int row) {
    (void)pane;
    lanes_of(session)->choice = row;
}

static void open_choice(Session *session, int pane, int row) {
    if (pane != PANE_CHOICES)
        return;
    session->state = lanes_of(session)->choices.items[row];
    start_opening(session, session->state, 0, false);
}

static void rebuilt(Session *session, const Machine *old) {
    bool was_open = session->stepper != NULL;
    close_stepper(session);
    lanes_of(session)->has_looked = false;
    if (was_open)
        start_opening(session, carry_state(old, session->stepper_state, session->machine),
                      old->algorithm == session->machine->algorithm ? session->step : 0, true);
}

static void release(Session *session) {
    close_stepper(session);
    VECTOR_FREE(&lanes_of(session)->choices);
    step_text_free(&lanes_of(session)->step);
}

static bool run_lanes(Session *session, const Call *call) {
    StateId state = session->state;
    if (call->count && !operand_state(session, call->words[0], &state))
        return false;
    session_show(session, VIEW_LANES);
    session->state = lanes_of(session)->followed = state;
    lanes_of(session)->has_looked = true;
    lanes_of(session)->is_choosing = !call->count;
    if (call->count)
        start_opening(session, state, 0, false);
    return true;
}

static bool show_stepper(Session *session) {
    if (!session->stepper)
        return session_fail(session, "no lanes are open; choose a state with 'lanes N'");
    Lanes *lanes = lanes_of(session);
    lanes->is_choosing = false;
    lanes->followed = session->state;
    session_show(session, VIEW_LANES);
    return true;
}

static bool move_by(Session *session, const Call *call, int direction) {
    int count = 1, before = session->step;
    if ((call->count && !operand_number(session, call->words[0], 0, INT_MAX / 2, &count)) ||
        !show_stepper(session))
        return false;
    session_step_to(session, before + direction * count);
    if (count && session->step == before)
        session_say(session, "This is the %s step.", direction > 0 ? "last" : "first");
    return true;
}

static bool run_step(Session *session, const Call *call) {
    const Lanes *lanes = lanes_of(session);
    if (call->key && (lanes->is_choosing || !session->stepper) && lanes->choices.count) {
        open_choice(session, PANE_CHOICES, lanes->choice);
        return true;
    }
    return move_by(session, call, 1);
}

static bool run_back(Session *session, const Call *call) {
    return move_by(session, call, -1);
}

static bool run_continue(Session *session, const Call *call) {
    (void)call;
    if (!show_stepper(session))
        return false;
    session_step_to(session, stepper_next_split(session->stepper, session->step));
    if (session->step == stepper_count(session->stepper) - 1)
        session_say(session, "No further split: this is the last step.");
    return true;
}

static bool run_finish(Session *session, const Call *call) {
    (void)call;
    if (!show_stepper(session))
        return false;
    session_step_to(session, INT_MAX);
    return true;
}

static bool run_restart(Session *session, const Call *call) {
    (void)call;
    if (!show_stepper(session))
        return false;
    session_step_to(session, 0);
    return true;
}

static bool run_phase(Session *session, const Call *call) {
    (void)call;
    if (!show_stepper(session))
        return false;
    const Stepper *stepper = session->stepper;
    const char *title = stepper_chapter_title(stepper, session->step);
    int step = session->step, last = stepper_count(stepper) - 1;
    while (step < last && strcmp(stepper_chapter_title(stepper, step), title) == 0)
        step++;
    session_step_to(session, step);
    return true;
}

static const Command commands[] = {
    {"step", "[N]", "Space", "step", "take one step, or N", .run = run_step},
    {"back", "[N]", "b", "back", "take back one step, or N", .run = run_back},
    {"continue", NULL, "c", "next split", "run to the next split", .run = run_continue},
    {"finish", NULL, "f", "finish", "run to the end", .run = run_finish},
    {"phase", NULL, "p", "next phase", "run to the start of the next phase", .run = run_phase},
    {"restart", NULL, "r", "restart", "go back to the first step", .run = run_restart},
    {"lanes", "[N]", "s", "choose state", "trace the lanes of state N; without N, list the states",
     .run = run_lanes},
    {0},
};

const View lanes_view = {
    .name = "Lanes",
    .summary =
        "The construction, step by step, for one state. Phase 1 walks back to find the tokens "
        "that can follow each finished rule. Phase 2 walks forward and copies states where "
        "sharing them would mix those tokens up.",
    .data_size = sizeof(Lanes),
    .commands = commands,
    .draw = draw,
    .select = select_choice,
    .open = open_choice,
    .rebuilt = rebuilt,
    .free = release,
};
