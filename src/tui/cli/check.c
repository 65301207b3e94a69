#include "core/base/output.h"
#include "core/base/parallel.h"
#include "core/explain/hazards.h"
#include "core/explain/listing.h"
#include "core/suite/inputs.h"
#include "render/diagnostics_json.h"
#include "render/edits/fixes.h"
#include "render/explain/findings_json.h"
#include "render/recovery/faults.h"
#include "render/suite/problems.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

#include <unistd.h>

static const Option options[] = {
    {"json", 0, NULL, "print every conflict and rejected input as JSON"},
    {"all", 0, NULL, "list and explain everything, however much there is"},
    {"fixes", 0, NULL, "suggest edits that remove the conflicts; changes no file"},
    {"deny", 0, "losses", "also fail if valid input is rejected, unless %nonassoc asks for that"},
    {"precedence", 0, NULL, "also list the conflicts that precedence settled"},
    {"baseline", 0, "PATH", "fail only on problems that this file does not list"},
    {"update", 0, NULL, "make the baseline list the current problems"},
    {"brief", 0, NULL, "print one line for each problem, for editors"},
    {"sarif", 0, NULL, "print the problems in SARIF, a format for CI tools"},
    {"effort", 0, "N", "search N times as long for ambiguous or rejected input"},

    {0},
};

enum { UPDATE_EFFORT = 8 };

typedef struct {
    const Arguments *arguments;
    Report report;
    bool in_full;
    FixRequest fixing; /* without losses unless fixes are wanted */
    Problems problems; /* without those that the baseline accepts */
    int accepted_count, stale_count;
    const char *baseline_path; /* or NULL */
    Buffer sarif;              /* empty unless it is wanted */
} Check;

static void print_cause(void *context, Text *text, int cause) {
    Check *check = context;
    if (check->fixing.losses) {
        check->fixing.cause = cause;
        Fixes *fixes = fixes_for_cause(&check->fixing);
        text_newline(text);
        render_fixes(text, fixes, check->report.findings, cause);
        fixes_free(fixes);
    }
    console_print_wrapped(text);
    fflush(stdout); /* the next cause's fixes can take a second */
}

static void print_report(Check *check) {
    const Report *report = &check->report;
    Text text = {0};
    render_overview(&text, report, check->in_full, console_width());
    if (render_details(&text, report, check->in_full, console_width(), print_cause, check))
        text_add(&text, STYLE_DIM,
                 "\nNot all are explained above. Add --all, or for conflict N alone run lanetrace "
                 "-c 'explain N' GRAMMAR.");
    if (report->findings->cause_count > 0 && !check->fixing.losses)
        text_add(&text, STYLE_DIM, "\nTo look for edits that remove the conflicts, add --fixes.");
    if (text.line_is_open)
        text_newline(&text);
    if (arguments_value(check->arguments, "precedence")) {
        text_newline(&text);
        render_settled(&text, report->machine);
    }
    console_print_wrapped(&text);
    text_free(&text);
}

static void add_json_fixes(Check *check, Buffer *json) {
    IntVector causes = report_causes(&check->report, check->in_full);
    ints_sort(causes.items, causes.count);
    open_json(json, "fixes", '[');
    for (int i = 0; i < causes.count; i++) {
        check->fixing.cause = causes.items[i];
        Fixes *fixes = fixes_for_cause(&check->fixing);
        put_fixes_json(json, fixes, causes.items[i]);
        fixes_free(fixes);
        flush_json(json, stdout);
    }
    close_json(json, ']');
    VECTOR_FREE(&causes);
}

static void print_json(Check *check, const Loaded *loaded) {
    Buffer json = {0};
    open_json_report(&json);
    render_findings_json(&json, &check->report);
    if (check->fixing.losses)
        add_json_fixes(check, &json);
    if (check->baseline_path) {
        json_t *news = json_array();
        for (int i = 0; i < check->problems.count; i++) {
            Diagnostics warning = {0};
            diagnose_problem(&warning, &check->problems.items[i]);
            json_t *list = diagnostics_json(&warning, loaded->source);
            json_array_extend(news, list);
            json_decref(list);
            diagnostics_free(&warning);
        }
        put_json_members(&json, json_pack("{s{so si si}}", "baseline", "new", news, "accepted",
                                          check->accepted_count, "stale", check->stale_count));
    }
    put_json_members(&json, json_pack("{ss so}", "syntax",
                                      syntax_tool(loaded->grammar->syntax)->option, "diagnostics",
                                      diagnostics_json(&loaded->diagnostics, loaded->source)));
    close_json_report(&json);
    console_write(&json);
    buffer_free(&json);
}

