#include "core/explain/findings.h"

#include "core/explain/causes.h"
#include "core/explain/verdicts/publication.h"
#include "core/lr/contenders.h"

#include <limits.h>

static void link_copies(Findings *findings) {
    const Machine *lr1 = findings->lr1;
    StateId *first = ARENA_NEW(&findings->arena, StateId, findings->lalr->total_count);
    StateId *next = ARENA_NEW(&findings->arena, StateId, lr1->total_count);
    for (StateId state = 0; state < findings->lalr->total_count; state++)
        first[state] = NO_STATE;
    for (StateId state = lr1->total_count - 1; state >= 0; state--) {
        next[state] = first[lr1->states[state].origin];
        first[lr1->states[state].origin] = state;
    }
    findings->first_copies = first;
    findings->next_copies = next;
}

static bool has_conflict(const Machine *machine, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(machine, state, token);
    return state < machine->state_count && decision && decision->is_conflict;
}

/* Where LR(1) has no action, LALR(1) only finds the same error later. */
static bool differs_from_lalr(const Machine *machine, StateId state, SymbolId token) {
    const Action action = machine_action(machine, state, token);
    return state < machine->state_count && action.kind != ACTION_NONE &&
           !action_alike(action,
                         machine_action(machine->lalr, machine->states[state].origin, token));
}

bool state_differs_silently(const Machine *machine, StateId state, SymbolId token) {
    return !has_conflict(machine->lalr, machine->states[state].origin, token) &&
           differs_from_lalr(machine, state, token);
}

typedef bool StateTest(const Machine *machine, StateId state, SymbolId token);

static StateId find_copy(const Findings *findings, StateId origin, SymbolId token,
                         StateTest *test) {
    StateId state = findings->first_copies[origin];
    while (state != NO_STATE && !test(findings->lr1, state, token))
        state = findings->next_copies[state];
    return state;
}

StateId finding_silent_copy(const Findings *findings, const Finding *finding) {
    return find_copy(findings, finding->state, finding->token, state_differs_silently);
}

bool finding_always_wins(const Findings *findings, const Finding *finding) {
    return find_copy(findings, finding->state, finding->token, differs_from_lalr) == NO_STATE;
}

static Finding describe(Findings *findings, StateId state, const Decision *decision) {
    Finding finding = {.state = state, .token = decision->token, .expected = VERDICT_SILENT};
    if (decision->is_conflict)
        finding.expected = find_copy(findings, state, decision->token, has_conflict) == NO_STATE
                               ? VERDICT_MERGE
                               : VERDICT_PENDING;
    RuleId *rules = ARENA_NEW(&findings->arena, RuleId, decision->contender_count);
    for (int i = 0; i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        if (decision->is_conflict && !contender_survives(contender))
            continue;
        if (contender->action.kind == ACTION_SHIFT)
            finding.shift = true;
        else
            rules[finding.rule_count++] = contender->action.target;
    }
    finding.rules = rules;
    return finding;
}

Findings *findings_list(const Machine *lr1) {
    Findings *findings = NEW(Findings, 1);
    const Machine *lalr = lr1->lalr;
    findings->lr1 = lr1;
    findings->lalr = lalr;
    findings->publication = NEW(Publication, 1);
    link_copies(findings);
    size_t most = 0; /* Room that is never used costs no memory, unlike a vector's growth. */
    for (StateId state = 0; state < lalr->state_count; state++)
        most += (size_t)lalr->states[state].decision_count;
    findings->list = NEW(Finding, most);
    for (StateId state = 0; state < lalr->state_count; state++) {
        const bool is_split = findings->next_copies[findings->first_copies[state]] != NO_STATE;
        for (int i = 0; i < lalr->states[state].decision_count; i++) {
            const Decision *decision = &lalr->states[state].decisions[i];
            if (decision->is_conflict ||
                (is_split &&
                 find_copy(findings, state, decision->token, state_differs_silently) != NO_STATE))
                findings->list[findings->count++] = describe(findings, state, decision);
        }
    }
    causes_find(findings);
    return findings;
}

void findings_free(Findings *findings) {
    if (!findings)
        return;
    publication_free(findings->publication);
    free(findings->list);
    arena_free(&findings->arena);
    free(findings);
}

