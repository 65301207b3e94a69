/* The search for lost sentences behind the Conflicts view, and the commands that show them. */
#include "render/losses/losses.h"
#include "render/losses/sentence.h"
#include "tui/views/conflicts.h"
#include "tui/views/parse/parse.h"

#include <limits.h>

typedef struct {
    const Findings *findings;
    const Machine *machine;
    BuildOptions options;
    Losses *losses;
} LossJob;

static void find_losses(void *data, Budget *budget) {
    LossJob *job = data;
    job->options.budget = budget;
    job->losses = losses_find_for_both(job->findings, job->machine, &job->options, 1);
}

static void adopt_losses(Session *session, Losses *losses) {
    Conflicts *conflicts = conflicts_of(session);
    conflicts->losses = losses;
    for (int i = 0; i < losses->list.count; i++)
        if (losses->list.items[i].example->blame.cause == NO_CAUSE)
            VECTOR_PUSH(&conflicts->others, i);
    conflicts_read_baseline(session);
    const bool has_causes = losses->findings->cause_count > 0;
    const Loss *first = losses->list.count > 0 ? losses->list.items : NULL;
    for (int i = losses->of_bison ? losses->of_bison->unintended_count - 1 : -1; i >= 0; i--) {
        const Loss *loss = &losses->of_bison->list.items[i];
        first = loss->is_lalr_only && loss->example->blame.cause != NO_CAUSE ? loss : first;
    }
    const bool leads = session->kind == SESSION_SCREEN && !conflicts->was_moved &&
                       losses->fault_count + losses_foremost(losses)->fault_count > 0;
    if (!first || (has_causes && !leads))
        return;
    const StateId state = session->state;
    conflicts_select_loss(session, first);
    session->state = state;
    if (!has_causes)
        session->frames[VIEW_CONFLICTS].focus = 0;
}

static void finish_losses(Session *session, void *data, bool cancelled) {
    Losses *losses = ((LossJob *)data)->losses;
    Buffer waiting = conflicts_of(session)->waiting;
    conflicts_of(session)->waiting = (Buffer){0};
    free(data);
    if (cancelled) {
        losses_free(losses);
        session_say(session, "The search for rejected input is stopped. :losses starts it again.");
    } else {
        adopt_losses(session, losses);
        if (waiting.length)
            command_run_line(session, waiting.data);
    }
    buffer_free(&waiting);
}

static const JobKind loss_job = {"Looking for rejected input", find_losses, finish_losses, 3};

static void start_job(Session *session) {
    Conflicts *conflicts = conflicts_of(session);
    LossJob *job = NEW(LossJob, 1);
    *job = (LossJob){conflicts->listing.findings, session->machine, *session->options, NULL};
    conflicts->losses_were_started = true;
    job_start(session, &loss_job, job);
}

void conflicts_start_losses(Session *session) {
    const Conflicts *conflicts = conflicts_of(session);
    if (conflicts->listing.findings && !conflicts->losses_were_started)
        start_job(session);
}

bool conflicts_have_losses(Session *session, const Call *call) {
    Conflicts *conflicts = conflicts_of(session);
    if (!conflicts->listing.findings)
        return session_fail(session, "%s", buffer_text(&conflicts->problem));
    if (conflicts->losses)
        return true;
    buffer_truncate(&conflicts->waiting, 0);
    buffer_printf(&conflicts->waiting, "%s %s", call->name, call->count ? call->rest : "");
    if (!job_is_running(session, &loss_job))
        start_job(session);
    return false;
}

bool conflicts_choose_line(Session *session, const char *word) {
    const Losses *losses = conflicts_of(session)->losses;
    int line;
    if (!operand_number(session, word, 1, INT_MAX, &line))
        return false;
    for (const Loss *loss = losses->list.items; loss < losses->list.items + losses->list.count;
         loss++)
        if (loss->level > 0 && level_line(session->grammar, loss->level) == line) {
            conflicts_select_loss(session, loss);
            conflicts_of(session)->was_moved = true;
            return true;
        }
    return session_fail(session, "no declaration on line %d is known to reject valid input", line);
}

bool run_losses(Session *session, const Call *call) {
    if (!conflicts_have_losses(session, call))
        return !session->failed;
    const Losses *losses = conflicts_of(session)->losses;
    const bool is_printed = session->kind != SESSION_SCREEN;
    Text *text = session_page(session, "Valid input that the parser rejects");
    buffer_string(&session->page->command, "losses");
    if (count_lalr_only(losses) > 0) {
        text_add(text, STYLE_BAD, "Only Bison's parser, which is LALR(1):\n");
        render_lalr_only(text, losses, 0, session->width, is_printed);
        text_add(text, STYLE_BAD, "%s",
                 losses->fault_count > 0 ? "Even with that line, the parser rejects:\n" : "");
    }
    render_loss_lines(text, losses, 0, session->width, is_printed);
    render_intended_losses(text, losses, true, is_printed);
    render_no_loss(text, losses);
    render_mistakings(text, losses, true);
    return true;
}

static const LostSentence *selected_sentence(const Conflicts *conflicts) {
    if (conflicts->loss)
        return conflicts->loss->example;
    if (conflicts->listing.findings->cause_count == 0)
        return NULL;
    const Losses *losses =
        losses_worse_for(conflicts->losses, conflicts->cause, conflicts->finding);
    return conflicts->finding ? finding_cost(losses, conflicts->finding)->sentence
                              : losses->cause_costs[conflicts->cause].sentence;
}

bool run_lost(Session *session, const Call *call) {
    if (!conflicts_have_losses(session, call))
        return !session->failed;
    if (call->count == 2 && strcmp(call->words[0], "line") != 0)
        return session_fail(session, "write 'lost N' for a conflict, or 'lost line N'");
    if (call->count == 2 ? !conflicts_choose_line(session, call->words[1])
                         : call->count == 1 && !conflicts_choose(session, call->words[0]))
        return false;
    const Conflicts *conflicts = conflicts_of(session);
    const LostSentence *sentence = selected_sentence(conflicts);
    if (!sentence && call->count > 0)
        return session_fail(session, "conflict %s is not known to reject any input",
                            call->words[0]);
    if (!sentence && conflicts->losses->list.count == 0)
        return session_fail(session, "no valid input is known to be rejected");
    return parse_view_show_loss(
        session, sentence ? sentence : conflicts->losses->list.items[0].example,
        sentence && !conflicts->loss &&
            losses_worse_for(conflicts->losses, conflicts->cause, conflicts->finding)->is_of_bison);
}
