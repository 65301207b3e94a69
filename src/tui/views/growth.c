/* The Growth view: the LR(0) states as they are found, which is the chapter before Lanes. */
#include "render/steps/growth.h"
#include "render/names.h"
#include "tui/session.h"

#include <limits.h>

enum { PANE_SENTENCE, PANE_ITEMS, PANE_TARGET, PANE_STATES };
enum { SENTENCE_ROWS = 4, WIDEST_LIST = 60 };

typedef struct {
    Growth *growth; /* NULL until it is needed */
    long long step;
} Growing;

static void go_to(Growing *view, long long step) {
    const long long last = view->growth->step_count - 1;
    view->step = step < 0 ? 0 : step > last ? last : step;
}

static Growing *growing_of(Session *session) {
    Growing *view = session_data(session, VIEW_GROWTH);
    if (!view->growth) {
        view->growth = growth_record(session->machine);
        go_to(view, view->step);
    }
    return view;
}

static void release(Session *session) {
    Growing *view = session_data(session, VIEW_GROWTH);
    growth_free(view->growth);
    view->growth = NULL;
}

static void rebuilt(Session *session, const Machine *old) {
    (void)old;
    release(session);
}

static void write_row(Session *session, int row, int width, Text *out) {
    const Growing *view = growing_of(session);
    text_growth_row(out, view->growth, growth_step(view->growth, view->step), row, width);
}

static void draw_sentence(const Growing *view, GrowthStep step, Frame *frame, Area *area) {
    Pane *pane = frame_pane(frame, PANE_SENTENCE, *area);
    text_add(&pane->title, STYLE_HEADING, "Step %lld of %lld", view->step + 1,
             view->growth->step_count);
    text_add(&pane->title, STYLE_PLAIN, ": finding the LR(0) states");
    render_growth_sentence(&pane->text, view->growth, step);
    pane_subject(pane, (int)(view->step % INT_MAX));
    const int rows = int_max(pane_height_needed(pane), SENTENCE_ROWS);
    pane->area = area_cut_top(area, int_min(rows, area->height / 2));
}

static void draw_target(const Growth *growth, GrowthStep step, Frame *frame, Area *area) {
    Pane *pane = frame_pane(frame, PANE_TARGET, *area);
    text_add(&pane->title, STYLE_PLAIN, "%s state ", step.is_new ? "New" : "Known");
    text_growth_state(&pane->title, growth, step.transition.target);
    text_add(&pane->title, STYLE_PLAIN, ", on ");
    text_symbol(&pane->title, growth->found->grammar, step.transition.symbol);
    render_growth_kernel(&pane->text, growth, step.transition.target);
    pane_subject(pane, step.transition.target);
    pane->area = area_cut_bottom(area, area->height / 3);
}

static void draw_items(const Growth *growth, GrowthStep step, Frame *frame, Area area) {
    if (step.kind == GROWTH_GOTO)
        draw_target(growth, step, frame, &area);
    Pane *pane = frame_pane(frame, PANE_ITEMS, area);
    text_add(&pane->title, STYLE_PLAIN, "State ");
    text_growth_state(&pane->title, growth, step.state);
    text_add(&pane->title, STYLE_DIM, "%s", step.closer_count ? "  + added by closure" : "");
    pane_subject(pane, step.state);
    pane_reveal(pane, render_growth_items(&pane->text, growth, step), 0);
}

static void draw(Session *session, Frame *frame) {
    const Growing *view = growing_of(session);
    const GrowthStep step = growth_step(view->growth, view->step);
    Area area = frame->area;
    draw_sentence(view, step, frame, &area);
    if (step.kind != GROWTH_DONE)
        draw_items(view->growth, step, frame,
                   area_cut_left(&area, area.width - int_min(area.width * 2 / 5, WIDEST_LIST)));
    Pane *list = frame_pane(frame, PANE_STATES, area);
    list->unprinted = step.kind != GROWTH_DONE;
    text_add(&list->title, STYLE_PLAIN, "%d state%s", step.known, plural(step.known));
    if (step.kind != GROWTH_DONE)
        text_add(&list->title, STYLE_PLAIN, ", %d waiting", step.known - step.state - 1);
    pane_list(list, step.known, write_row,
              step.kind == GROWTH_GOTO   ? step.transition.target
              : step.kind == GROWTH_DONE ? 0
                                         : step.state);
}

