/* An entry names rules and tokens, and never a state or a line, so it outlasts other edits.
 *
 * The search for losses finds other sentences after any edit. So accepting a loss accepts every
 * token on which the parser makes the same choice, and an entry applies for as long as that choice
 * is made. */
#include "core/suite/problems.h"

#include "core/grammar/declarations.h"

#include <assert.h>

/* Mid-rule actions are numbered through the file, so they go by their place. */
static void spell_rule(Buffer *out, const Grammar *grammar, RuleId id) {
    const Rule *own = &grammar->rules[id],
               *rule = own->holder == NO_RULE ? own : &grammar->rules[own->holder];
    buffer_printf(out, "  rule %s:%s", grammar->symbols[rule->lhs].name,
                  rule->length ? "" : " %empty");
    for (int i = 0; i < rule->length; i++)
        buffer_printf(out, " %s",
                      rule != own && rule->rhs[i] == own->lhs ? "{this action}"
                      : grammar->symbols[rule->rhs[i]].is_midrule
                          ? "{...}"
                          : grammar->symbols[rule->rhs[i]].name);
    buffer_char(out, '\n');
}

static int compare_spellings(const void *a, const void *b) {
    return strcmp(((const Buffer *)a)->data, ((const Buffer *)b)->data);
}

static const char *conflict_choice(Buffer *out, const Grammar *grammar, const Finding *finding) {
    Buffer *rules = NEW(Buffer, finding->rule_count);
    buffer_truncate(out, 0);
    buffer_string(out,
                  finding->shift ? "conflict: shift or reduce\n" : "conflict: reduce or reduce\n");
    for (int i = 0; i < finding->rule_count; i++)
        spell_rule(&rules[i], grammar, finding->rules[i]);
    qsort(rules, (size_t)finding->rule_count, sizeof *rules, compare_spellings);
    for (int i = 0; i < finding->rule_count; i++) {
        buffer_string(out, rules[i].data);
        buffer_free(&rules[i]);
    }
    free(rules);
    return out->data;
}

static const char *loss_choice(Buffer *out, const Grammar *grammar, Action taken, Action needed) {
    buffer_truncate(out, 0);
    buffer_printf(out, "loss: the parser %s, where some input needs %s\n",
                  taken.kind == ACTION_SHIFT    ? "shifts"
                  : taken.kind == ACTION_REDUCE ? "reduces"
                                                : "stops",
                  needed.kind == ACTION_SHIFT   ? "a shift"
                  : taken.kind == ACTION_REDUCE ? "the second rule"
                                                : "a reduction");
    if (taken.kind == ACTION_REDUCE)
        spell_rule(out, grammar, taken.target);
    if (needed.kind == ACTION_REDUCE)
        spell_rule(out, grammar, needed.target);
    return out->data;
}

/* What lost to what, as the tables have it. A GLR parser may have followed either. */
static const char *sentence_choice(Buffer *out, const Losses *losses,
                                   const LostSentence *sentence) {
    const Departure *departure = &sentence->departure;
    const Action winner =
        machine_decision(losses->machine, departure->state, departure->token)->winner;
    return loss_choice(out, losses->machine->grammar, winner,
                       action_alike(winner, departure->needed) ? departure->taken
                                                               : departure->needed);
}

static bool is_conflict_of(const Losses *losses, const Finding *finding) {
    return finding->expected != VERDICT_SILENT && !finding_cost(losses, finding)->is_removed;
}

static const Losses *parser_with(const Losses *losses, const Finding *finding) {
    return is_conflict_of(losses, finding)                                 ? losses
           : losses->of_bison && is_conflict_of(losses->of_bison, finding) ? losses->of_bison
                                                                           : NULL;
}

