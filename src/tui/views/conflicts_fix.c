/* From a conflict to its fixes, to a question, to the edited file. */
#include "core/fix/merit.h"
#include "core/suite/inputs.h"
#include "render/edits/fixes.h"
#include "tui/editing.h"
#include "tui/views/conflicts.h"

#include <limits.h>

typedef struct {
    FixRequest request;
    int wanted; /* the fix to offer, from 1; 0 to list them */
    Fixes *fixes;
    const ScannerSetup *setup;
    Findings
        *example; /* for advice, which cannot wait for all conflicts to be explained; or NULL */
} FixJob;

static bool apply(Session *session) {
    const Conflicts *conflicts = conflicts_of(session);
    const Fix *fix = &conflicts->fixes->list.items[conflicts->fix];
    BuildOptions options = *session->options;
    options.algorithm = fix->algorithm;
    options.lookahead = fix->lookahead;
    Buffer text = {0};
    if (fix->edit_count)
        fix_apply(fix, session->grammar->source, &text);
    bool good = editing_apply(session, fix->edit_count ? &text : NULL, &options);
    buffer_free(&text);
    return good;
}

static void offer(Session *session, int index) {
    Conflicts *conflicts = conflicts_of(session);
    int count = conflicts->fixes->list.count;
    if (index >= count) {
        session_fail(session, "there is no fix %d; %d passed the trial", index + 1, count);
        return;
    }
    const Fix *fix = &conflicts->fixes->list.items[index];
    Text *text =
        fix->obstacle ? session_page(session, "Advice: this has to be done by hand")
        : fix->consequences.hides_loss && !fix->is_usual
            ? session_page(session, "Hide the conflict, and keep rejecting valid input?")
        : fix->edit_count
            ? session_page(session, "Apply this fix to %s?", session->grammar->source->path)
            : session_page(session, "Apply this fix? The file stays as it is");
    render_fix(text, conflicts->fixes, index);
    buffer_printf(&session->page->command, "fix %d %d", conflicts->cause + 1, index + 1);
    if (fix->obstacle)
        return;
    conflicts->fix = index;
    session->page->on_yes = apply;
    if (session->kind != SESSION_SCREEN)
        text_add(text, STYLE_DIM, "\nAdd -c yes to apply it.\n");
}

static void search_work(void *data, Budget *budget) {
    FixJob *search = data;
    search->request.options.budget = budget;
    UserInputs inputs = {0};
    if (search->setup && !search->setup->messages.length)
        inputs_add_named(&inputs, &search->setup->settings, false);
    inputs_read(&inputs, search->request.machine, &search->request.options);
    search->request.inputs = &inputs;
    search->fixes = fixes_for_cause(&search->request);
    inputs_free(&inputs);
    const Losses *losses = search->request.losses;
    const Findings *all = losses->findings;
    const Finding *losing = cause_losing_finding(losses, search->request.cause);
    if (!fixes_mend_cause(search->fixes))
        search->example = findings_of_one(
            all->lr1, losing ? losing : &all->list[all->causes[search->request.cause].findings[0]],
            (ExplainOptions){0}, budget);
}

/* Pages about earlier fixes must not outlive them. */
static void keep(Session *session, Fixes *fixes) {
    Conflicts *conflicts = conflicts_of(session);
    if (conflicts->fixes) {
        session_forget_places(session);
        fixes_free(conflicts->fixes);
    }
    conflicts->fixes = fixes;
}

static void search_finish(Session *session, void *data, bool cancelled) {
    FixJob *search = data;
    int count = search->fixes->list.count;
    keep(session, search->fixes);
    if (cancelled && !count) {
        session_say(session, "The search for fixes is stopped.");
    } else if (!cancelled &&
               (search->wanted || (count == 1 && fixes_mend_cause(search->fixes) &&
                                   !search->fixes->list.items[0].consequences.hides_loss &&
                                   !fix_is_last_resort(search->fixes->list.items)))) {
        offer(session, int_max(search->wanted - 1, 0));
    } else {
        render_fixes(session_page(session, "Fixes for conflict %d%s", search->request.cause + 1,
                                  cancelled ? ", as far as the search got" : ""),
                     search->fixes, search->example, 0);
        session->page->on_entry = count ? offer : NULL;
        session->page->entry_count = count;
        buffer_printf(&session->page->command, "fix %d", search->request.cause + 1);
    }
    findings_free(search->example);
    free(search);
}

static const JobKind search_job = {"Trying fixes", search_work, search_finish, 200};

bool run_fix(Session *session, const Call *call) {
    int wanted = 0;
    if (!conflicts_choose(session, call->count ? call->words[0] : NULL) ||
        (call->count == 2 && !operand_number(session, call->words[1], 1, INT_MAX, &wanted)))
        return false;
    if (!conflicts_have_losses(session, call))
        return !session->failed;
    const Conflicts *conflicts = conflicts_of(session);
    job_stop(session, &search_job);
    session_close_page(session);
    session_clear_message(session);
    FixJob *search = NEW(FixJob, 1);
    *search = (FixJob){{session->machine, *session->options, losses_foremost(conflicts->losses),
                        conflicts->cause, false, NULL},
                       wanted,
                       NULL,
                       session->loaded.scanning,
                       NULL};
    job_start(session, &search_job, search);
    return true;
}
