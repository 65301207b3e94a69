/* Choosing how the machine is built. */
#include "core/lr/lookahead/lookahead.h"
#include "tui/commands/tables.h"
#include "tui/editing.h"
#include "tui/summary.h"

#include <limits.h>

static bool rebuild_or_report(Session *session, const Call *call, const BuildOptions *options) {
    if (call->count) {
        editing_rebuild(session, options);
    } else {
        session_clear_message(session);
        summary_of_machine(&session->message, session->machine, session->options, false);
    }
    return true;
}

static bool run_algorithm(Session *session, const Call *call) {
    BuildOptions options = *session->options;
    Buffer problem = {0};
    if (call->key) {
        session_prompt(session, "algorithm ");
        return true;
    }
    if (call->count && !parse_algorithm(call->words[0], &options.algorithm, &problem)) {
        session_fail(session, "%s", buffer_text(&problem));
        buffer_free(&problem);
        return false;
    }
    options.algorithm_is_default = false;
    return rebuild_or_report(session, call, &options);
}

static bool run_lookahead(Session *session, const Call *call) {
    BuildOptions options = *session->options;
    return (!call->count ||
            operand_number(session, call->words[0], 1, LOOKAHEAD_MOST, &options.lookahead)) &&
           rebuild_or_report(session, call, &options);
}

static bool run_units(Session *session, const Call *call) {
    static const char *const names[] = {[UNITS_KEEP] = "keep",
                                        [UNITS_ELIMINATE] = "eliminate",
                                        [UNITS_ELIMINATE_AND_MERGE] = "merge"};
    BuildOptions options = *session->options;
    for (int i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(call->words[0], names[i]) == 0) {
            options.units = (UnitElimination)i;
            return rebuild_or_report(session, call, &options);
        }
    }
    return session_fail(session, "units takes keep, eliminate or merge, not '%s'", call->words[0]);
}

static bool run_limit(Session *session, const Call *call) {
    int *limit = &session->loaded.options.state_limit;
    if (call->count && !operand_number(session, call->words[0], 1, INT_MAX, limit))
        return false;
    session_say(session, "A construction gives up past %d states.",
                *limit ? *limit : DEFAULT_STATE_LIMIT);
    return true;
}

const Command building_commands[] = {
    {"algorithm", "[NAME]", "A", NULL,
     "rebuild by lr0, slr, lalr, canonical, pgm, lane-pgm, lane-table or honalee", run_algorithm,
     COMPLETE_ALGORITHM, .everywhere = true},
    {"lookahead", "[K]", .help = "rebuild with up to K tokens of lookahead", .run = run_lookahead},
    {"units", "HOW", .help = "keep unit rules, eliminate them, or also merge equal states",
     .run = run_units},
    {"limit", "[N]", .help = "give up on machines of more than N states", .run = run_limit},
    {0},
};
