#include "render/explain/findings_json.h"

#include "core/explain/hazards.h"
#include "core/lr/build.h"
#include "render/explain/explanation_json.h"
#include "render/json.h"
#include "render/losses/losses_json.h"

static void json_finding(Buffer *out, const Report *report, const Finding *finding) {
    const Machine *machine = report->machine;
    const Grammar *grammar = machine->grammar;
    buffer_printf(out, "  {\"state\": %d, \"token\": ", finding->state);
    escape_for_json(out, grammar->symbols[finding->token].name);
    buffer_printf(out, ", \"shift\": %s, \"rules\": [", json_bool(finding->shift));
    for (int i = 0; i < finding->rule_count; i++)
        buffer_printf(out, "%s%d", i > 0 ? ", " : "", finding->rules[i]);
    buffer_printf(out, "], \"cause\": %d, \"remains\": %s, \"effect\": \"%s\"", finding->cause + 1,
                  json_bool(finding_remains(report->findings, finding, machine)),
                  effect_name(finding_cost(report->losses, finding)->effect));
    if (report->losses->of_bison)
        buffer_printf(out, ", \"lalr_effect\": \"%s\"",
                      effect_name(finding_cost(report->losses->of_bison, finding)->effect));
    json_explanation_of(out, report->findings, finding, machine);
    buffer_char(out, '}');
}

void render_findings_json(Buffer *out, const Report *report) {
    const Findings *findings = report->findings;
    const Machine *machine = report->machine;
    const Expectation expectation = expectation_check(machine);
    buffer_printf(out,
                  "{\"format\": 1, \"algorithm\": \"%s\", \"shift_reduce\": %d, "
                  "\"reduce_reduce\": %d, \"as_expected\": %s,\n \"findings\": [",
                  algorithm_name(machine->algorithm), expectation.shift_reduce.found,
                  expectation.reduce_reduce.found, json_bool(report_is_as_expected(report)));
    for (int i = 0; i < findings->count; i++) {
        buffer_string(out, i > 0 ? ",\n" : "\n");
        json_finding(out, report, &findings->list[i]);
    }
    buffer_string(out, "],\n \"losses\": ");
    json_losses(out, report->losses, machine);
    if (report->of_bison) {
        buffer_string(out, ",\n \"lalr_losses\": ");
        json_losses(out, report->losses->of_bison, report->of_bison);
    }
    if (machine->grammar->has_fallbacks) {
        buffer_string(out, ",\n \"keywords\": ");
        json_mistakings(out, report->losses);
    }
}
