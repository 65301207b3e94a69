#include "tui/views/tested.h"

#include "render/run/errors.h"
#include "render/suite/coverage.h"
#include "tui/views/conflicts.h"
#include "tui/views/parse/parse.h"

enum { FAILURES_SHOWN = 20 };

typedef struct {
    const Machine *machine;
    BuildOptions options;
    const Findings *findings;
    const Settings *settings;
    const char *path;
    UserInputs inputs;
    Coverage coverage;
} Testing;

static Tested *data_of(Session *session) {
    if (!session->tested)
        session->tested = NEW(Tested, 1);
    return session->tested;
}

static void work(void *data, Budget *budget) {
    Testing *testing = data;
    testing->options.budget = budget;
    if (testing->path)
        inputs_add(&testing->inputs, testing->path, false);
    else
        inputs_add_named(&testing->inputs, testing->settings, true);
    inputs_read(&testing->inputs, testing->machine, &testing->options);
    testing->coverage =
        coverage_find(&testing->inputs, testing->machine, &testing->options, testing->findings);
}

static void show_page(Session *session) {
    const Tested *tested = session->tested;
    const TestReport report = {&tested->inputs, &tested->coverage, session->machine,
                               machine_of_bison(session->machine, session->options),
                               conflicts_of(session)->listing.findings};
    Text *text = session_page(session, "%s", "");
    Buffer failures = {0};
    text_test_counts(&session->page->title, &report);
    for (int i = 0, count = 0; i < tested->inputs.list.count && count < FAILURES_SHOWN; i++)
        if (!input_passes(&tested->inputs.list.items[i], tested->coverage.verdicts[i]) && ++count)
            explain_failure(&failures, &report, i, true);
    render_messages(text, buffer_text(&failures));
    text_add(text, STYLE_PLAIN, "%s", failures.length ? "\n" : "");
    render_coverage(text, &report, true, session->width - PANE_GUTTER - PANE_SCROLL_BAR);
    buffer_free(&failures);
}

static void finish(Session *session, void *data, bool cancelled) {
    Testing *testing = data;
    Tested *tested = session->tested;
    const Grammar *grammar = session->grammar;
    if (cancelled) {
        inputs_free(&testing->inputs);
        coverage_free(&testing->coverage);
    } else {
        tested->inputs = testing->inputs;
        tested->coverage = testing->coverage;
        tested->rules_of_lines = NEW(int, grammar->source->line_count + 1);
        for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
            int *least = &tested->rules_of_lines[rule_line(grammar, rule)];
            if (!rule_has_error(grammar, rule) &&
                (!*least ||
                 tested->coverage.rules[rule].count < tested->coverage.rules[*least].count))
                *least = rule;
        }
        if (tested->shows_page)
            show_page(session);
    }
    tested->shows_page = false;
    free(testing);
}

static const JobKind test_job = {"Running your inputs", work, finish, 300};

static bool has_inputs(Session *session) {
    const ScannerSetup *setup = session->loaded.scanning;
    return data_of(session)->path.length > 0 ||
           (setup && setup->settings.inputs.count + setup->settings.invalid.count > 0);
}

const Tested *tested_of(Session *session) {
    Tested *tested = data_of(session);
    const ScannerSetup *setup = session->loaded.scanning;
    if (!tested->was_started && has_inputs(session) && !(setup && setup->messages.length)) {
        Testing *testing = NEW(Testing, 1);
        *testing =
            (Testing){session->machine, *session->options, conflicts_of(session)->listing.findings,
                      setup ? &setup->settings : NULL,
                      .path = tested->path.length ? tested->path.data : NULL};
        tested->was_started = true;
        job_start(session, &test_job, testing);
    }
    return tested->rules_of_lines ? tested : NULL;
}

void tested_forget(Session *session) {
    Tested *tested = data_of(session);
    job_stop(session, &test_job);
    inputs_free(&tested->inputs);
    coverage_free(&tested->coverage);
    free(tested->rules_of_lines);
    *tested = (Tested){.path = tested->path};
}

void tested_free(Session *session) {
    tested_forget(session);
    buffer_free(&session->tested->path);
    free(session->tested);
}

void tested_open(Session *session, const Usage *usage) {
    parse_view_open_input(session, &session->tested->inputs.list.items[usage->shortest],
                          usage->position, usage->later);
}

bool run_test(Session *session, const Call *call) {
    Tested *tested = data_of(session);
    tested_forget(session);
    if (call->count) {
        char *path = operand_path(call->rest);
        buffer_truncate(&tested->path, 0);
        buffer_string(&tested->path, path);
        free(path);
    }
    if (!has_inputs(session))
        return session_fail(session,
                            "name a file or a folder, here or as \"inputs PATH\" in the settings");
    tested->shows_page = true;
    tested_of(session);
    return tested->was_started ||
           session_fail(session, "the scanner cannot be used; :errors says why");
}
