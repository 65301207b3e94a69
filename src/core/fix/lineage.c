/* A fix adds no rivalry, so each conflict that is left can be traced back by its token and rules.
 */
#include "core/fix/lineage.h"

#include "core/lr/census.h"

static int action_count(const Finding *finding) {
    return finding->expected == VERDICT_SILENT ? 0 : finding->shift + finding->rule_count;
}

static RuleId forebear(const Lineage *lineage, const Finding *finding, int index) {
    const Action action = finding_action(finding, index);
    return action.kind == ACTION_SHIFT ? NO_RULE : lineage->origins.items[action.target];
}

/* An edit may change the order of two rules. */
static Rivalry rivalry_in(const Lineage *lineage, const Findings *findings, const Finding *finding,
                          int first, int second) {
    const RuleId one = forebear(lineage, finding, first),
                 other = forebear(lineage, finding, second);
    const char *token = findings->lalr->grammar->symbols[finding->token].name;
    return (Rivalry){grammar_find_symbol(lineage->losses->machine->grammar, token),
                     int_min(one, other), int_max(one, other)};
}

/* The lower, the graver. */
static int rank_of(const Losses *losses, int index) {
    const Finding *finding = &losses->findings->list[index];
    return finding == cause_losing_finding(losses, finding->cause)
               ? -1
               : (int)losses->cause_costs[finding->cause].effect;
}

static void add_rivalry(Lineage *lineage, Rivalry rivalry, int finding) {
    const int id = interner_add(&lineage->rivalries, &rivalry, sizeof rivalry, NULL);
    if (id == lineage->findings.count)
        VECTOR_PUSH(&lineage->findings, finding);
    else if (rank_of(lineage->losses, finding) <
             rank_of(lineage->losses, lineage->findings.items[id]))
        lineage->findings.items[id] = finding;
}

Lineage lineage_open(const Losses *losses) {
    const Findings *findings = losses->findings;
    Lineage lineage = {.losses = losses};
    VECTOR_RESERVE(&lineage.origins, losses->machine->grammar->rule_count);
    for (RuleId rule = 0; rule < losses->machine->grammar->rule_count; rule++)
        VECTOR_PUSH(&lineage.origins, rule);
    for (int i = 0; i < findings->count; i++)
        for (int second = 1; second < action_count(&findings->list[i]); second++)
            for (int first = 0; first < second; first++)
                add_rivalry(&lineage,
                            rivalry_in(&lineage, findings, &findings->list[i], first, second), i);
    return lineage;
}

void lineage_free(Lineage *lineage) {
    VECTOR_FREE(&lineage->origins);
    interner_free(&lineage->rivalries);
    VECTOR_FREE(&lineage->findings);
    *lineage = (Lineage){0};
}

void lineage_follow(Lineage *lineage, const Fix *fix) {
    IntVector origins = {0};
    for (RuleId rule = 0; rule < fix->origins.count; rule++)
        VECTOR_PUSH(&origins, lineage->origins.items[fix->origins.items[rule]]);
    VECTOR_FREE(&lineage->origins);
    lineage->origins = origins;
}

int lineage_trace(const Lineage *lineage, const Findings *findings, int cause,
                  PresentCause *present) {
    const Losses *losses = lineage->losses;
    const Cause *members = &findings->causes[cause];
    const Finding *heir = NULL;
    int gravest = -1;
    for (int i = 0; i < members->count; i++) {
        const Finding *finding = &findings->list[members->findings[i]];
        for (int second = 1; second < action_count(finding); second++)
            for (int first = 0; first < second; first++) {
                const Rivalry rivalry = rivalry_in(lineage, findings, finding, first, second);
                const int id = interner_find(&lineage->rivalries, &rivalry, sizeof rivalry);
                if (id < 0)
                    return NO_CAUSE;
                if (heir &&
                    rank_of(losses, lineage->findings.items[id]) >= rank_of(losses, gravest))
                    continue;
                gravest = lineage->findings.items[id];
                heir = finding;
            }
    }
    if (!heir)
        return NO_CAUSE;
    *present = (PresentCause){findings, cause, rank_of(losses, gravest) < 0 ? heir : NULL};
    return losses->findings->list[gravest].cause;
}
