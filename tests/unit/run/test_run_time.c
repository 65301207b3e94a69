#include "fixtures.h"
#include "harness.h"

#include "core/lr/run_time.h"

static const Decision *decision_after(const Machine *machine, const char *symbols) {
    const Decision *decision = machine_decision(machine, fixture_state_after(machine, symbols),
                                                grammar_find_symbol(machine->grammar, "op"));
    CU_ASSERT_PTR_NOT_NULL_FATAL(decision);
    return decision;
}

static const Machine *machine_of(const char *text) {
    return fixture_machine(fixture_grammar(text), ALGORITHM_LANE_TABLE);
}

TEST(only_what_depends_on_subtokens_waits_for_run_time) {
    const Machine *machine = machine_of("%left op.'+'\n%left op.'*'\n%precedence HIGH\n%%\n"
                                        "e: e %use op e | %ref op e %prec HIGH | 'x' ;");
    ASSERT_INT(machine->shift_reduce, 0);
    CU_ASSERT(decision_after(machine, "e op e")->at_run_time);
    CU_ASSERT(!decision_after(machine, "op e")->at_run_time);
    ASSERT_INT(decision_after(machine, "op e")->winner.kind, ACTION_REDUCE);
}

TEST(a_subtoken_without_a_level_is_named) {
    const Machine *machine =
        machine_of("%left op.'+'\n%generic op '?'\n%%\ne: e %use op e | 'x' ;");
    ASSERT_INT(machine->shift_reduce, 1);
    ASSERT_INT(run_time_unranked(machine->grammar, decision_after(machine, "e op e")),
               grammar_find_subtoken(machine->grammar, "op.'?'"));
}

TEST(two_rules_that_can_both_beat_the_shift_conflict) {
    const Machine *machine = machine_of("%left op.'+'\n%left op.'*'\n%%\ns: a op | b op | c ;\n"
                                        "a: %use op 'x' ;\nb: %use op 'x' ;\nc: op 'x' op ;");
    CU_ASSERT(decision_after(machine, "op x")->is_conflict);
}

/* After 'b' nothing contests the shift, so LALR(1) would reduce there by mistake. */
TEST(a_decision_at_run_time_does_not_spread_by_merging) {
    const Machine *machine = machine_of("%left op.'+'\n%left op.'*'\n%%\ns: 'a' e op | 'b' e ;\n"
                                        "e: %use op 'x' | op 'x' op 'y' ;");
    CU_ASSERT(decision_after(machine, "a op x")->at_run_time);
    CU_ASSERT_PTR_NULL(machine_decision(machine, fixture_state_after(machine, "b op x"),
                                        grammar_find_symbol(machine->grammar, "op")));
}