/* The index of the first finding that is not before this state and token. */
static int lower_bound(const Findings *findings, StateId state, SymbolId token) {
    int low = 0, high = findings->count;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        const Finding *finding = &findings->list[middle];
        if (finding->state != state ? finding->state < state : finding->token < token)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int findings_first_in_state(const Findings *findings, StateId state) {
    return lower_bound(findings, state, 0);
}

const Finding *findings_find(const Findings *findings, StateId state, SymbolId token) {
    const int index = lower_bound(findings, state, token);
    if (index == findings->count)
        return NULL;
    const Finding *finding = &findings->list[index];
    return finding->state == state && finding->token == token ? finding : NULL;
}

static int size_of_examples(const Finding *finding) {
    const Explanation *explanation = finding->explanation;
    int size = explanation && explanation->reading_count > 0 ? 0 : INT_MAX;
    for (int i = 0; explanation && i < explanation->reading_count; i++)
        size += explanation->readings[i].phrase.nodes.count;
    return size;
}

/* The lower, the graver. */
static int gravity(const Finding *finding) {
    const Explanation *explanation = finding->explanation;
    const int proofs =
        explanation ? explanation->is_unbounded + 2 * explanation->is_unambiguous : 0;
    return 4 * (int)finding_verdict(finding) + proofs;
}

const Finding *cause_example(const Findings *findings, int cause) {
    const Cause *members = &findings->causes[cause];
    const Finding *best = &findings->list[members->findings[0]];
    for (int i = 1; i < members->count; i++) {
        const Finding *other = &findings->list[members->findings[i]];
        if (gravity(other) != gravity(best) ? gravity(other) < gravity(best)
                                            : size_of_examples(other) < size_of_examples(best))
            best = other;
    }
    return best;
}

bool finding_remains(const Findings *findings, const Finding *finding, const Machine *machine) {
    machine = machine->plain ? machine->plain : machine;
    const bool is_silent = finding->expected == VERDICT_SILENT;
    const Action of_lr1 =
        is_silent
            ? machine_action(findings->lr1, finding_silent_copy(findings, finding), finding->token)
            : (Action){ACTION_NONE, 0};
    if (machine == findings->lalr)
        return true;
    if (machine == findings->lr1)
        return finding->expected == VERDICT_PENDING;
    for (StateId state = 0; state < machine->state_count; state++) {
        if (machine->states[state].origin != finding->state)
            continue;
        if (is_silent ? action_alike(machine_action(machine, state, finding->token), of_lr1)
                      : has_conflict(machine, state, finding->token))
            return !is_silent;
    }
    return is_silent;
}

Verdict finding_verdict(const Finding *finding) {
    const Explanation *explanation = finding->explanation;
    return explanation ? explanation->verdict : finding->expected;
}

bool finding_is_settled(const Finding *finding) {
    const Explanation *explanation = finding->explanation;
    return explanation && (explanation->verdict != VERDICT_UNDECIDED ||
                           (explanation->is_unambiguous && explanation->is_unbounded));
}

const char *finding_verdict_word(const Finding *finding) {
    static const char *const words[VERDICT_COUNT] = {[VERDICT_AMBIGUOUS] = "ambiguous",
                                                     [VERDICT_UNDECIDED] = "maybe ambiguous",
                                                     [VERDICT_LOOKAHEAD] = "needs more lookahead",
                                                     [VERDICT_MERGE] = "only in LALR(1)",
                                                     [VERDICT_SILENT] = "not reported by LALR(1)",
                                                     [VERDICT_PENDING] = "not examined yet"};
    const Explanation *explanation = finding->explanation;
    if (explanation && explanation->is_unbounded)
        return "lookahead cannot help";
    if (explanation && explanation->is_unambiguous)
        return "not ambiguous";
    return words[finding_verdict(finding)];
}

const char *verdict_name(Verdict verdict) {
    static const char *const names[VERDICT_COUNT] = {"ambiguous", "undecided", "lookahead",
                                                     "merge",     "silent",    "pending"};
    return names[verdict];
}

Findings *findings_of_one(const Machine *lr1, const Finding *finding, ExplainOptions options,
                          Budget *budget) {
    Findings *findings = findings_list(lr1);
    findings->list[0] = *findings_find(findings, finding->state, finding->token);
    findings->count = 1;
    findings->cause_count = 0;
    causes_find(findings);
    findings_explain(findings, options, budget);
    return findings;
}
