/* The States view: a list of states, and the current one in full. */
#include "render/names.h"
#include "render/state.h"
#include "render/why.h"
#include "render/why_follow.h"
#include "tui/views/action_table/action_table.h"
#include "tui/views/lanes/lanes.h"

enum { PANE_LIST, PANE_STATE, PANE_CLOSURE };
enum { SET_LIMIT = 12, WIDE = 120, VERY_WIDE = 170, ROOM_FOR_ITEMS = 30 };

typedef struct {
    StateId *shortest; /* NULL until the view is first drawn */
    Predecessors predecessors;
    bool whole_sets;
} States;

static void release(Session *session) {
    States *states = session_data(session, VIEW_STATES);
    if (states->shortest)
        predecessors_free(&states->predecessors);
    free(states->shortest);
    states->shortest = NULL;
}

static void rebuilt(Session *session, const Machine *old) {
    (void)old;
    release(session);
}

static void write_row(Session *session, int row, int width, Text *out) {
    const State *state = &session->machine->states[row];
    int digits = 1;
    for (int count = session->machine->state_count - 1; count >= 10; count /= 10)
        digits++;
    text_add(out, STYLE_STATE, "%*d", digits, row);
    text_add(out, STYLE_BAD, state_has_conflict(state) ? "! " : "  ");
    if (machine_is_copy(session->machine, row)) {
        text_state_name(out, session->machine, row);
        text_add(out, STYLE_PLAIN, " ");
    }
    if (width >= ROOM_FOR_ITEMS)
        text_item(out, session->grammar, state->kernel[0]);
    else if (state->symbol != NO_SYMBOL)
        text_symbol(out, session->grammar, state->symbol);
}

static StateLayout layout_for(Session *session, const Frame *frame, const Pane *pane) {
    States *states = session_data(session, VIEW_STATES);
    if (!states->shortest) {
        states->shortest = paths_shortest(session->machine);
        states->predecessors = predecessors_find(session->machine);
    }
    return (StateLayout){session->machine, states->shortest, &states->predecessors, pane->width,
                         states->whole_sets || frame->is_printed ? 0 : SET_LIMIT};
}

static void draw_closure(Session *session, Frame *frame, Area area) {
    Pane *pane = frame_pane(frame, PANE_CLOSURE, area);
    StateLayout layout = layout_for(session, frame, pane);
    pane_subject(pane, session->state);
    text_add(&pane->title, STYLE_PLAIN, "Closure: the rules that can start here");
    render_closure(&pane->text, &layout, session->state);
    if (!pane->text.lines.count)
        text_add(&pane->text, STYLE_DIM, "None.");
}

static void draw(Session *session, Frame *frame) {
    const State *state = &session->machine->states[session->state];
    Area area = frame->area;
    int list_width = area.width >= WIDE ? int_min(area.width / 3, 50) : area.width / 4;
    Pane *list = frame_pane(frame, PANE_LIST, area_cut_left(&area, list_width));
    list->unprinted = true;
    text_add(&list->title, STYLE_PLAIN, "States");
    if (list->width >= ROOM_FOR_ITEMS)
        text_add(&list->title, STYLE_DIM, "  ! conflict  4' copy of 4");
    pane_list(list, session->machine->state_count, write_row, session->state);

    bool closure_apart = frame->area.width >= VERY_WIDE && !frame->is_printed;
    Pane *pane = frame_pane(frame, PANE_STATE,
                            closure_apart ? area_cut_left(&area, area.width * 11 / 20) : area);
    StateLayout layout = layout_for(session, frame, pane);
    pane_subject(pane, session->state);
    text_add(&pane->title, STYLE_PLAIN, "State ");
    text_state_with_origin(&pane->title, session->machine, session->state);
    render_state(&pane->text, &layout, session->state);
    if (closure_apart) {
        draw_closure(session, frame, area);
    } else if (state->goto_count) {
        text_add(&pane->text, STYLE_HEADING, "\nClosure");
        text_add(&pane->text, STYLE_DIM, "  the rules that can start here\n");
        render_closure(&pane->text, &layout, session->state);
    }
}

static void select_state(Session *session, int pane, int row) {
    (void)pane;
    session->state = row;
}

static void open_state(Session *session, int pane, int row) {
    (void)pane, (void)row;
    session->frames[VIEW_STATES].focus = PANE_STATE;
}

static bool run_state(Session *session, const Call *call) {
    StateId state;
    if (!operand_state(session, call->words[0], &state))
        return false;
    session_follow(session, (Link){LINK_STATE, state});
    return true;
}

static bool run_why(Session *session, const Call *call) {
    StateId state = session->state;
    SymbolId token;
    if ((call->count == 2 && !operand_state(session, call->words[0], &state)) ||
        !operand_token(session, call->words[call->count - 1], &token))
        return false;
    const char *name = session->grammar->symbols[token].name;
    if (session->machine->context_kind == CONTEXTS_EXACT)
        render_why(session_page(session, "Why %s is in a context of state %d", name, state),
                   session->machine, state, token);
    else
        render_why_follow(session_page(session, "Whether state %d can reduce on %s", state, name),
                          session->machine, state, token);
    return true;
}

static bool run_notable(Session *session, const Call *call) {
    const Machine *machine = session->machine;
    int count = machine->state_count, direction = call->key[0] == ']' ? 1 : -1;
    for (int step = 1; step <= count; step++) {
        StateId state = (session->state + count + step * direction) % count;
        if (state_has_conflict(&machine->states[state]) || machine_is_copy(machine, state)) {
            session->state = state;
            return true;
        }
    }
    session_say(session, "No state has a conflict or is a copy.");
    return true;
}

static bool run_sets(Session *session, const Call *call) {
    (void)call;
    ((States *)session_data(session, VIEW_STATES))->whole_sets ^= true;
    return true;
}

static const Command commands[] = {
    {"state", "N", "s", "state", "go to a state", .run = run_state},
    {"why", "[N] TOKEN", "w", "why", "show why the token can follow a rule in this state", run_why,
     .completion = COMPLETE_TOKEN},
    {NULL, NULL, "t", "table", "show the ACTION and GOTO table", .run = run_table},
    {NULL, NULL, "] [", "conflict", "go to the next or previous conflict or copy",
     .run = run_notable},
    {NULL, NULL, "i", "why split", "tell why this state is split, or why not", .run = run_split},
    {NULL, NULL, "m", "what if", "try this state without its split", .run = run_unsplit},
    {NULL, NULL, "a", "all tokens", "write long sets of tokens in full, or shorten them",
     .run = run_sets},
    {0},
};

const View states_view = {
    .name = "States",
    .summary = "Each state of the parser: its items, what it does on each token, and why. In the "
               "list, ! marks a conflict and ' a copy: a state that LALR(1) shares with another, "
               "and this parser keeps apart.",
    .data_size = sizeof(States),
    .commands = commands,
    .draw = draw,
    .select = select_state,
    .open = open_state,
    .rebuilt = rebuilt,
    .free = release,
};