/* Both to standard error, and into the SARIF log if there is one. */
static void tell(Check *check, Diagnostics *diagnostics, const Source *source) {
    console_diagnose(diagnostics, source);
    if (check->sarif.length)
        put_sarif_diagnostics(&check->sarif, diagnostics, source);
    diagnostics_free(diagnostics);
}

/* Returns whether each %expect within a rule is met. */
static bool print_hazards(Check *check, const Machine *machine) {
    Diagnostics hazards = {0};
    const bool are_met = check_rule_expectations(machine, &hazards);
    warn_of_unreduced_rules(machine, &hazards);
    warn_of_endless_reductions(machine, &hazards);
    warn_of_right_recursion(machine->grammar, &hazards);
    warn_of_recovery(machine, &hazards);
    const Scanner *scanner = machine->grammar->scanner;
    if (scanner) {
        Diagnostics of_scanner = {0};
        scanner_find_faults(scanner, &of_scanner, &hazards);
        tell(check, &of_scanner, scanner->file.source);
    }
    tell(check, &hazards, machine->grammar->source);
    return are_met;
}

typedef struct {
    Findings *findings;
    const Loaded *loaded;
    ExplainOptions wanted;
    Losses *losses;
} Searches;

static void run_search(void *context, int index) {
    Searches *searches = context;
    if (index == 0)
        searches->losses =
            losses_find_for_both(searches->findings, searches->loaded->machine,
                                 &searches->loaded->options, searches->wanted.effort);
    else
        findings_explain(searches->findings, searches->wanted, NULL);
}

/* Neither search needs the other's results, and they take about as long. */
static Losses *explain_and_find_losses(Findings *findings, const Loaded *loaded,
                                       ExplainOptions wanted) {
    Searches searches = {findings, loaded, wanted, NULL};
    run_in_parallel(run_search, &searches, 2);
    return searches.losses;
}

static void print_warnings(const Check *check, FILE *stream) {
    fflush(stdout);
    for (int i = 0; i < check->problems.count; i++) {
        Diagnostics warning = {0};
        Buffer line = {0};
        diagnose_problem(&warning, &check->problems.items[i]);
        diagnostic_format_line(warning.list.items, check->report.machine->grammar->source, &line);
        fputs(line.data, stream);
        buffer_free(&line);
        diagnostics_free(&warning);
    }
}

static void print_sarif(Check *check) {
    FixRequest request = check->fixing;
    request.wants_safe = true;
    for (int i = 0; i < check->problems.count; i++) {
        const Problem *problem = &check->problems.items[i];
        request.cause = problem->cause;
        Fixes *fixes = problem->loss ? NULL : fixes_for_cause(&request);
        put_sarif_problem(&check->sarif, problem, fixes);
        if (fixes)
            fixes_free(fixes);
    }
    close_sarif(&check->sarif);
    console_write(&check->sarif);
}

static void print_news(Check *check) {
    enum { MOST_EXPLAINED = 5 };
    const Problems *problems = &check->problems;
    Text text = {0};
    if (problems->count > 0) {
        text_add(&text, STYLE_BAD, "The baseline does not list the following.\n");
        render_key(&text);
        text_newline(&text);
    }
    for (int i = 0, count = 0; i < problems->count && (check->in_full || count < MOST_EXPLAINED);
         i++) {
        const Problem *problem = &problems->items[i];
        bool is_told = false; /* with its conflict */
        for (int j = 0; problem->loss && j < problems->count; j++)
            is_told |=
                !problems->items[j].loss && problems->items[j].cause == problem->cause &&
                finding_cost(problems->items[j].losses, problems->items[j].finding)->sentence;
        if (is_told)
            continue;
        count++;
        render_problem(&text, &check->report, problem, console_width());
        if (problem->cause != NO_CAUSE)
            print_cause(check, &text, problem->cause);
        text_newline(&text);
    }
    text_add(&text, problems->count ? STYLE_BAD : STYLE_GOOD, "%d new problem%s", problems->count,
             plural(problems->count));
    text_add(&text, STYLE_PLAIN, "; the baseline %s lists %d known problem%s.",
             check->baseline_path, check->accepted_count, plural(check->accepted_count));
    if (problems->count + check->stale_count > 0)
        text_add(&text, STYLE_PLAIN, " Run with --update to %s%s%s.",
                 problems->count ? "add what is new to the baseline" : "",
                 problems->count && check->stale_count ? ", and " : "",
                 check->stale_count ? "drop the entries that no longer apply" : "");
    text_newline(&text);
    console_print_wrapped(&text);
    text_free(&text);
}