static void add_conflict(Problems *problems, const Losses *losses, int cause,
                         const Baseline *baseline) {
    const Grammar *grammar = losses->machine->grammar;
    const Cause *members = &losses->findings->causes[cause];
    Problem problem = {cause, .is_accepted = true};
    Buffer choice = {0};
    for (int i = 0; i < members->count && problem.is_accepted; i++) {
        const Finding *finding = &losses->findings->list[members->findings[i]];
        if (!parser_with(losses, finding))
            continue;
        problem.is_accepted =
            baseline && baseline_has(baseline, conflict_choice(&choice, grammar, finding),
                                     grammar->symbols[finding->token].name);
        if (!problem.finding || !problem.is_accepted) {
            problem.finding = finding;
            problem.losses = parser_with(losses, finding);
        }
    }
    if (problem.finding)
        VECTOR_PUSH(problems, problem);
    buffer_free(&choice);
}

/* One that both parsers have is listed once, unless only the second has something new. */
static void add_loss(Problems *problems, const Losses *losses, const Loss *loss,
                     const Baseline *baseline) {
    const Grammar *grammar = losses->machine->grammar;
    Problem problem = {loss->example->blame.cause, losses, loss, .sentence = loss->example,
                       .is_accepted = true};
    Buffer choice = {0};
    for (int i = -1; i < loss->place_count && problem.is_accepted; i++) {
        const LostSentence *sentence = i < 0 ? loss->example : loss->members[i];
        problem.is_accepted =
            baseline && baseline_has(baseline, sentence_choice(&choice, losses, sentence),
                                     grammar->symbols[sentence->departure.token].name);
        problem.sentence = problem.is_accepted ? problem.sentence : sentence;
    }
    buffer_free(&choice);
    for (int i = 0; losses->is_of_bison && (loss->level > 0 || problem.cause != NO_CAUSE) &&
                    i < problems->count;
         i++) {
        Problem *twin = &problems->items[i];
        if (twin->loss && twin->cause == problem.cause && twin->loss->level == loss->level) {
            *twin = twin->is_accepted && !problem.is_accepted ? problem : *twin;
            return;
        }
    }
    VECTOR_PUSH(problems, problem);
}

Problems problems_list(const Losses *losses, const Baseline *baseline) {
    assert(losses);
    Problems problems = {0};
    for (int round = 0; round < 2; round++) {
        for (const Losses *own = losses; own; own = own->of_bison)
            for (int i = round ? own->fault_count : 0;
                 i < (round ? own->unintended_count : own->fault_count); i++)
                add_loss(&problems, own, &own->list.items[i], baseline);
        for (int cause = 0; round == 0 && cause < losses->findings->cause_count; cause++)
            add_conflict(&problems, losses, cause, baseline);
    }
    return problems;
}

Location problem_location(const Problem *problem) {
    const Grammar *grammar = problem->losses->machine->grammar;
    if (problem->loss && problem->loss->level > 0)
        return grammar->declarations->levels[problem->loss->level - 1];
    const Departure *departure = problem->loss ? &problem->sentence->departure : NULL;
    const Action action = !departure ? (Action){ACTION_REDUCE, problem->finding->rules[0]}
                          : departure->needed.kind == ACTION_REDUCE ? departure->needed
                                                                    : departure->taken;
    const Rule *rule = &grammar->rules[action.target];
    return rule->length > 0 && rule->mentions[0].location.offset > rule->location.offset &&
                   !rule->is_expanded
               ? (Location){rule->mentions[0].location.offset,
                            int_max(rule->location.offset + rule->location.length -
                                        rule->mentions[0].location.offset,
                                    0)}
               : rule->location;
}

