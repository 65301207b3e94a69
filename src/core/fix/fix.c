#include "core/fix/fix.h"

#include "core/explain/hazards.h"
#include "core/fix/expectations.h"
#include "core/fix/foreign.h"
#include "core/grammar/declarations.h"
#include "core/lr/lookahead/lookahead.h"

Candidate candidate_start(const FixSearch *search, FixKind kind) {
    return (Candidate){.kind = kind, .edits = {.source = search->grammar->visible}};
}

void candidate_free(Candidate *candidate) {
    edits_free(&candidate->edits);
    buffer_free(&candidate->title);
    buffer_free(&candidate->groupings);
    buffer_free(&candidate->effect);
    buffer_free(&candidate->obstacle);
    buffer_free(&candidate->concerns);
    VECTOR_FREE(&candidate->witness);
}

void note_concern(Buffer *concerns, const char *format, ...) {
    Buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&line, format, arguments);
    va_end(arguments);
    if (!strstr(buffer_text(concerns), buffer_text(&line)))
        buffer_printf(concerns, "%s\n", buffer_text(&line));
    buffer_free(&line);
}

void quote_rule(Buffer *out, const Grammar *grammar, RuleId id, int dot) {
    buffer_char(out, '`');
    rule_spell(out, grammar, id, dot < grammar->rules[id].length ? dot : -1, "•");
    buffer_char(out, '`');
}

static const char *keep(Fixes *fixes, const Buffer *text) {
    return text->length ? arena_string(&fixes->arena, text->data, text->length) : NULL;
}

Fix *fix_add(FixSearch *search, const Candidate *candidate, int conflicts_removed) {
    Fixes *fixes = search->fixes;
    const int count = candidate->edits.list.count;
    Edit *edits = ARENA_COPY(&fixes->arena, candidate->edits.list.items, count);
    for (int i = 0; i < count; i++)
        edits[i].text = arena_string(&fixes->arena, edits[i].text, strlen(edits[i].text));
    VECTOR_PUSH(&fixes->list, (Fix){.kind = candidate->kind,
                                    .title = keep(fixes, &candidate->title),
                                    .effect = keep(fixes, &candidate->effect),
                                    .obstacle = keep(fixes, &candidate->obstacle),
                                    .concerns = keep(fixes, &candidate->concerns),
                                    .groupings = keep(fixes, &candidate->groupings),
                                    .is_harmful = candidate->is_harmful,
                                    .is_usual = candidate->is_usual,
                                    .edits = edits,
                                    .edit_count = count,
                                    .algorithm = search->options.algorithm,
                                    .lookahead = search->options.lookahead,
                                    .state = search->state,
                                    .token = search->token,
                                    .conflicts_removed = conflicts_removed,
                                    .uses_levels = candidate->uses_levels,
                                    .changes_actions = candidate->changes_actions,
                                    .drops_reading = candidate->drops_reading,
                                    .witness = {ARENA_COPY(&fixes->arena, candidate->witness.items,
                                                           candidate->witness.count),
                                                candidate->witness.count, 0}});
    return &VECTOR_LAST(&fixes->list);
}

void fix_offer(FixSearch *search, Candidate *candidate, const Trial *trial) {
    /* Bison counts in the machine that the file asks for, so that count goes before LALR(1)'s. */
    const bool is_split = grammar_define(search->grammar, "lr.type") &&
                          algorithm_default(search->grammar) == search->machine->algorithm &&
                          search->options.lookahead <= 1 && trial->machine;
    update_rule_expectations(&candidate->edits, is_split ? search->machine : search->lalr,
                             is_split ? trial->machine : trial->lalr);
    update_expectations(&candidate->edits, search->grammar,
                        conflict_counts(is_split ? search->machine : search->lalr),
                        conflict_counts(is_split ? trial->machine : trial->lalr));
    const bool copies_conflicts = census_adds_conflicts(&search->lalr_census, &trial->census);
    if (copies_conflicts)
        note_concern(
            &candidate->concerns,
            "The copied rules have conflicts of another cause, which then occur in more states.");
    Fix *fix = fix_add(search, candidate, search->lalr_census.conflicts - trial->census.conflicts);
    fix->copies_conflicts = copies_conflicts;
    Arena *arena = &search->fixes->arena;
    IntVector *scripts = ARENA_COPY(arena, trial->scripts, trial->grammar->rule_count);
    for (RuleId rule = 0; rule < trial->grammar->rule_count; rule++)
        scripts[rule].items = ARENA_COPY(arena, scripts[rule].items, scripts[rule].count);
    fix->scripts = scripts;
    fix->origins = (IntVector){ARENA_COPY(arena, trial->origins.rules, trial->grammar->rule_count),
                               trial->grammar->rule_count, 0};
}

