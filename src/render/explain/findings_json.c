#include "render/explain/findings_json.h"

#include "core/explain/hazards.h"
#include "core/lr/build.h"
#include "render/explain/explanation_json.h"
#include "render/json.h"
#include "render/losses/losses_json.h"

static void put_finding(Buffer *out, const Report *report, const Finding *finding) {
    const Losses *of_bison = report->losses->of_bison;
    open_json(out, NULL, '{');
    put_json_members(
        out, json_pack("{si so sb so si sb ss ss*}", "state", finding->state, "token",
                       symbol_json(report->machine->grammar, finding->token), "shift",
                       finding->shift, "rules", numbers_json(finding->rules, finding->rule_count),
                       "cause", finding->cause + 1, "remains",
                       finding_remains(report->findings, finding, report->machine), "effect",
                       effect_name(finding_cost(report->losses, finding)->effect), "lalr_effect",
                       of_bison ? effect_name(finding_cost(of_bison, finding)->effect) : NULL));
    put_json_members(out, json_pack("{si}", "line", finding_line(report->findings, finding)));
    put_finding_explanation_json(out, report->findings, finding, report->machine);
    close_json(out, '}');
}

void render_findings_json(Buffer *out, const Report *report) {
    const Machine *machine = report->machine;
    const Expectation expectation = expectation_check(machine);
    put_json_members(out,
                     json_pack("{ss si si sb}", "algorithm", algorithm_name(machine->algorithm),
                               "shift_reduce", expectation.shift_reduce.found, "reduce_reduce",
                               expectation.reduce_reduce.found, "as_expected",
                               report_is_as_expected(report)));
    open_json(out, "findings", '[');
    for (int i = 0; i < report->findings->count; i++)
        put_finding(out, report, &report->findings->list[i]);
    close_json(out, ']');
    put_losses_json(out, "losses", report->losses, machine);
    if (report->of_bison)
        put_losses_json(out, "lalr_losses", report->losses->of_bison, report->of_bison);
    if (machine->grammar->has_fallbacks)
        put_json_members(out, json_pack("{so}", "keywords", mistakings_json(report->losses)));
}