/* Adds to `made` each token on which a parser makes one of the choices that `wanted` has. */
static void find_choices(const Losses *losses, const Baseline *wanted, Baseline *made) {
    const Grammar *grammar = losses->machine->grammar;
    Buffer choice = {0};
    Interner pairs = {0};
    IntVector entries = {0}; /* by pair of actions */
    for (const Losses *own = losses; own; own = own->of_bison)
        for (const State *state = own->machine->states;
             state < own->machine->states + own->machine->state_count; state++)
            for (int i = 0; i < state->decision_count; i++)
                for (int j = 0; j < state->decisions[i].contender_count; j++) {
                    const Action taken = state->decisions[i].winner,
                                 other = state->decisions[i].contenders[j].action;
                    const int pair[] = {taken.kind == ACTION_REDUCE ? taken.target
                                                                    : -(int)taken.kind,
                                        other.kind == ACTION_REDUCE ? other.target : 0};
                    if (action_alike(taken, other))
                        continue;
                    const int id = interner_add(&pairs, pair, sizeof pair, NULL);
                    if (id == entries.count) {
                        loss_choice(&choice, grammar, taken, other);
                        VECTOR_PUSH(&entries,
                                    interner_find(&wanted->choices, choice.data, choice.length));
                    }
                    assert(entries.items);
                    if (entries.items[id] >= 0 && wanted->entries.items)
                        baseline_add(made, wanted->entries.items[entries.items[id]].choice,
                                     grammar->symbols[state->decisions[i].token].name);
                }
    buffer_free(&choice);
    interner_free(&pairs);
    VECTOR_FREE(&entries);
}

static void add_conflicts(Baseline *baseline, const Losses *losses, int cause) {
    const Grammar *grammar = losses->machine->grammar;
    const Cause *members = &losses->findings->causes[cause];
    Buffer choice = {0};
    for (int i = 0; i < members->count; i++) {
        const Finding *finding = &losses->findings->list[members->findings[i]];
        if (parser_with(losses, finding))
            baseline_add(baseline, conflict_choice(&choice, grammar, finding),
                         grammar->symbols[finding->token].name);
    }
    buffer_free(&choice);
}

void baseline_accept(Baseline *baseline, const Losses *losses, const Problem *problem,
                     const char *reason) {
    assert(losses);
    Baseline wanted = {0}, found = {0};
    Buffer choice = {0};
    for (const Losses *own = losses; own && problem->loss; own = own->of_bison)
        for (const Loss *loss = own->list.items; loss < own->list.items + own->unintended_count;
             loss++)
            if (loss == problem->loss || (loss->example->blame.cause == problem->cause &&
                                          loss->level == problem->loss->level &&
                                          (loss->level > 0 || problem->cause != NO_CAUSE)))
                for (int i = 0; i < loss->place_count; i++)
                    baseline_entry(&wanted, sentence_choice(&choice, own, loss->members[i]));
    if (problem->loss)
        find_choices(losses, &wanted, &found);
    else
        add_conflicts(&found, losses, problem->cause);
    for (const BaselineEntry *entry = found.entries.items;
         entry && entry < found.entries.items + found.entries.count; entry++) {
        for (int i = 0; i < entry->tokens.count; i++)
            baseline_add(baseline, entry->choice, entry->tokens.items[i]);
        Buffer *reasons = &baseline_entry(baseline, entry->choice)->reasons;
        if (reason && *reason && !strstr(buffer_text(reasons), reason))
            buffer_printf(reasons, "  reason %.*s\n", (int)strcspn(reason, "\r\n"), reason);
    }
    baseline_free(&wanted);
    baseline_free(&found);
    buffer_free(&choice);
}

int baseline_drop_stale(Baseline *baseline, const Losses *losses, Diagnostics *diagnostics) {
    Baseline made = {0};
    Buffer gone = {0};
    int count = 0;
    find_choices(losses, baseline, &made);
    for (int cause = 0; cause < losses->findings->cause_count; cause++)
        add_conflicts(&made, losses, cause);
    for (BaselineEntry *entry = baseline->entries.items;
         entry && entry < baseline->entries.items + baseline->entries.count; entry++) {
        int kept = 0;
        buffer_truncate(&gone, 0);
        for (int i = 0; i < entry->tokens.count; i++)
            if (baseline_has(&made, entry->choice, entry->tokens.items[i]))
                entry->tokens.items[kept++] = entry->tokens.items[i];
            else
                buffer_printf(&gone, " %s", entry->tokens.items[i]);
        if (gone.length > 0)
            diagnose_warning(diagnostics, NULL, entry->location, "this entry no longer applies%s%s",
                             kept ? " on" : "", kept ? gone.data : "");
        count += gone.length > 0;
        entry->tokens.count = kept;
    }
    baseline_free(&made);
    buffer_free(&gone);
    return count;
}