static bool show_step(Session *session, long long step) {
    go_to(growing_of(session), step);
    session_show(session, VIEW_GROWTH);
    return true;
}

static void open_state(Session *session, int pane, int row) {
    (void)pane;
    show_step(session, growing_of(session)->growth->sprouts.items[row].first_step);
}

static bool run_grow(Session *session, const Call *call) {
    StateId state = 0;
    if (call->count && !operand_state(session, call->words[0], &state))
        return false;
    const Growing *view = growing_of(session);
    const Growth *growth = view->growth;
    if (!call->count)
        return show_step(session, view->step);
    const StateId origin = session->machine->states[state].origin;
    StateId found = 0;
    while (growth->shown->states[growth->sprouts.items[found].number].origin != origin)
        found++;
    return show_step(session, growth_step_making(growth, found));
}

/* The start of the state that is so many further on; going back, the present one counts. */
static long long step_by_states(const Growing *view, int count) {
    const GrowthStep step = growth_step(view->growth, view->step);
    const int state = step.state + count + (count < 0 && step.kind != GROWTH_TAKE);
    return count == 0 ? view->step
           : state >= view->growth->sprouts.count
               ? view->growth->step_count
               : view->growth->sprouts.items[int_max(state, 0)].first_step;
}

static bool move_by(Session *session, const Call *call, int direction, bool by_states) {
    int count = 1;
    if (call->count && !operand_number(session, call->words[0], 0, INT_MAX / 2, &count))
        return false;
    const Growing *view = growing_of(session);
    const long long before = view->step;
    count *= direction;
    show_step(session, by_states ? step_by_states(view, count) : before + count);
    if (count && view->step == before)
        session_say(session, "%s",
                    direction > 0 ? "This is the last step. p goes on to lane tracing."
                                  : "This is the first step.");
    return true;
}

static bool run_step(Session *session, const Call *call) {
    return move_by(session, call, 1, false);
}

static bool run_back(Session *session, const Call *call) {
    return move_by(session, call, -1, false);
}

static bool run_stride(Session *session, const Call *call) {
    return move_by(session, call, 1, true);
}

static bool run_backstride(Session *session, const Call *call) {
    return move_by(session, call, -1, true);
}

static bool run_goto(Session *session, const Call *call) {
    const long long count = growing_of(session)->growth->step_count;
    int number;
    return operand_number(session, call->words[0], 1, count < INT_MAX ? (int)count : INT_MAX,
                          &number) &&
           show_step(session, number - 1);
}

static bool run_finish(Session *session, const Call *call) {
    (void)call;
    return show_step(session, LLONG_MAX);
}

static bool run_restart(Session *session, const Call *call) {
    (void)call;
    return show_step(session, 0);
}

static bool run_phase(Session *session, const Call *call) {
    (void)call;
    return command_run_line(session, "lanes");
}

static const Command commands[] = {
    {"step", "[N]", "Space .", "step", "take one step, or N", .run = run_step},
    {"back", "[N]", "b ,", "back", "take back one step, or N", .run = run_back},
    {"stride", "[N]", "]", "next state", "go on to the next state, N times", .run = run_stride},
    {"backstride", "[N]", "[", NULL, "go back to the start of a state, N times",
     .run = run_backstride},
    {"finish", NULL, "f", "finish", "run to the end", .run = run_finish},
    {"phase", NULL, "p", "lanes", "go on to lane tracing", .run = run_phase},
    {"goto", "N", "#", "go to step", "go to step N", .run = run_goto},
    {"restart", NULL, "r", "restart", "go back to the first step", .run = run_restart},
    {"grow", "[N]", "0", NULL,
     "watch the LR(0) states being found, or state N; the key works in any view", .run = run_grow,
     .everywhere = true},
    {0},
};

const View growth_view = {
    .name = "Growth",
    .summary = "How the LR(0) states are found, before any lookahead. Closure adds the rules that "
               "can start at a dot. Goto moves the dot over a symbol, which gives a new state or a "
               "known one. In the list, ? marks a state that needs the next token, and Enter goes "
               "to a state's steps.",
    .data_size = sizeof(Growing),
    .commands = commands,
    .draw = draw,
    .open = open_state,
    .rebuilt = rebuilt,
    .free = release,
};
