/* The commands that tell why a state is split, and that try doing without the split. */
#include "render/splits/merger.h"
#include "render/splits/story.h"
#include "tui/views/lanes/lanes.h"

StateId lanes_state_on_show(const Session *session) {
    const Lanes *lanes = lanes_of(session);
    if (session->view != VIEW_LANES || lanes_is_opening(session))
        return session->state;
    if (session->stepper && !lanes->is_choosing)
        return session->stepper_state;
    return lanes->choice < lanes->choices.count ? lanes->choices.items[lanes->choice].state
                                                : session->state;
}

static int page_width(const Session *session) {
    return session->kind == SESSION_SCREEN ? session->width - PANE_GUTTER - PANE_SCROLL_BAR
                                           : int_min(session->width, STORY_WIDTH);
}

typedef struct {
    const Machine *machine;
    BuildOptions options;
    StateId state;
    SymbolId token;
    Story *story;
    Buffer problem;
} Telling;

static void find_story(void *data, Budget *budget) {
    Telling *telling = data;
    telling->options.budget = budget;
    telling->story = stepper_find_story(telling->machine, &telling->options, telling->state,
                                        telling->token, &telling->problem);
}

static void show_story(Session *session, void *data, bool cancelled) {
    Telling *telling = data;
    if (!cancelled && telling->story) {
        render_story(session_page(session, "%s", ""), telling->story, page_width(session));
        text_story_title(&session->page->title, telling->story, telling->state);
        buffer_printf(&session->page->command, "split %d %s", telling->state,
                      telling->token == NO_SYMBOL ? ""
                                                  : session->grammar->symbols[telling->token].name);
    } else if (!cancelled) {
        session_fail(session, "%s", buffer_text(&telling->problem));
    }
    story_free(telling->story);
    buffer_free(&telling->problem);
    free(telling);
}

static const JobKind story_job = {"Looking for example inputs", find_story, show_story, 300};

bool run_split(Session *session, const Call *call) {
    StateId state = lanes_state_on_show(session);
    SymbolId token = NO_SYMBOL;
    if ((call->count > 0 && !operand_state(session, call->words[0], &state)) ||
        (call->count > 1 && !operand_token(session, call->words[1], &token)))
        return false;
    Telling *telling = NEW(Telling, 1);
    *telling = (Telling){session->machine, *session->options, state, token, NULL, {0}};
    job_start(session, &story_job, telling);
    return true;
}

typedef struct {
    const Machine *machine;
    IntVector copies;
    Merger *merger;
} Trial;

static void try_merger(void *data, Budget *budget) {
    Trial *trial = data;
    trial->merger = merger_try(trial->machine, trial->copies.items, trial->copies.count, budget);
}

static void show_merger(Session *session, void *data, bool cancelled) {
    Trial *trial = data;
    if (!cancelled) {
        Text *text = session_page(session, "%s", "");
        const bool is_renumbered = trial->machine != session->machine;
        text_merger_title(&session->page->title, trial->merger, is_renumbered);
        render_merger(text, trial->merger, is_renumbered, page_width(session));
        text_add(text, STYLE_DIM, "%s\n",
                 session->kind == SESSION_SCREEN
                     ? "This is only a trial: Esc takes the merge back."
                     : "This was only a trial: the parser is unchanged.");
    }
    merger_free(trial->merger);
    VECTOR_FREE(&trial->copies);
    free(trial);
}

static const JobKind merger_job = {"Merging", try_merger, show_merger, 300};

static bool can_merge(Session *session) {
    return session->options->lookahead <= 1 ||
           session_fail(session,
                        "states can be merged only with one token of lookahead; use 'lookahead 1'");
}

/* States are merged as they were before any unit elimination. */
static const Machine *plain_machine(const Session *session) {
    return session->machine->plain ? session->machine->plain : session->machine;
}

static StateId plain_state(const Session *session, StateId state) {
    return session->machine->plain ? session->machine->combinations[state].members[0] : state;
}

/* Takes over `copies`. */
static bool start_trial(Session *session, IntVector copies) {
    Trial *trial = NEW(Trial, 1);
    *trial = (Trial){plain_machine(session), copies, NULL};
    job_start(session, &merger_job, trial);
    return true;
}

/* A copy goes back into its original; an original takes back all of its copies. */
static bool unsplit(Session *session, StateId state) {
    IntVector copies = {0};
    copies_of(plain_machine(session), session->machine->states[state].origin, &copies);
    if (copies.count < 2) {
        VECTOR_FREE(&copies);
        return session_fail(session, "state %d is not split, so there is nothing to merge", state);
    }
    if (copies.items[0] != plain_state(session, state)) {
        copies.items[1] = plain_state(session, state);
        copies.count = 2;
    }
    return start_trial(session, copies);
}

/* At a step that splits, that is the split to undo. */
static StateId split_on_show(const Session *session) {
    const Lanes *lanes = lanes_of(session);
    const StateId copy = lanes->step.copy;
    return session->view == VIEW_LANES && session->stepper && !lanes->is_choosing && copy > 0 &&
                   copy < session->machine->state_count
               ? copy
               : lanes_state_on_show(session);
}

bool run_unsplit(Session *session, const Call *call) {
    StateId state = split_on_show(session);
    return can_merge(session) && (!call->count || operand_state(session, call->words[0], &state)) &&
           unsplit(session, state);
}

bool run_merge(Session *session, const Call *call) {
    StateId a, b;
    if (!can_merge(session) || !operand_state(session, call->words[0], &a) ||
        !operand_state(session, call->words[1], &b))
        return false;
    const StateId first = plain_state(session, a), second = plain_state(session, b);
    if (first == second)
        return session_fail(session, "give two different states, or use 'unsplit %s'",
                            call->words[0]);
    if (session->machine->states[a].origin != session->machine->states[b].origin)
        return session_fail(session,
                            "%s and %s are different LALR(1) states; only copies of one "
                            "state can be merged",
                            call->words[0], call->words[1]);
    IntVector copies = {0};
    VECTOR_PUSH(&copies, int_min(first, second));
    VECTOR_PUSH(&copies, int_max(first, second));
    return start_trial(session, copies);
}
