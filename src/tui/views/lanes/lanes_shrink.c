/* Shrinks what is on show, and opens the result in a session of its own. */
#include "core/base/output.h"
#include "core/shrink/choice.h"
#include "core/shrink/shrink.h"
#include "tui/views/conflicts.h"
#include "tui/views/lanes/lanes.h"

#include <limits.h>

typedef struct {
    const Machine *machine;
    BuildOptions options;
    GoalChoice choice;
    Goal goal; /* if it has a grammar from the start, there is nothing to choose */
    Shrunk shrunk;
    Loaded loaded; /* the result, ready for a session */
    Buffer problem;
} Shrinking;

static void shrink(void *data, Budget *budget) {
    Shrinking *work = data;
    work->options.budget = budget;
    if ((!work->goal.grammar &&
         !goal_choose(work->machine, &work->options, work->choice, &work->goal, &work->problem)) ||
        !grammar_shrink(&work->goal, budget, &work->shrunk, &work->problem))
        return;
    BuildOptions options = work->options;
    options.units = UNITS_KEEP;
    load_text("shrunk.y", buffer_text(&work->shrunk.text), options, &work->loaded, &work->problem);
}

static void open_result(Session *session, Shrinking *work) {
    Session *inner = session_open_within(session, &work->loaded);
    inner->view = VIEW_GRAMMAR;
    for (StateId state = inner->machine->state_count - 1; state >= 0; state--)
        if (inner->machine->states[state].origin == work->shrunk.state)
            inner->state = state;
    session_say(inner, "%d of %d rules are left. :save FILE writes them.", work->shrunk.rule_count,
                session->grammar->rule_count - 1);
}

static void finish(Session *session, void *data, bool cancelled) {
    Shrinking *work = data;
    if (cancelled)
        session_say(session, "Shrinking is cancelled.");
    else if (!work->loaded.machine)
        session_fail(session, "%s", buffer_text(&work->problem));
    else if (session->kind == SESSION_SCREEN)
        open_result(session, work);
    else
        text_add(session_page(session, "The shrunk grammar"), STYLE_PLAIN, "%s",
                 work->shrunk.text.data);
    loaded_free(&work->loaded);
    shrunk_free(&work->shrunk);
    goal_free(&work->goal);
    buffer_free(&work->problem);
    free(work);
}

static const JobKind shrink_job = {"Shrinking", shrink, finish, 300};

static void choose_on_show(Session *session, Shrinking *work) {
    work->choice = (GoalChoice){CHOOSE_STATE, lanes_state_on_show(session)};
    if (session->view != VIEW_CONFLICTS)
        return;
    const Conflicts *conflicts = conflicts_of(session);
    const Finding *finding = conflicts_view_finding(session);
    work->choice =
        finding ? (GoalChoice){CHOOSE_CAUSE, finding->cause + 1} : (GoalChoice){CHOOSE_ANY, 0};
    if (conflicts->loss)
        work->goal = goal_of_loss(conflicts->losses, conflicts->loss->example, session->options);
    else if (finding && finding->explanation)
        work->goal = goal_of_finding(conflicts->listing.findings, finding);
}

static bool read_choice(Session *session, const Call *call, GoalChoice *choice) {
    static const char *const names[] = {[CHOOSE_CAUSE] = "cause",
                                        [CHOOSE_STATE] = "state",
                                        [CHOOSE_LOSS_OF_CAUSE] = "loss",
                                        [CHOOSE_LOSS_OF_LINE] = "line"};
    choice->kind = call->count == 1 ? CHOOSE_CAUSE : CHOOSE_ANY;
    for (GoalChoiceKind kind = CHOOSE_CAUSE; call->count == 2 && kind <= CHOOSE_LOSS_OF_LINE;
         kind++)
        if (strcmp(call->words[0], names[kind]) == 0)
            choice->kind = kind;
    if (choice->kind == CHOOSE_ANY)
        return session_fail(session, "write 'shrink N' for a conflict, or 'shrink state N', "
                                     "'shrink loss N' or 'shrink line N'");
    const char *word = call->words[call->count - 1];
    return choice->kind == CHOOSE_STATE
               ? operand_state(session, word, &choice->number)
               : operand_number(session, word, 0, INT_MAX, &choice->number);
}

bool run_shrink(Session *session, const Call *call) {
    GoalChoice choice = {CHOOSE_ANY, 0};
    if (session->outer)
        return session_fail(session, "this grammar is shrunk already; Esc returns to the real one");
    if (call->count && !read_choice(session, call, &choice))
        return false;
    Shrinking *work = NEW(Shrinking, 1);
    *work =
        (Shrinking){.machine = session->machine, .options = *session->options, .choice = choice};
    if (!call->count)
        choose_on_show(session, work);
    job_start(session, &shrink_job, work);
    return true;
}

bool run_save(Session *session, const Call *call) {
    if (!session->outer)
        return session_fail(session, "only a shrunk grammar on the screen can be saved; "
                                     "'lanetrace shrink -o FILE' writes one too");
    char *path = operand_output(session, call->rest);
    Buffer text = {0}, problem = {0};
    buffer_string(&text, session->grammar->source->text);
    const bool is_written = path && output_write(path, &text, &problem);
    if (is_written)
        session_say(session, "Wrote %s.", path);
    else if (path)
        session_fail(session, "%s", buffer_text(&problem));
    buffer_free(&text);
    buffer_free(&problem);
    free(path);
    return is_written;
}
