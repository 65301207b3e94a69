#include "core/explain/hazards.h"
#include "render/explain/findings_json.h"
#include "render/explain/report.h"
#include "render/fixes.h"
#include "tui/cli/console.h"
#include "tui/cli/load.h"
#include "tui/cli/subcommands.h"

/* A report with more causes than the first number lists, or explains, only the second number. */
enum { MOST_LISTED = 25, FIRST_LISTED = 20, MOST_EXPLAINED = 10, FIRST_EXPLAINED = 5 };

static const Option options[] = {
    {"json", 0, NULL, "print every finding as JSON"},
    {"all", 0, NULL, "list and explain every cause, however many there are"},
    {"fixes", 0, NULL, "try edits for each cause explained, and show those that work"},
    {"precedence", 0, NULL, "also list the conflicts that precedence settled"},
    {"effort", 0, "N", "search N times as long for ambiguities"},
    {0},
};

static void print_wrapped(Text *text) {
    Text wrapped = {0};
    text_wrap(&wrapped, text, console_width());
    console_print(&wrapped);
    text_free(&wrapped);
    text_clear(text);
}

static void add_fixes(Text *text, const Loaded *loaded, const Finding *finding) {
    Fixes *fixes = fixes_find(loaded->machine, &loaded->options, finding->state, finding->token);
    text_newline(text);
    render_fixes(text, fixes);
    fixes_free(fixes);
}

static void add_list(Text *text, const Findings *findings, bool in_full) {
    const int listed =
        in_full || findings->cause_count <= MOST_LISTED ? findings->cause_count : FIRST_LISTED;
    int left = findings->count;
    text_newline(text);
    for (int cause = 0; cause < listed; cause++) {
        render_cause_line(text, findings, cause, console_width());
        left -= findings->causes[cause].count;
    }
    if (left > 0)
        text_add(text, STYLE_DIM, "and %d lesser causes with %d findings\n",
                 findings->cause_count - listed, left);
}

static void print_report(const Arguments *arguments, const Loaded *loaded,
                         const Findings *findings) {
    const bool with_fixes = arguments_value(arguments, "fixes");
    const bool in_full = arguments_value(arguments, "all");
    const int shown = in_full || findings->cause_count <= MOST_EXPLAINED ? findings->cause_count
                                                                         : FIRST_EXPLAINED;
    Text text = {0};
    render_findings_summary(&text, findings, loaded->machine);
    if (findings->cause_count > 1)
        add_list(&text, findings, in_full);
    for (int cause = 0; cause < shown; cause++) {
        text_newline(&text);
        render_cause(&text, findings, cause, loaded->machine, console_width());
        if (with_fixes)
            add_fixes(&text, loaded, cause_example(findings, cause));
        print_wrapped(&text);
    }
    if (shown < findings->cause_count)
        text_add(&text, STYLE_DIM,
                 "\nFor the other %d causes, use --all, or lanetrace -c 'explain N'.",
                 findings->cause_count - shown);
    if (shown > 0 && !with_fixes)
        text_add(&text, STYLE_DIM, "\nFor edits that are proven to work, use --fixes.");
    if (text.line_is_open)
        text_newline(&text);
    if (arguments_value(arguments, "precedence")) {
        text_newline(&text);
        render_settled(&text, loaded->machine);
    }
    print_wrapped(&text);
    text_free(&text);
}

static void print_json(const Loaded *loaded, const Findings *findings) {
    Buffer json = {0};
    render_findings_json(&json, findings, loaded->machine);
    console_write(&json);
    buffer_free(&json);
}

static void print_hazards(const Machine *machine) {
    Diagnostics hazards = {0};
    Buffer messages = {0};
    warn_of_unreduced_rules(machine, &hazards);
    warn_of_endless_reductions(machine, &hazards);
    diagnostics_format(&hazards, machine->grammar->source, &messages);
    fputs(buffer_text(&messages), stderr);
    buffer_free(&messages);
    diagnostics_free(&hazards);
}

/* Findings need the plain lane-table machine, whatever the user has chosen. */
static Machine *build_lr1(const Loaded *loaded) {
    const BuildOptions *chosen = &loaded->options;
    if (chosen->algorithm == ALGORITHM_LANE_TABLE && chosen->lookahead <= 1 &&
        chosen->units == UNITS_KEEP)
        return loaded->machine;
    const BuildOptions plain = {.algorithm = ALGORITHM_LANE_TABLE,
                                .state_limit = chosen->state_limit};
    Buffer problem = {0};
    Machine *lr1 = machine_build(loaded->grammar, &plain, &problem);
    if (!lr1)
        console_error("%s", buffer_text(&problem));
    buffer_free(&problem);
    return lr1;
}

static Status check(const Arguments *arguments, const Loaded *loaded, ExplainOptions wanted) {
    Machine *lr1 = build_lr1(loaded);
    if (!lr1)
        return STATUS_TROUBLE;
    print_hazards(loaded->machine);
    Findings *findings = findings_list(lr1);
    findings_explain(findings, wanted, NULL);
    if (arguments_value(arguments, "json"))
        print_json(loaded, findings);
    else
        print_report(arguments, loaded, findings);
    findings_free(findings);
    if (lr1 != loaded->machine)
        machine_free(lr1);
    return expectation_is_met(expectation_check(loaded->machine)) ? STATUS_OK : STATUS_FOUND;
}

static Status run(const Arguments *arguments) {
    ExplainOptions wanted = {.lookahead = int_max(arguments->build.lookahead, LOOKAHEAD_DEFAULT)};
    if (!arguments_number(arguments, "effort", 1, MOST_EFFORT, &wanted.effort))
        return STATUS_TROUBLE;
    if (arguments_value(arguments, "json") &&
        (arguments_value(arguments, "fixes") || arguments_value(arguments, "precedence"))) {
        console_error("--fixes and --precedence add to the text report, so they exclude --json");
        return STATUS_TROUBLE;
    }
    Loaded loaded;
    Status status =
        load_machine(arguments, &loaded) ? check(arguments, &loaded, wanted) : STATUS_TROUBLE;
    loaded_free(&loaded);
    return status;
}

const Subcommand check_subcommand = {
    "check", "[--json] GRAMMAR", "explain every conflict, with examples", options, 0, 0, run};
