/* Fixes that leave the rules alone and build the machine another way. */
#include "core/explain/hazards.h"
#include "core/fix/expectations.h"
#include "core/fix/search.h"
#include "core/grammar/declarations.h"

static bool has_the_conflict(const FixSearch *search, const Machine *machine) {
    for (StateId id = 0; id < machine->state_count; id++) {
        const Decision *decision = machine->states[id].origin == search->state
                                       ? machine_decision(machine, id, search->token)
                                       : NULL;
        if (decision && decision->is_conflict)
            return true;
    }
    return false;
}

typedef struct {
    int removed; /* conflicts that go with the one asked about; -1 if it stays or others come */
    int copied;  /* further copies of those that stay */
    ConflictCounts counts;
} Switch;

/* `edits`, unless NULL, get the counts that the file must then expect. */
static Switch try_construction(FixSearch *search, const Census *before, Algorithm algorithm,
                               int lookahead, Edits *edits) {
    BuildOptions options = search->options;
    options.algorithm = algorithm;
    options.lookahead = lookahead;
    Buffer problem = {0};
    Machine *machine = machine_build(search->grammar, &options, &problem);
    buffer_free(&problem);
    search->fixes->tried++;
    if (!machine)
        return (Switch){.removed = -1};
    Census census = census_take(machine, NULL);
    const Expectation expectation = expectation_check(machine);
    const bool works =
        !has_the_conflict(search, machine) && !census_adds_conflicts(before, &census);
    const Switch result = {works ? before->conflicts - census.conflicts : -1,
                           machine->shift_reduce + machine->reduce_reduce -
                               expectation.shift_reduce.found - expectation.reduce_reduce.found,
                           conflict_counts(machine)};
    if (edits && works) {
        update_rule_expectations(edits, search->lalr, machine);
        update_expectations(edits, search->grammar, conflict_counts(search->lalr), result.counts);
    }
    census_free(&census);
    machine_free(machine);
    return result;
}

static bool is_full_lr1(Algorithm algorithm) {
    return algorithm != ALGORITHM_LR0 && algorithm != ALGORITHM_SLR && algorithm != ALGORITHM_LALR;
}

static bool takes_lr_type(const Grammar *grammar) {
    return grammar->syntax == SYNTAX_YACC || grammar->syntax == SYNTAX_LRAMA;
}

static void describe_tools_way(const Grammar *grammar, Candidate *candidate) {
    if (grammar->syntax == SYNTAX_MENHIR)
        buffer_string(&candidate->effect, " Menhir splits states unless it is given --lalr.");
    else if (grammar->syntax == SYNTAX_OCAMLYACC)
        buffer_string(
            &candidate->obstacle,
            "ocamlyacc builds only LALR(1); Menhir reads the same file, and splits states");
    else if (grammar->syntax == SYNTAX_JISON)
        buffer_string(&candidate->obstacle,
                      "Jison splits states only with --parser-type lr, which may make very many");
    else
        buffer_printf(&candidate->obstacle, "%s builds only LALR(1)",
                      syntax_tool(grammar->syntax)->name);
}

/* Bison needs the line even where our own default makes it needless. */
static bool lacks_ielr(const Grammar *grammar) {
    const Setting *type = grammar_setting(grammar, "lr.type");
    return takes_lr_type(grammar) &&
           (!type || (!is_full_lr1(algorithm_default(grammar)) && type->location.offset >= 0));
}

static void ask_for_ielr(const Grammar *grammar, Edits *edits) {
    const Setting *type = grammar_setting(grammar, "lr.type");
    if (type)
        edits_replace(edits, type->location, "%s", IELR_LINE);
    else
        edits_insert_above(edits, grammar->declarations->separator.offset, IELR_LINE);
}

static void describe_lr1(const FixSearch *search, Candidate *candidate) {
    buffer_string(&candidate->title, "Switch to LR(1)");
    buffer_string(&candidate->effect,
                  search->conflict ? "The rules stay the same. The parser gets more states, to "
                                     "remember which input came before."
                                   : "The rules stay the same. The parser gets more states, so "
                                     "that precedence applies only where there is a conflict.");
    if (!takes_lr_type(search->grammar))
        describe_tools_way(search->grammar, candidate);
    else if (is_full_lr1(search->options.algorithm))
        buffer_printf(&candidate->effect,
                      " Lanetrace's parser (%s) has them already; this line gives them to %s too.",
                      algorithm_name(search->options.algorithm),
                      syntax_tool(search->grammar->syntax)->name);
}

/* Bison counts a conflict once in each copy of its state. */
static void describe_copies(const Grammar *grammar, Candidate *candidate, ConflictCounts before,
                            Switch result) {
    const int now = before.shift_reduce + before.reduce_reduce;
    buffer_printf(
        &candidate->effect,
        " Other conflicts are copied into the new states: %s counts %d now, and will count %d.",
        syntax_tool(grammar->syntax)->name, now,
        result.counts.shift_reduce + result.counts.reduce_reduce);
}

static void propose_lr1(FixSearch *search) {
    Candidate candidate = candidate_start(search, FIX_ALGORITHM);

    const bool is_in_use = is_full_lr1(search->options.algorithm);
    const bool edits = lacks_ielr(search->grammar);
    const Switch result = is_in_use && !edits
                              ? (Switch){.removed = -1}
                              : try_construction(search, &search->lalr_census, ALGORITHM_LANE_TABLE,
                                                 1, edits ? &candidate.edits : NULL);
    if (result.removed >= 0) {
        describe_lr1(search, &candidate);
        if (edits)
            ask_for_ielr(search->grammar, &candidate.edits);
        if (edits && result.copied > 0)
            describe_copies(search->grammar, &candidate, conflict_counts(search->lalr), result);
        Fix *fix = fix_add(search, &candidate, result.removed);
        fix->algorithm = is_in_use ? search->options.algorithm : ALGORITHM_LANE_TABLE;
        fix->copies_conflicts = result.copied > 0;
    }
    candidate_free(&candidate);
}

static void propose_lookahead(FixSearch *search, int k) {
    const int removed =
        try_construction(search, &search->census, search->options.algorithm, k, NULL).removed;
    if (removed < 0)
        return;
    Candidate candidate = candidate_start(search, FIX_LOOKAHEAD);
    buffer_printf(&candidate.title, "Switch to LR(%d): give ltyacc --lookahead %d", k, k);
    buffer_printf(&candidate.effect,
                  "The file stays the same, but you must build it with ltyacc, Lanetrace's own "
                  "yacc, and not with Bison. Here the parser then reads up to %d tokens ahead, so "
                  "take care if your actions change the scanner's state.",
                  k);
    fix_add(search, &candidate, removed)->lookahead = k;
    candidate_free(&candidate);
}

void propose_constructions(FixSearch *search) {
    const bool remains = has_the_conflict(search, search->machine);
    search->fixes->is_lalr_only =
        search->conflict ? !remains : is_full_lr1(search->options.algorithm);
    if (!search->conflict || search->least_lookahead == 1)
        propose_lr1(search);
    else if (search->least_lookahead > 1 && remains && search->grammar->syntax == SYNTAX_YACC)
        propose_lookahead(search, search->least_lookahead);
}