static void print_in_form(Check *check, const Loaded *loaded) {
    const char *term = getenv("TERM");
    if (arguments_value(check->arguments, "json")) {
        print_json(check, loaded);
    } else if (check->sarif.length) {
        print_sarif(check);
    } else if (arguments_value(check->arguments, "brief")) {
        print_warnings(check, stdout);
    } else {
        (check->baseline_path ? print_news : print_report)(check);
        /* An editor is reading, and not a person. */
        if (!isatty(STDERR_FILENO) || (term && strcmp(term, "dumb") == 0))
            print_warnings(check, stderr);
    }
}

static int accept_all(Baseline *baseline, const Losses *losses) {
    Problems all = problems_list(losses, NULL);
    const int count = all.count;
    for (int i = 0; i < count; i++)
        baseline_accept(baseline, losses, &all.items[i], NULL);
    VECTOR_FREE(&all);
    return count;
}

/* After an edit the search may come upon other losses, so it goes further now. */
static Status update_baseline(const Check *check, const Loaded *loaded, Baseline *baseline) {
    Buffer contents = {0}, problem = {0};
    Losses *more = losses_find_for_both(check->report.findings, loaded->machine, &loaded->options,
                                        UPDATE_EFFORT);
    const int count =
        int_max(accept_all(baseline, check->report.losses), accept_all(baseline, more));
    baseline_write(baseline, &contents);
    const bool is_written = output_write_precious(check->baseline_path, &contents, &problem);
    Text text = {0};
    if (is_written)
        text_add(&text, STYLE_PLAIN, "Wrote %s. Problems that it lists as accepted: %d.\n",
                 check->baseline_path, count);
    else
        console_error("%s", buffer_text(&problem));
    console_tell(&text);
    losses_free(more);
    buffer_free(&contents);
    buffer_free(&problem);
    return is_written ? STATUS_OK : STATUS_TROUBLE;
}

static void list_problems(Check *check, Baseline *baseline) {
    Problems *problems = &check->problems;
    *problems = problems_list(check->report.losses, check->baseline_path ? baseline : NULL);
    for (int i = 0; i < problems->count; i++)
        if (problems->items[i].is_accepted)
            check->accepted_count++;
        else
            problems->items[i - check->accepted_count] = problems->items[i];
    problems->count -= check->accepted_count;
    Diagnostics stale = {0};
    check->stale_count =
        baseline->source ? baseline_drop_stale(baseline, check->report.losses, &stale) : 0;
    tell(check, &stale, baseline->source);
}

static Status report_on(Check *check, const Loaded *loaded, Findings *findings,
                        ExplainOptions wanted, Baseline *baseline) {
    const Arguments *arguments = check->arguments;
    const Machine *machine = loaded->machine;
    const bool wants_fixes = arguments_value(arguments, "fixes") || check->sarif.length;
    const bool are_rules_met = print_hazards(check, machine_foremost(machine, &loaded->options));
    Losses *losses = explain_and_find_losses(findings, loaded, wanted), *usual = NULL;
    check->report =
        (Report){findings, machine, losses, machine_of_bison(machine, &loaded->options)};
    if (wants_fixes && wanted.effort > 1)
        usual = losses_find(findings, machine_foremost(machine, &loaded->options), 1, NULL);
    if (wants_fixes)
        check->fixing.losses = usual ? usual : losses_foremost(losses);
    list_problems(check, baseline);
    const bool is_denied = arguments_value(arguments, "deny") && losses_are_unintended(losses);
    const bool fails = check->baseline_path ? check->problems.count > 0
                                            : is_denied || !report_is_as_expected(&check->report);
    Status status = fails || !are_rules_met ? STATUS_FOUND : STATUS_OK;
    if (arguments_value(arguments, "update"))
        status = update_baseline(check, loaded, baseline);
    else
        print_in_form(check, loaded);
    VECTOR_FREE(&check->problems);
    losses_free(usual);
    losses_free(losses);
    return status;
}