static void study_conflict(FixSearch *search) {
    const Decision *decision = machine_decision(search->lalr, search->state, search->token);
    if (!decision || !decision->is_conflict)
        return;
    search->conflict = decision;
    for (int i = 0; i < decision->contender_count; i++) {
        const Action action = decision->contenders[i].action;
        if (contender_is_unsettled(decision, i) && action.kind == ACTION_SHIFT)
            search->has_shift = true;
        else if (contender_is_unsettled(decision, i))
            VECTOR_PUSH(&search->rules, action.target);
    }
    Lookahead *lookahead = lookahead_open(search->lalr);
    Arena arena = {0};
    const LookaheadLimits limits = {int_max(LOOKAHEAD_DEFAULT, search->options.lookahead), 0,
                                    search->options.budget};
    search->least_lookahead =
        lookahead_decide(lookahead, search->state, search->token, limits, &arena).k;
    arena_free(&arena);
    lookahead_free(lookahead);
}

FixSearch fix_search_open(const Machine *machine, const BuildOptions *options, FixTarget target) {
    FixSearch search = {.grammar = machine->grammar,
                        .lalr = machine->lalr,
                        .machine = machine->plain ? machine->plain : machine,
                        .options = *options,
                        .state = target.state,
                        .token = target.token,
                        .sampler = target.sampler,
                        .was_reduced = find_reduced_rules(machine->lalr),
                        .fixes = NEW(Fixes, 1)};
    search.fixes->machine = machine;
    search.options.units = UNITS_KEEP;
    /* The conflicts that only LR(0) or SLR(1) has are nothing that an edit should be held to. */
    if (machine->context_kind != CONTEXTS_EXACT && options->lookahead <= 1)
        search.machine = search.lalr;
    search.lalr_census = census_take(search.lalr, NULL);
    search.census = census_take(search.machine, NULL);
    for (int i = 0; target.cause && i < target.cause->count; i++) {
        const Finding *finding = &target.findings->list[target.cause->findings[i]];
        const Decision *decision =
            machine_decision(target.findings->lalr, finding->state, finding->token);
        if (decision)
            census_add(&search.cause_census, finding->state, decision, NULL);
    }
    study_conflict(&search);
    return search;
}

Fixes *fix_search_close(FixSearch *search) {
    census_free(&search->lalr_census);
    census_free(&search->census);
    census_free(&search->cause_census);
    interner_free(&search->tried);
    VECTOR_FREE(&search->rules);
    free(search->was_reduced);
    return search->fixes;
}

Fixes *fixes_find(const Machine *machine, const BuildOptions *options, FixTarget target) {
    FixSearch search = fix_search_open(machine, options, target);
    if (!target.sampler || search.least_lookahead <= 1)
        propose_constructions(&search);
    if (search.rules.count > 0 && target.scope != REWRITE_NOTHING)
        propose_rewrites(&search, target.scope == REWRITE_ANYTHING);
    if (search.rules.count > 0 && !target.skips_precedence)
        propose_precedence(&search);
    return fix_search_close(&search);
}

void fixes_free(Fixes *fixes) {
    if (!fixes)
        return;
    VECTOR_FREE(&fixes->list);
    arena_free(&fixes->arena);
    free(fixes);
}

void fix_apply(const Fix *fix, const Source *source, Buffer *out) {
    edits_apply(fix->edits, fix->edit_count, source, (Location){0, source->length}, out);
}
