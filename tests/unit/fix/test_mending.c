#include "fix_support.h"
#include "harness.h"

#include "core/fix/mending.h"

TEST(the_last_check_names_the_first_edit_that_loses_a_sentence) {
    static const char *const same = "%%\ns: 'a' | 'b' | 'c' 'd' ;\n";
    static const char *const smaller = "%%\ns: 'a' | 'b' ;\n";
    /* These rules derive all of it, but their parser rejects 'c' 'd'. */
    static const char *const conflicting = "%%\ns: 'a' | 'b' | o 'c' 'd' ;\no: %empty | 'c' ;\n";
    const Machine *original = fixture_machine(
        fixture_grammar("%%\ns: t | 'c' 'd' ;\nt: 'a' | 'b' ;\n"), ALGORITHM_LANE_TABLE);
    ASSERT_INT(first_losing_edit(original, &usual, (const char *[]){same, same}, 2), -1);
    ASSERT_INT(first_losing_edit(original, &usual, (const char *[]){same, smaller, smaller}, 3), 1);
    ASSERT_INT(first_losing_edit(original, &usual, (const char *[]){same, conflicting}, 2), 1);
    ASSERT_INT(first_losing_edit(original, &usual, (const char *[]){smaller, same}, 2), -1);
}