/* The one that is named, or else the one beside the grammar. Returns false after an error. */
static bool load_baseline(Check *check, const char *usual_path, Baseline *baseline) {
    const char *named = arguments_value(check->arguments, "baseline"),
               *path = named ? named : usual_path;
    const bool updates = arguments_value(check->arguments, "update") != NULL,
               exists = access(path, F_OK) == 0;
    if (named ? strcmp(named, "none") == 0 : !exists && !updates)
        return true;
    check->baseline_path = path;
    Buffer messages = {0};
    const bool is_sound = (updates && !exists) || baseline_load(baseline, path, &messages);
    fputs(buffer_text(&messages), stderr);
    if (!is_sound && !exists)
        fputs("--update makes the file.\n", stderr);
    buffer_free(&messages);
    return is_sound;
}

static Status check(const Arguments *arguments, Loaded *loaded, ExplainOptions wanted) {
    Listing listing = {0};
    Buffer problem = {0};
    Baseline baseline = {0};
    UserInputs inputs = {0};
    char *usual_path = baseline_path_for(arguments->grammar_path);
    Check check = {
        arguments, .in_full = arguments_value(arguments, "all") != NULL,
        .fixing = {.machine = loaded->machine, .options = loaded->options, .inputs = &inputs}};
    Status status = STATUS_TROUBLE;
    if (arguments_value(arguments, "fixes"))
        inputs_add_named(&inputs, &arguments->settings, false);
    if (!load_inputs(arguments, loaded, &inputs))
        inputs_free(&inputs);
    if (arguments_value(arguments, "sarif")) {
        open_sarif(&check.sarif);
        put_sarif_diagnostics(&check.sarif, &loaded->diagnostics, loaded->source);
    }
    if (!listing_open(&listing, loaded->machine, &loaded->options, &problem))
        console_error("%s", buffer_text(&problem));
    else if (arguments_value(arguments, "json") && listing.findings->count > JSON_FINDING_LIMIT)
        console_error(
            "%d conflicts are past the limit of %d for --json; the text report has no limit",
            listing.findings->count, JSON_FINDING_LIMIT);
    else if (load_baseline(&check, usual_path, &baseline))
        status = report_on(&check, loaded, listing.findings, wanted, &baseline);
    baseline_free(&baseline);
    inputs_free(&inputs);
    listing_free(&listing);
    buffer_free(&problem);
    buffer_free(&check.sarif);
    free(usual_path);
    return status;
}

static bool options_are_sound(const Arguments *arguments) {
    const char *denied = arguments_value(arguments, "deny");
    if (denied && strcmp(denied, "losses") != 0)
        console_error("--deny takes the word 'losses', not '%s'", denied);
    else if (arguments_value(arguments, "json") && arguments_value(arguments, "precedence"))
        console_error("--precedence adds to the text report, so it excludes --json");
    else if ((arguments_value(arguments, "json") != NULL) +
                 (arguments_value(arguments, "sarif") != NULL) +
                 (arguments_value(arguments, "brief") != NULL) +
                 (arguments_value(arguments, "update") != NULL) >
             1)
        console_error("--json, --sarif, --brief and --update exclude each other");
    else if (arguments_value(arguments, "update") &&
             strcmp(arguments_value(arguments, "baseline") ? arguments_value(arguments, "baseline")
                                                           : arguments->grammar_path,
                    arguments_value(arguments, "baseline") ? "none" : "-") == 0)
        console_error("--update needs a file; name it with --baseline");
    else
        return true;
    return false;
}

static Status run(const Arguments *arguments) {
    ExplainOptions wanted = {.lookahead = int_max(arguments->build.lookahead, LOOKAHEAD_DEFAULT)};

    if (!arguments_number(arguments, "effort", 1, MOST_EFFORT, &wanted.effort) ||
        !options_are_sound(arguments))
        return STATUS_TROUBLE;
    Loaded loaded;
    const bool is_built = load_despite_errors(arguments, &loaded) && load_build(&loaded);

    Status status = is_built ? check(arguments, &loaded, wanted) : STATUS_TROUBLE;
    if (loaded.diagnostics.error_count)
        status = STATUS_TROUBLE;
    loaded_free(&loaded);
    return status;
}

const Subcommand check_subcommand = {
    "check",
    "[--json] GRAMMAR",
    "show the valid input that is rejected, and explain every conflict",
    options,
    0,
    0,
    run};
