/* Accepting what is on show. */
#include "core/base/output.h"
#include "core/suite/problems.h"
#include "tui/editing.h"
#include "tui/views/conflicts.h"

#include <unistd.h>

/* A missing file gives an empty one. */
static bool load(Session *session, const char *path, Baseline *baseline) {
    Buffer messages = {0};
    *baseline = (Baseline){0};
    const bool good = access(path, F_OK) != 0 || baseline_load(baseline, path, &messages) ||
                      session_fail_to_read(session, &messages);
    buffer_free(&messages);
    return good;
}

static bool is_in_row(const Conflicts *conflicts, const Problem *problem, int cause,
                      const Loss *loss) {
    if (!loss)
        return problem->cause == cause;
    return problem->loss == loss ||
           (problem->loss && problem->cause == NO_CAUSE && loss->level > 0 &&
            problem->loss->level == loss->level &&
            loss - conflicts->losses->list.items < conflicts->losses->unintended_count);
}

static void mark_rows(Conflicts *conflicts, const Baseline *baseline) {
    const int causes = conflicts->listing.findings->cause_count;
    Problems problems = problems_list(conflicts->losses, baseline);
    free(conflicts->is_accepted);
    conflicts->is_accepted = NEW(bool, causes + conflicts->others.count + 1);
    conflicts->accepted_count = 0;
    for (int row = 0; row < causes + conflicts->others.count; row++) {
        const Loss *loss =
            row < causes ? NULL
                         : &conflicts->losses->list.items[conflicts->others.items[row - causes]];
        int counts[2] = {0};
        for (int i = 0; i < problems.count; i++)
            counts[problems.items[i].is_accepted] +=
                is_in_row(conflicts, &problems.items[i], row, loss);
        conflicts->accepted_count += conflicts->is_accepted[row] =
            counts[true] > 0 && counts[false] == 0;
    }
    VECTOR_FREE(&problems);
}

void conflicts_read_baseline(Session *session) {
    char *path = baseline_path_for(session->grammar->source->path);
    Baseline baseline = {0};
    if (!session->loaded.is_from_input && session->kind != SESSION_SEALED &&
        load(session, path, &baseline) && baseline.source)
        mark_rows(conflicts_of(session), &baseline);
    baseline_free(&baseline);
    free(path);
}

static bool accept_into(Session *session, const char *path, Baseline *baseline,
                        const char *reason) {
    Conflicts *conflicts = conflicts_of(session);
    Problems problems = problems_list(conflicts->losses, NULL);
    Buffer contents = {0}, trouble = {0};
    int count = 0;
    for (int i = 0; i < problems.count; i++)
        if (is_in_row(conflicts, &problems.items[i], conflicts->cause, conflicts->loss) && ++count)
            baseline_accept(baseline, conflicts->losses, &problems.items[i], reason);
    baseline_write(baseline, &contents);
    const bool good =
        count == 0
            ? session_fail(session, "check does not fail on this, so there is nothing to accept")
            : output_write_precious(path, &contents, &trouble) ||
                  session_fail(session, "%s", buffer_text(&trouble));
    if (good) {
        mark_rows(conflicts, baseline);
        session_say(session, "Accepted in %s.%s", path,
                    *reason ? "" : " :accept REASON adds a reason.");
    }
    VECTOR_FREE(&problems);
    buffer_free(&contents);
    buffer_free(&trouble);
    return good;
}

bool run_accept(Session *session, const Call *call) {
    if (!editing_has_file(session))
        return false;
    if (!conflicts_have_losses(session, call))
        return !session->failed;
    char *path = baseline_path_for(session->grammar->source->path);
    Baseline baseline;
    const bool good = load(session, path, &baseline) &&
                      accept_into(session, path, &baseline, call->count ? call->rest : "");
    baseline_free(&baseline);
    free(path);
    return good;
}
