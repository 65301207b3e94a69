/* The Lanes view: steps through the construction as it concerns one state. */
#include "tui/views/lanes.h"

#include "tui/carry.h"

enum { PANE_SENTENCE, PANE_TABLE, PANE_DETAIL, PANE_CHOICES };
enum { WIDE = 120, SENTENCE_ROWS = 4 };

typedef struct {
    const Machine *machine;
    BuildOptions options;
    StateId state;
    int step;
    bool is_quiet; /* nobody asked for it, so a failure is no news */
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

void lanes_open(Session *session, StateId state, int step, bool is_quiet) {
    Opening *opening = NEW(Opening, 1);
    *opening = (Opening){session->machine, *session->options, state, step, is_quiet, NULL, {0}};
    lanes_of(session)->followed = session->state;
    lanes_of(session)->has_looked = true;
    job_start(session, &open_job, opening);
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
    text_add(&sentence->title, STYLE_PLAIN, " for state %d", session->stepper_state);
    stepper_tell_place(session->stepper, session->step, &sentence->title);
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

void lanes_open_choice(Session *session, int row) {
    session->state = lanes_of(session)->choices.items[row].state;
    lanes_open(session, session->state, 0, false);
}

static void open_choice(Session *session, int pane, int row) {
    if (pane == PANE_CHOICES)
        lanes_open_choice(session, row);
}

static void rebuilt(Session *session, const Machine *old) {
    bool was_open = session->stepper != NULL;
    close_stepper(session);
    lanes_of(session)->has_looked = false;
    lanes_of(session)->choices.count = 0;
    if (was_open)
        lanes_open(session, carry_state(old, session->stepper_state, session->machine),
                   old->algorithm == session->machine->algorithm ? session->step : 0, true);
}

static void release(Session *session) {
    close_stepper(session);
    VECTOR_FREE(&lanes_of(session)->choices);
    step_text_free(&lanes_of(session)->step);
}

const View lanes_view = {
    .name = "Lanes",
    .summary =
        "The construction, step by step, for one state. Phase 1 walks back to find the tokens "
        "that can follow each finished rule. Phase 2 walks forward and copies states where "
        "sharing them would mix those tokens up.",
    .data_size = sizeof(Lanes),
    .commands = lane_commands,
    .draw = draw,
    .select = select_choice,
    .open = open_choice,
    .rebuilt = rebuilt,
    .free = release,
};
