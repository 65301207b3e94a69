/* An edited copy is read as its original was. */
#include "core/grammar/grammar.h"
#include "harness.h"

static Source *source_of(const char *text) {
    Buffer problem = {0};
    return source_from_bytes("g.y", text, strlen(text), &problem);
}

/* The number of rules in the copy, or 0 if it is refused. */
static int count_rules_after_edit(const char *before, ReadOptions options, const char *after) {
    Source *old = source_of(before), *edited = source_of(after);
    Diagnostics diagnostics = {0};
    Grammar *original = grammar_open(old, &options, &diagnostics);
    Grammar *copy = grammar_read_edited(original, edited);
    const int count = copy ? copy->rule_count : 0;
    grammar_free(copy);
    grammar_free(original);
    diagnostics_free(&diagnostics);
    source_free(edited);
    source_free(old);
    return count;
}

TEST(an_edit_may_keep_errors_in_actions_but_add_none) {
    const char *before = "%%\ns: 'a' { $2; } ;";
    const ReadOptions none = {0};
    CU_ASSERT_EQUAL(count_rules_after_edit(before, none, "%%\ns: 'a' { $2; } | 'b' ;"), 3);
    CU_ASSERT_EQUAL(count_rules_after_edit(before, none, "%%\ns: 'a' { $2; } | { $1; } ;"), 0);
}

TEST(an_edit_keeps_the_syntax_and_the_defined_names) {
    const char *const names[] = {"MORE"};
    const ReadOptions options = {.definitions = &(Definition){names[0], false},
                                 .definition_count = 1};
    const char *before = "s ::= A.\n";
    CU_ASSERT_EQUAL(
        count_rules_after_edit(before, options, "s ::= A.\n%ifdef MORE\ns ::= B.\n%endif\n"), 3);
    CU_ASSERT_EQUAL(count_rules_after_edit(before, options, "%%\ns: 'a' ;"), 0);
}
