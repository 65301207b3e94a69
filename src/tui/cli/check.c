#include "core/base/parallel.h"
#include "core/explain/hazards.h"
#include "core/explain/listing.h"
#include "render/diagnostics_json.h"
#include "render/edits/fixes.h"
#include "render/explain/findings_json.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

static const Option options[] = {
    {"json", 0, NULL, "print every finding and loss as JSON"},
    {"all", 0, NULL, "list and explain every cause and loss, however many there are"},
    {"fixes", 0, NULL, "try edits for each cause explained, and say what each does"},
    {"deny", 0, "losses", "exit with 1 if valid input is rejected, %nonassoc apart"},
    {"precedence", 0, NULL, "also list the conflicts that precedence settled"},
    {"effort", 0, "N", "search N times as long for ambiguities and lost sentences"},

    {0},
};

typedef struct {
    const Arguments *arguments;
    Report report;
    bool in_full;
    FixRequest fixing; /* without losses unless fixes are wanted */
} Check;

static void print_cause(void *context, Text *text, int cause) {
    Check *check = context;
    if (check->fixing.losses) {
        check->fixing.cause = cause;
        Fixes *fixes = fixes_for_cause(&check->fixing);
        text_newline(text);
        render_fixes(text, fixes);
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
        text_add(&text, STYLE_DIM, "\nFor the others, use --all, or lanetrace -c 'explain N'.");
    if (report->findings->cause_count > 0 && !check->fixing.losses)
        text_add(&text, STYLE_DIM, "\nFor edits, and what each would do, use --fixes.");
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
    put_json_members(&json, json_pack("{ss so}", "syntax",
                                      syntax_tool(loaded->grammar->syntax)->option, "diagnostics",
                                      diagnostics_json(&loaded->diagnostics, loaded->source)));
    close_json_report(&json);
    console_write(&json);
    buffer_free(&json);
}

/* Returns whether each %expect within a rule is met. */
static bool print_hazards(const Machine *machine) {
    Diagnostics hazards = {0};
    const bool are_met = check_rule_expectations(machine, &hazards);
    warn_of_unreduced_rules(machine, &hazards);
    warn_of_endless_reductions(machine, &hazards);
    warn_of_pitfalls(machine->grammar, &hazards);
    const Scanner *scanner = machine->grammar->scanner;
    if (scanner) {
        Diagnostics of_scanner = {0};
        scanner_find_faults(scanner, &of_scanner, &hazards);
        console_diagnose(&of_scanner, scanner->file.source);
        diagnostics_free(&of_scanner);
    }
    console_diagnose(&hazards, machine->grammar->source);
    diagnostics_free(&hazards);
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

static Status report_on(const Arguments *arguments, const Loaded *loaded, Findings *findings,
                        ExplainOptions wanted) {
    const Machine *machine = loaded->machine;
    const bool are_rules_met = print_hazards(machine_foremost(machine, &loaded->options));
    Losses *losses = explain_and_find_losses(findings, loaded, wanted), *usual = NULL;
    Check check = {arguments,
                   {findings, machine, losses, machine_of_bison(machine, &loaded->options)},
                   arguments_value(arguments, "all") != NULL,
                   {.machine = machine, .options = loaded->options}};
    if (arguments_value(arguments, "fixes") && wanted.effort > 1)
        usual = losses_find(findings, machine_foremost(machine, &loaded->options), 1, NULL);
    if (arguments_value(arguments, "fixes"))
        check.fixing.losses = usual ? usual : losses_foremost(losses);
    if (arguments_value(arguments, "json"))
        print_json(&check, loaded);
    else
        print_report(&check);
    const bool is_denied = arguments_value(arguments, "deny") && losses_are_unintended(losses);
    losses_free(usual);
    losses_free(losses);
    return is_denied || !are_rules_met || !report_is_as_expected(&check.report) ? STATUS_FOUND
                                                                                : STATUS_OK;
}

static Status check(const Arguments *arguments, const Loaded *loaded, ExplainOptions wanted) {
    Listing listing;
    Buffer problem = {0};
    Status status = STATUS_TROUBLE;
    if (!listing_open(&listing, loaded->machine, &loaded->options, &problem))
        console_error("%s", buffer_text(&problem));
    else if (arguments_value(arguments, "json") && listing.findings->count > JSON_FINDING_LIMIT)
        console_error(
            "%d findings are past the limit of %d for --json; leave it out for a report by cause",
            listing.findings->count, JSON_FINDING_LIMIT);
    else
        status = report_on(arguments, loaded, listing.findings, wanted);
    listing_free(&listing);
    buffer_free(&problem);
    return status;
}

static bool options_are_sound(const Arguments *arguments) {
    const char *denied = arguments_value(arguments, "deny");
    if (denied && strcmp(denied, "losses") != 0)
        console_error("--deny takes the word 'losses', not '%s'", denied);
    else if (arguments_value(arguments, "json") && arguments_value(arguments, "precedence"))
        console_error("--precedence adds to the text report, so it excludes --json");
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
    if (is_built)
        load_any_scanner(arguments, &loaded);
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
